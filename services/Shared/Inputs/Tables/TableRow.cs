using Billing.Inputs.Values;

namespace Billing.Inputs.Tables;

/// <summary>
/// One row's cells, by the names of their columns. The <c>Read</c> methods do not stop at a bad cell: they keep its
/// fault and give a default, so that the row is refused for all its faults at once.
/// </summary>
internal sealed class TableRow(IReadOnlyList<Cell> cells, Columns columns, TableNotation notation)
{
    private readonly List<string> _faults = [];
    private readonly List<string> _faultyColumns = [];

    public IReadOnlyList<string> Faults => _faults;

    /// <summary>Null if the cell is empty, or the table has no such column.</summary>
    public Field? Optional(string column)
    {
        if (FindFilledCell(column) is not { } cell)
        {
            return null;
        }

        return new Field(column, cell.Text, cell.IsTyped ? FixedNotation.TypedCell : notation);
    }

    public Field Required(string column) => Optional(column) ?? throw new RefusalException($"{column} is empty");

    public T? ReadRequired<T>(string column, Func<Field, T> parse)
    {
        try
        {
            return parse(Required(column));
        }
        catch (RefusalException refusal)
        {
            _faults.Add(refusal.Message);
            _faultyColumns.Add(column);
            return default;
        }
    }

    public T? ReadOptional<T>(string column, Func<Field, T> parse)
        where T : struct => FindFilledCell(column) is null ? null : ReadRequired<T?>(column, field => parse(field));

    /// <summary>A fraction from 0 to 1. The cell, its format or its heading may say that it is in per cent.</summary>
    public decimal ParseShare(Field field)
    {
        var isFraction = FindFilledCell(field.Name) is { IsShownInPerCent: true } || !HeadingHas(field.Name, "%");
        return isFraction ? field.ToShare() : field.ToShareUnderPerCentHeading();
    }

    public bool HeadingHas(string column, string unit) =>
        columns.GetHeading(column).Contains(unit, StringComparison.OrdinalIgnoreCase);

    /// <summary>A code of digits, with the leading zeros that a workbook drops when it holds it as a number.</summary>
    public string? OptionalCode(string column, int digits)
    {
        if (FindFilledCell(column) is not { } cell)
        {
            return null;
        }

        return cell.IsTyped ? cell.Text.PadLeft(digits, '0') : cell.Text;
    }

    /// <summary>Refuses the row for a rule that holds between its cells.</summary>
    public void AddFault(string cause) => _faults.Add(cause);

    /// <summary>Whether the column's cell could not be read, so that a default stands in its place.</summary>
    public bool HasFault(string column) => _faultyColumns.Contains(column);

    private Cell? FindFilledCell(string column) =>
        columns.FindIndex(column) is { } index && cells[index] is { IsEmpty: false } cell ? cell : null;
}
