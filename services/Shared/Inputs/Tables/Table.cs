using Billing.Inputs.Values;

namespace Billing.Inputs.Tables;

/// <summary>The rows under a header, by the names of their columns.</summary>
internal sealed class Table
{
    private readonly Header _header;
    private readonly ReadContext _intake;
    private readonly Dictionary<string, int> _columns = [];
    private readonly TableNotation _notation;

    /// <summary>Up to the last column that has a heading.</summary>
    private readonly int _width;

    private Table(Header header, ReadContext intake)
    {
        (_header, _intake) = (header, intake);
        _width = header.Row.Cells.Reverse().SkipWhile(cell => cell.IsEmpty).Count();

        // Programs separate cells with commas where the decimal mark is a point.
        var usualMark = header.Layout.UsualMark ?? (header.Grid.Delimiter == ',' ? '.' : null);
        _notation = new TableNotation(
            Body()
                .Where(row => Misfit(row) is null)
                .SelectMany(row => row.Cells)
                .Where(cell => !cell.IsTyped)
                .Select(cell => cell.Text),
            usualMark
        );
    }

    /// <summary>Reports every part of the file that <see cref="Read"/> will pass over.</summary>
    public static Table Open(Header header, IEnumerable<Grid> grids, ReadContext intake)
    {
        header.Grid.CheckSize();
        if (header.Row.Cells.Count > Limits.Columns)
        {
            throw new RefusalException(
                $"the table has more than the limit of {Limits.Columns} columns",
                header.Row.Line
            );
        }

        var table = new Table(header, intake);
        table.NameColumns();
        foreach (var row in header.Grid.Rows.TakeWhile(row => row.Line < header.Row.Line).Where(table.IsMoreThanATitle))
        {
            intake.SetAside(row.Line, "the row is above the header");
        }

        if (
            grids
                .Where(grid => grid.Sheet is not null && grid != header.Grid && grid.Rows.Any())
                .Select(grid => grid.Sheet!.Quoted())
                .ToList()
            is [_, ..] others
        )
        {
            intake.Note($"only one sheet is read, and these were not: {string.Join(", ", others)}");
        }

        return table;
    }

    /// <summary>The rows that <paramref name="read"/> does not refuse. The others are set aside.</summary>
    public List<Row<T>> Read<T>(Func<TableRow, T> read)
    {
        var rows = new List<Row<T>>();
        foreach (var row in Body())
        {
            if (Misfit(row) is { } cause)
            {
                _intake.SetAside(row.Line, cause);
            }
            else
            {
                _intake.Try(row.Line, () =>
                    rows.Add(new Row<T>(row.Line, read(new TableRow(row.Cells, _columns, _notation))))
                );
            }
        }

        return rows;
    }

    private void NameColumns()
    {
        var unknown = new List<string>();
        foreach (var (index, heading) in _header.Row.Cells.Take(_width).Index())
        {
            if (_header.Layout.ColumnOf(Layout.KeyOf(heading.Text)) is not { } column)
            {
                unknown.Add(heading.IsEmpty ? $"column {index + 1}" : heading.Text.Quoted());
            }
            else if (!_columns.TryAdd(column, index))
            {
                throw new RefusalException($"the column {column} is there twice", _header.Row.Line);
            }
        }

        if (unknown.Count > 0 && !_header.Layout.HasOtherColumns)
        {
            _intake.Note($"these columns are not known, and were not read: {string.Join(", ", unknown)}");
        }
    }

    private bool IsMoreThanATitle(GridRow row) =>
        row.Cells.Count(cell => !cell.IsEmpty) >= Math.Max(_header.Layout.Required.Count, (_width / 2) + 1)
        && row.Cells.Any(cell => cell.Text.Any(char.IsAsciiDigit));

    /// <summary>Files that were joined repeat their header.</summary>
    private IEnumerable<GridRow> Body() =>
        _header.Grid.Rows.Where(row => row.Line > _header.Row.Line && !row.Cells.SequenceEqual(_header.Row.Cells));

    private string? Misfit(GridRow row)
    {
        // Between commas, even an empty cell too many may mean that a decimal comma has shifted the others.
        var commas = _header.Grid.Delimiter == ',';
        var most = commas ? _header.Row.Cells.Count + (_header.Layout.HasTrailingDelimiter ? 1 : 0) : int.MaxValue;
        var tooMany = row.Cells.Count > most || row.Cells.Skip(_width).Any(cell => !cell.IsEmpty);
        return row.Fault
            ?? (
                tooMany || row.Cells.Count < _width
                    ? $"the row has {row.Cells.Count} cells, but the header has {_width}{(tooMany && commas ? ": put quotes around a value that has a comma" : "")}"
                    : null
            );
    }
}
