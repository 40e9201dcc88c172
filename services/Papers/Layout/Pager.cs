using static Billing.Papers.Layout.Pieces;
using static Billing.Papers.Layout.Texts;

namespace Billing.Papers.Layout;

/// <summary>Rows that may part at a page's end. With a title they are framed, and the title is repeated. With no rows it is left out.</summary>
public sealed record Panel(string? Title, params IEnumerable<Piece?> Rows)
{
    public bool StartsPage { get; init; }

    /// <summary>Above the frame. It stays with the first row.</summary>
    public Piece? Lead { get; init; }

    /// <summary>Under the title, on each page.</summary>
    public Piece? Head { get; init; }

    public static Panel Of(params IEnumerable<Piece?> rows) => new(null, rows);
}

/// <summary>Pours panels into A4 pages. No row may be taller than a page, which <see cref="Texts"/> sees to.</summary>
internal sealed class Pager(Block firstHeader, Block header)
{
    public const double PageWidth = 595, PageHeight = 842, Margin = 40, Width = PageWidth - (2 * Margin), Foot = 792;

    private const double Top = 32, Between = 9, KeptWhole = 190;

    private readonly List<List<Mark>> _pages = [];
    private double _y;

    public List<List<Mark>> Pour(IEnumerable<Panel> panels)
    {
        Turn();
        foreach (var panel in panels)
        {
            Pour(panel, [.. panel.Rows.OfType<Piece>().Select(row => panel.Title is null ? row.Padded(0, 3)(Width) : Framed(row))]);
        }

        return _pages;
    }

    private static Block Framed(Piece row)
    {
        var block = row.Padded(8, 1.6)(Width);
        return block with { Marks = [.. block.Marks, new Patch(0, 0, Hairline, block.Height, Ink.Rule), new Patch(Width - Hairline, 0, Hairline, block.Height, Ink.Rule)] };
    }

    private static Block Opening(Panel panel, Piece? lead, string suffix) => Stack(
        0,
        lead?.Padded(0, 4),
        panel.Title is null ? null : Text(panel.Title + suffix, Style.Heading, lines: 2).Padded(8, 3.5, Ink.Tint),
        panel.Title is null ? null : _ => Framed(panel.Head ?? Gap(0)))(Width);

    private void Pour(Panel panel, List<Block> rows)
    {
        if (rows.Count == 0)
        {
            return;
        }

        var (opening, closing) = (Opening(panel, panel.Lead, ""), (panel.Title is null ? Gap(0) : Stack(0, _ => Framed(Gap(0)), Rule()))(Width));
        var whole = rows.Sum(row => row.Height);
        if (panel.StartsPage || _y + opening.Height + (whole < KeptWhole && panel.Title is not null ? whole : rows[0].Height) + closing.Height > Foot)
        {
            Turn();
        }

        Put(opening);
        foreach (var row in rows)
        {
            if (_y + row.Height + closing.Height > Foot)
            {
                Put(closing);
                Turn();
                Put(Opening(panel, null, " (segue)"));
            }

            Put(row);
        }

        Put(closing);
        _y += Between;
    }

    private void Turn()
    {
        _pages.Add([]);
        _y = Top;
        Put(_pages.Count == 1 ? firstHeader : header);
        _y += Between;
    }

    private void Put(Block block)
    {
        _pages[^1].Add(new Placed(Margin, _y, block));
        _y += block.Height;
    }
}
