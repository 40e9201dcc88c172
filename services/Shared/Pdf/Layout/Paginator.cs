namespace Billing.Pdf.Layout;

/// <summary>
/// Fills A4 pages with panels. No row may be taller than a page, which <see cref="Texts"/> sees to.
/// </summary>
internal sealed class Paginator(Block firstHeader, Block laterHeader)
{
    public const double PageWidth = 595;
    public const double PageHeight = 842;
    public const double Margin = 40;

    /// <summary>Between the margins.</summary>
    public const double Width = PageWidth - (2 * Margin);

    /// <summary>Where the panels must end, from the top of the page. The footer is below it.</summary>
    public const double Bottom = 792;

    private const double Top = 32;

    /// <summary>A framed panel whose rows are lower than this goes whole to the next page, and does not part.</summary>
    private const double KeptWholeUnder = 190;

    private readonly List<List<PageElement>> _pages = [];
    private double _y;

    /// <returns>The elements of each page.</returns>
    public List<List<PageElement>> Paginate(IEnumerable<Panel> panels)
    {
        StartPage();
        foreach (var panel in panels)
        {
            AddPanel(panel);
        }

        return _pages;
    }

    private void AddPanel(Panel panel)
    {
        var rows = panel.Body.Select(row => row(Width)).ToList();
        if (rows.Count == 0)
        {
            return;
        }

        var opening = panel.Opening(Width);
        var closing = panel.Closing(Width);
        var fitsHere = _y + opening.Height + MeasureFirstPart(panel, rows) + closing.Height <= Bottom;
        if (panel.StartsPage || !fitsHere)
        {
            StartPage();
        }

        Place(opening);
        foreach (var row in rows)
        {
            if (_y + row.Height + closing.Height > Bottom)
            {
                Place(closing);
                StartPage();
                Place(panel.Continuation(Width));
            }

            Place(row);
        }

        Place(closing);
        _y += Panel.Spacing;
    }

    /// <summary>The height of the rows that must be on the page where the panel starts.</summary>
    private static double MeasureFirstPart(Panel panel, List<Block> rows)
    {
        var height = rows.Sum(row => row.Height);
        var isKeptWhole = height < KeptWholeUnder && panel.Title is not null;
        return isKeptWhole ? height : rows[0].Height;
    }

    private void StartPage()
    {
        _pages.Add([]);
        _y = Top;
        Place(_pages.Count == 1 ? firstHeader : laterHeader);
        _y += Panel.Spacing;
    }

    private void Place(Block block)
    {
        _pages[^1].Add(new PlacedBlock(Margin, _y, block));
        _y += block.Height;
    }
}
