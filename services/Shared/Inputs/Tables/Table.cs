using Billing.Inputs.Values;

namespace Billing.Inputs.Tables;

/// <summary>The rows under a header, by the names of their columns.</summary>
internal sealed class Table
{
    private readonly Header _header;
    private readonly ReadContext _context;
    private readonly Columns _columns;
    private readonly TableNotation _notation;

    private Table(Header header, ReadContext context)
    {
        _header = header;
        _context = context;
        _columns = new Columns(header);

        // Programs separate cells with commas where the decimal mark is a point.
        char? impliedMark = header.Grid.IsCommaSeparated ? '.' : null;
        _notation = new TableNotation(ReadUntypedTexts(), header.Layout.UsualDecimalMark ?? impliedMark);
    }

    /// <summary>The name of the workbook's sheet. Null for a text file.</summary>
    public string? Sheet => _header.Grid.Sheet;

    /// <summary>Reports every part of the file that <see cref="Read"/> will pass over.</summary>
    public static Table Open(Header header, IEnumerable<Grid> grids, ReadContext context)
    {
        header.Grid.CheckSize();
        if (header.Row.Cells.Count > Limits.Columns)
        {
            throw new RefusalException(
                $"the table has more than the limit of {Limits.Columns} columns",
                header.Row.Line
            );
        }

        var table = new Table(header, context);
        table.NoteUnknownColumns();
        table.SetAsideRowsAboveHeader();
        var othersHoldData = NoteOtherSheets(grids, header.Grid, context);
        context.HasUnreadData |= header.Layout.IsKeptByOffice && othersHoldData;
        return table;
    }

    /// <returns>Whether a sheet that is not read has more than a title.</returns>
    public static bool NoteOtherSheets(IEnumerable<Grid> grids, Grid read, ReadContext context)
    {
        var unread = grids.Where(grid => grid != read && grid.Sheet is not null && grid.Rows.Any()).ToList();
        if (unread.Count > 0)
        {
            var names = string.Join(", ", unread.Select(grid => grid.Sheet?.Quoted()));
            context.Note($"only one sheet is read, and these were not: {names}");
        }

        return unread.Exists(grid => grid.Rows.Skip(1).Any());
    }

    /// <summary>The rows that <paramref name="read"/> does not refuse. The others are set aside.</summary>
    public List<Row<T>> Read<T>(Func<TableRow, T> read)
    {
        var rows = new List<Row<T>>();
        foreach (var row in ReadBody())
        {
            if (FindFault(row) is { } fault)
            {
                _context.SetAside(row.Line, fault);
            }
            else if (ReadRow(row, read) is { } taken)
            {
                rows.Add(taken);
            }
        }

        return rows;
    }

    /// <returns>Null if the row is set aside.</returns>
    private Row<T>? ReadRow<T>(GridRow row, Func<TableRow, T> read)
    {
        var cells = new TableRow(row.Cells, _columns, _notation);
        List<string> faults;
        try
        {
            var value = read(cells);
            faults = [.. cells.Faults, .. FindDoubtfulCells(row)];
            if (faults.Count == 0)
            {
                return new Row<T>(row.Line, value);
            }
        }
        catch (RefusalException refusal)
        {
            faults = [.. cells.Faults, refusal.Message, .. FindDoubtfulCells(row)];
        }

        _context.SetAside(row.Line, string.Join("; ", faults));
        return null;
    }

    /// <summary>A row that was taken without such a cell could be billed wrongly before anyone looked.</summary>
    private IEnumerable<string> FindDoubtfulCells(GridRow row)
    {
        var doubtful = _columns.Unknown.Where(column => column.Resembles is not null && HasData(row, column));
        return doubtful.Select(column =>
            $"the column {column.Name} is not known, and may be meant for {column.Resembles}"
            + ": rename it, or put # before its heading to leave it out"
        );
    }

    private static bool HasData(GridRow row, UnknownColumn column) =>
        column.Index < row.Cells.Count && !row.Cells[column.Index].IsEmpty;

    private void NoteUnknownColumns()
    {
        var unknown = _columns.Unknown;
        if (unknown.Count == 0 || _header.Layout.HasOtherColumns)
        {
            return;
        }

        var names = string.Join(", ", unknown.Select(column => column.Name));
        _context.Note($"these columns are not known, and were not read: {names}");
        if (_header.Layout.IsKeptByOffice && ReadBody().Any(row => unknown.Any(column => HasData(row, column))))
        {
            _context.HasUnreadData = true;
        }
    }

    /// <summary>A title above the header is passed over in silence, but data there is reported.</summary>
    private void SetAsideRowsAboveHeader()
    {
        var rowsAbove = _header.Grid.Rows.TakeWhile(row => row.Line < _header.Row.Line);
        foreach (var row in rowsAbove.Where(LooksLikeData))
        {
            _context.SetAside(row.Line, "the row is above the header");
        }
    }

    private bool LooksLikeData(GridRow row)
    {
        var moreThanHalf = (_columns.Width / 2) + 1;
        var leastFilled = Math.Max(_header.Layout.Required.Count, moreThanHalf);
        var filled = row.Cells.Count(cell => !cell.IsEmpty);
        return filled >= leastFilled && row.Cells.Any(cell => cell.Text.Any(char.IsAsciiDigit));
    }

    private IEnumerable<GridRow> ReadBody() =>
        _header.Grid.Rows.Where(row => row.Line > _header.Row.Line && !RepeatsHeader(row));

    /// <summary>Files that were joined repeat their header.</summary>
    private bool RepeatsHeader(GridRow row) => row.Cells.SequenceEqual(_header.Row.Cells);

    /// <summary>The cells that can show how the table writes numbers and dates. They are read lazily.</summary>
    private IEnumerable<string> ReadUntypedTexts()
    {
        var cells = ReadBody().Where(row => FindFault(row) is null).SelectMany(row => row.Cells);
        return cells.Where(cell => !cell.IsTyped).Select(cell => cell.Text);
    }

    /// <summary>Why the row's cells cannot be matched with the columns. Null if they can.</summary>
    private string? FindFault(GridRow row)
    {
        if (row.Fault is not null)
        {
            return row.Fault;
        }

        var hasTooMany = HasTooManyCells(row);
        var hasTooFew = row.Cells.Count < _columns.Width;
        if (!hasTooMany && !hasTooFew)
        {
            return null;
        }

        var advice = hasTooMany && _header.Grid.IsCommaSeparated ? ": put quotes around a value that has a comma" : "";
        return $"the row has {row.Cells.Count} cells, but the header has {_columns.Width}{advice}";
    }

    private bool HasTooManyCells(GridRow row)
    {
        // Between commas, even an empty cell too many may mean that a decimal comma has shifted the others.
        var trailingCells = _header.Layout.HasTrailingDelimiter ? 1 : 0;
        if (_header.Grid.IsCommaSeparated && row.Cells.Count > _header.Row.Cells.Count + trailingCells)
        {
            return true;
        }

        return row.Cells.Skip(_columns.Width).Any(cell => !cell.IsEmpty);
    }
}
