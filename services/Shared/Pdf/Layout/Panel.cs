using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Pdf.Layout;

/// <summary>
/// Rows that may part at a page's end. With a title they are framed, and the title is repeated. With no rows it is left
/// out.
/// </summary>
public sealed record Panel(string? Title, params IEnumerable<Piece?> Rows)
{
    /// <summary>The gap between two panels.</summary>
    internal const double Spacing = 9;

    /// <summary>What is left of a page under the tallest letterhead, or under a heading.</summary>
    private const double RoomOnPage = 688;

    public bool StartsPage { get; init; }

    /// <summary>Above the frame. It stays with the first row.</summary>
    public Piece? Lead { get; init; }

    /// <summary>Under the title, on each page.</summary>
    public Piece? Head { get; init; }

    /// <summary>What comes before the first row.</summary>
    internal Piece Opening => Stack(gap: 0, [Lead?.Padded(0, 4), .. TopOfFrame(titleSuffix: "")]);

    /// <summary>What comes before the rows that go on to another page.</summary>
    internal Piece Continuation => Stack(gap: 0, TopOfFrame(titleSuffix: " (segue)"));

    internal IEnumerable<Piece> Body =>
        Rows.OfType<Piece>().Select(row => Title is null ? row.Padded(0, 3) : Framed(row));

    /// <summary>What comes after the last row on each page.</summary>
    internal Piece Closing => Title is null ? Gap(0) : Stack(gap: 0, Framed(Gap(0)), Rule());

    public static Panel Unframed(params IEnumerable<Piece?> rows) => new(null, rows);

    /// <summary>Panels that never part: when they are too tall for a page, they shrink.</summary>
    public static Panel OnePage(params IEnumerable<Panel> panels)
    {
        var wholePanels = panels
            .Where(panel => panel.Body.Any())
            .Select(panel => Stack(gap: 0, [panel.Opening, .. panel.Body, panel.Closing]));
        return Unframed(Stack(Spacing, wholePanels).ShrunkToFit(RoomOnPage));
    }

    private static Piece Framed(Piece row) =>
        width =>
        {
            var block = row.Padded(8, 1.6)(width);
            var left = new FilledRectangle(0, 0, Hairline, block.Height, Ink.Rule);
            var right = left with { X = width - Hairline };
            return block with { Elements = [.. block.Elements, left, right] };
        };

    private Piece[] TopOfFrame(string titleSuffix)
    {
        if (Title is null)
        {
            return [];
        }

        var titleBar = Text(Title + titleSuffix, Style.Heading, lines: 2).Padded(8, 3.5, Ink.Tint);
        return [titleBar, Framed(Head ?? Gap(0))];
    }
}
