using Billing.Pdf.Words;
using QRCoder;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Pdf.Layout;

/// <param name="Parts">One for each series, from the bottom up.</param>
public sealed record Bar(YearMonth Month, string Figure, IReadOnlyList<decimal> Parts);

public static class Pictures
{
    private const double Tallest = 62;

    private static readonly Style Tiny = new(6.5, Ink: Ink.Muted);

    /// <summary>
    /// Stacked bars on a scale that starts at zero, each under its figure. The key names only the series that are used.
    /// </summary>
    public static Piece? Chart(IReadOnlyList<(string Name, Ink Ink)> series, IReadOnlyList<Bar> bars)
    {
        if (bars.Count == 0)
        {
            return null;
        }

        var highest = Math.Max(1e-9, (double)bars.Max(bar => bar.Parts.Sum(part => Math.Max(0, part))));
        var key = series
            .Where((_, n) => bars.Any(bar => bar.Parts[n] > 0))
            .Select(each =>
                (
                    92.0,
                    (Piece?)Beside(
                        3,
                        (6, _ => new Block(8, [new FilledRectangle(0, 1.5, 6, 6, each.Ink)])),
                        (0, Text(each.Name, Tiny))
                    )
                )
            );
        return Stack(
            4,
            width => Beside(0, [.. bars.Select(bar => (Math.Min(44, width / bars.Count), (Piece?)Column(bar)))])(width),
            Beside(4, [.. key])
        );

        Piece Column(Bar bar) =>
            Stack(
                0,
                width => Stacked(bar, width),
                Rule(),
                Figure(Italian.Abbreviation(bar.Month.Month), Tiny, 0.5),
                Figure($"{bar.Month.Year}", Tiny, 0.5)
            );

        Block Stacked(Bar bar, double width)
        {
            var (y, marks) = (Tallest + Tiny.Leading, new List<PageElement>());
            foreach (var (part, each) in bar.Parts.Zip(series).Where(pair => pair.First > 0))
            {
                var height = Tallest * (double)part / highest;
                marks.Add(new FilledRectangle(width * 0.18, y -= height, width * 0.64, height, each.Ink));
            }

            return new Block(
                Tallest + Tiny.Leading,
                [
                    .. marks,
                    new PlacedBlock(
                        1,
                        y - Tiny.Leading,
                        Figure(bar.Figure, Tiny with { Ink = Ink.Text }, 0.5)(width - 2)
                    ),
                ]
            );
        }
    }

    /// <summary>As wide as it is given, with the blank border that scanners need.</summary>
    public static Piece QrCode(string text) =>
        width =>
        {
            using var code = QRCodeGenerator.GenerateQrCode(text, QRCodeGenerator.ECCLevel.M);
            List<(int, int, int)> runs = [];
            foreach (var (row, modules) in code.ModuleMatrix.Index())
            {
                for (int column = 0, start = 0; column < modules.Length; column++)
                {
                    if (!modules[column])
                    {
                        // The border ends every run.
                        runs.AddRange(column > start ? [(start, row, column - start)] : []);
                        start = column + 1;
                    }
                }
            }

            return new Block(width, [new SquareGrid(0, 0, width / code.ModuleMatrix.Count, runs)]);
        };
}
