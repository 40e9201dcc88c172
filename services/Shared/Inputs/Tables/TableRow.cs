using Billing.Inputs.Values;

namespace Billing.Inputs.Tables;

/// <summary>One row's cells, by the names of their columns.</summary>
internal sealed class TableRow(
    IReadOnlyList<Cell> cells,
    IReadOnlyDictionary<string, int> columnIndexes,
    TableNotation notation
)
{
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

    /// <summary>A code of digits, with the leading zeros that a workbook drops when it holds it as a number.</summary>
    public string? OptionalCode(string column, int digits)
    {
        if (FindFilledCell(column) is not { } cell)
        {
            return null;
        }

        return cell.IsTyped ? cell.Text.PadLeft(digits, '0') : cell.Text;
    }

    private Cell? FindFilledCell(string column) =>
        columnIndexes.TryGetValue(column, out var index) && cells[index] is { IsEmpty: false } cell ? cell : null;
}
