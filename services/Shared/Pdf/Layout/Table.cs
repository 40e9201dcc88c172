using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Pdf.Layout;

/// <param name="FigureWidth">
/// The width of a column of figures, which are set right. Columns of text have none: they share the room, and wrap.
/// </param>
public sealed record TableColumn(string Name, double? FigureWidth = null);

/// <summary>
/// A table's columns. It makes the head and each row as pieces, so that a page may end between any two.
/// </summary>
public sealed class Table(params TableColumn[] columns)
{
    private static readonly Style CellStyle = new(7.5);

    public Piece Head => Stack(gap: 2, Row(Style.Small, [.. columns.Select(column => column.Name)]), Rule());

    public static Piece Total(string name, string figure) =>
        Stack(gap: 2, Rule(), Entry(name, figure, CellStyle with { Bold = true }));

    public Piece Row(params string[] cells) => Row(CellStyle, cells);

    /// <summary>Cells that are not given are empty, so the others stay under their heads.</summary>
    public Piece Row(Style style, params string[] cells) =>
        Beside(gap: 6, [.. columns.Select((column, n) => Cell(column, cells.ElementAtOrDefault(n) ?? "", style))]);

    /// <summary>The rows, with the head joined to the first.</summary>
    /// <returns>Nothing, not even the head, if there are no rows.</returns>
    public IEnumerable<Piece> WithHead(IEnumerable<Piece> rows)
    {
        if (rows.ToList() is not [var first, .. var rest])
        {
            return [];
        }

        return [Stack(gap: 3, Gap(0), Head, first), .. rest];
    }

    private static Column Cell(TableColumn column, string text, Style style) =>
        column.FigureWidth is { } width ? Column.Fixed(width, Figure(text, style)) : Column.Flexible(Text(text, style));
}
