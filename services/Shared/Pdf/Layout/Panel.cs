using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Pdf.Layout;

/// <summary>
/// Rows that may part at a page's end. With a title they are framed, and the title is repeated. With no rows it is left
/// out.
/// </summary>
public sealed record Panel(string? Title, params IEnumerable<Piece?> Rows)
{
    internal const double Between = 9;

    /// <summary>What is left of a page under the tallest letterhead, or under a heading.</summary>
    private const double Room = 688;

    public bool StartsPage { get; init; }

    /// <summary>Above the frame. It stays with the first row.</summary>
    public Piece? Lead { get; init; }

    /// <summary>Under the title, on each page.</summary>
    public Piece? Head { get; init; }

    internal IEnumerable<Piece> Body =>
        Rows.OfType<Piece>().Select(row => Title is null ? row.Padded(0, 3) : Framed(row));

    internal Piece Closing => Title is null ? Gap(0) : Stack(0, Framed(Gap(0)), Rule());

    public static Panel Unframed(params IEnumerable<Piece?> rows) => new(null, rows);

    /// <summary>Panels that never part: when they are too tall for a page, they shrink.</summary>
    public static Panel OnePage(params IEnumerable<Panel> panels) =>
        Unframed(
            Stack(
                    Between,
                    panels
                        .Where(panel => panel.Body.Any())
                        .Select(panel => Stack(0, [panel.Opening(again: false), .. panel.Body, panel.Closing]))
                )
                .Within(Room)
        );

    internal Piece Opening(bool again) =>
        Stack(
            0,
            again ? null : Lead?.Padded(0, 4),
            Title is null
                ? null
                : Text(again ? $"{Title} (segue)" : Title, Style.Heading, lines: 2).Padded(8, 3.5, Ink.Tint),
            Title is null ? null : Framed(Head ?? Gap(0))
        );

    private static Piece Framed(Piece row) =>
        width =>
        {
            var block = row.Padded(8, 1.6)(width);
            return block with
            {
                Marks =
                [
                    .. block.Marks,
                    new FilledRectangle(0, 0, Hairline, block.Height, Ink.Rule),
                    new FilledRectangle(width - Hairline, 0, Hairline, block.Height, Ink.Rule),
                ],
            };
        };
}
