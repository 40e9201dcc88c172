using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Pdf.Layout;

/// <summary>Columns of text, which have width zero and share the room, and of figures, which are set right.</summary>
public sealed class Table(params (string Name, double Width)[] columns)
{
    private static readonly Style Cell = new(7.5);

    public Piece Head => Stack(2, Row(Style.Small, [.. columns.Select(column => column.Name)]), Rule());

    public Piece Row(params string[] cells) => Row(Cell, cells);

    public static Piece Total(string name, string figure) =>
        Stack(2, Rule(), Entry(name, figure, Cell with { Bold = true }));

    /// <summary>Cells that are not given are empty, so the others stay under their heads.</summary>
    public Piece Row(Style style, params string[] cells) =>
        Beside(
            6,
            [
                .. columns.Zip(cells.Concat(Enumerable.Repeat("", columns.Length)), (column, cell) =>
                    (column.Width, (Piece?)(column.Width == 0 ? Text(cell, style) : Figure(cell, style)))
                ),
            ]
        );

    /// <returns>Nothing, not even the head, if there are no rows.</returns>
    public IEnumerable<Piece> With(IEnumerable<Piece> rows) =>
        rows.ToList() is [var first, .. var rest] ? [Stack(3, Gap(0), Head, first), .. rest] : [];
}
