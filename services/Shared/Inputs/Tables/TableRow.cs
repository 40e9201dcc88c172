using Billing.Inputs.Values;

namespace Billing.Inputs.Tables;

internal sealed class TableRow(
    IReadOnlyList<Cell> cells,
    IReadOnlyDictionary<string, int> columns,
    TableNotation notation
)
{
    /// <summary>Null if the cell is empty, or the table has no such column.</summary>
    public Field? Optional(string column) =>
        columns.TryGetValue(column, out var index) && cells[index] is { IsEmpty: false } cell
            ? new Field(column, cell.Text, cell.IsTyped ? FixedNotation.TypedCell : notation)
            : null;

    public Field Required(string column) => Optional(column) ?? throw new RefusalException($"{column} is empty");

    /// <summary>A code of digits, with the leading zeros that a workbook drops when it holds it as a number.</summary>
    public string? Code(string column, int digits) =>
        Optional(column) is { } field ? field.Text.PadLeft(cells[columns[column]].IsTyped ? digits : 0, '0') : null;
}
