namespace Billing.Pdf.Layout;

/// <summary>Pours panels into A4 pages. No row may be taller than a page, which <see cref="Texts"/> sees to.</summary>
internal sealed class Paginator(Block firstHeader, Block header)
{
    public const double PageWidth = 595,
        PageHeight = 842,
        Margin = 40,
        Width = PageWidth - (2 * Margin),
        Foot = 792;

    private const double Top = 32,
        KeptWhole = 190;

    private readonly List<List<PageElement>> _pages = [];
    private double _y;

    public List<List<PageElement>> Pour(IEnumerable<Panel> panels)
    {
        Turn();
        foreach (var panel in panels)
        {
            Pour(panel, [.. panel.Body.Select(row => row(Width))]);
        }

        return _pages;
    }

    private void Pour(Panel panel, List<Block> rows)
    {
        if (rows.Count == 0)
        {
            return;
        }

        var (opening, closing) = (panel.Opening(again: false)(Width), panel.Closing(Width));
        var whole = rows.Sum(row => row.Height);
        if (
            panel.StartsPage
            || _y
                + opening.Height
                + (whole < KeptWhole && panel.Title is not null ? whole : rows[0].Height)
                + closing.Height
                > Foot
        )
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
                Put(panel.Opening(again: true)(Width));
            }

            Put(row);
        }

        Put(closing);
        _y += Panel.Between;
    }

    private void Turn()
    {
        _pages.Add([]);
        _y = Top;
        Put(_pages.Count == 1 ? firstHeader : header);
        _y += Panel.Between;
    }

    private void Put(Block block)
    {
        _pages[^1].Add(new PlacedBlock(Margin, _y, block));
        _y += block.Height;
    }
}
