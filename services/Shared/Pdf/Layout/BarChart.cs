using Billing.Pdf.Words;
using static Billing.Pdf.Layout.Column;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Pdf.Layout;

public sealed record ChartSeries(string Name, Ink Ink);

/// <param name="Figure">What is written above the bar.</param>
/// <param name="Parts">One for each series, from the bottom up.</param>
public sealed record Bar(YearMonth Month, string Figure, IReadOnlyList<decimal> Parts);

/// <summary>One stacked bar for each month, on a scale that starts at zero.</summary>
public sealed class BarChart(params IReadOnlyList<ChartSeries> series)
{
    private const double TallestBar = 62;
    private const double WidestColumn = 44;

    // As shares of the width of the bar's column.
    private const double BarLeft = 0.18;
    private const double BarWidth = 0.64;

    /// <summary>Stands for the highest value when all are zero, so that nothing is divided by zero.</summary>
    private const double AlmostZero = 1e-9;

    private static readonly Style Caption = new(6.5, Ink: Ink.Muted);

    /// <returns>Null if there are no bars.</returns>
    public Piece? Draw(IReadOnlyList<Bar> bars) => bars.Count == 0 ? null : Stack(gap: 4, Plot(bars), Key(bars));

    private static Piece KeyEntry(ChartSeries entry)
    {
        var swatch = new Block(8, [new FilledRectangle(0, 1.5, Width: 6, Height: 6, entry.Ink)]);
        return Beside(gap: 3, Fixed(6, _ => swatch), Flexible(Text(entry.Name, Caption)));
    }

    /// <summary>It names only the series that are used.</summary>
    private Piece Key(IReadOnlyList<Bar> bars)
    {
        var used = series.Where((_, n) => bars.Any(bar => bar.Parts[n] > 0));
        return Beside(gap: 4, [.. used.Select(entry => Fixed(92, KeyEntry(entry)))]);
    }

    private Piece Plot(IReadOnlyList<Bar> bars)
    {
        var highestTotal = bars.Max(bar => bar.Parts.Sum(part => Math.Max(0, part)));
        var highest = Math.Max(AlmostZero, (double)highestTotal);
        return width =>
        {
            var columnWidth = Math.Min(WidestColumn, width / bars.Count);
            return Beside(gap: 0, [.. bars.Select(bar => Fixed(columnWidth, BarOverMonth(bar, highest)))])(width);
        };
    }

    private Piece BarOverMonth(Bar bar, double highest) =>
        Stack(
            gap: 0,
            width => LayOutBar(bar, highest, width),
            Rule(),
            Figure(Italian.AbbreviateMonth(bar.Month.Month), Caption, Alignment.Centre),
            Figure($"{bar.Month.Year}", Caption, Alignment.Centre)
        );

    private Block LayOutBar(Bar bar, double highest, double width)
    {
        var fullHeight = TallestBar + Caption.LineHeight;
        var top = fullHeight;
        List<PageElement> elements = [];
        foreach (var (part, partSeries) in bar.Parts.Zip(series))
        {
            if (part > 0)
            {
                var height = TallestBar * (double)part / highest;
                top -= height;
                elements.Add(new FilledRectangle(width * BarLeft, top, width * BarWidth, height, partSeries.Ink));
            }
        }

        var figure = Figure(bar.Figure, Caption with { Ink = Ink.Text }, Alignment.Centre)(width - 2);
        elements.Add(new PlacedBlock(1, top - Caption.LineHeight, figure));
        return new Block(fullHeight, elements);
    }
}
