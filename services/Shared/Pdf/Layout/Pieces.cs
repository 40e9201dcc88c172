using static Billing.Pdf.Layout.Texts;

namespace Billing.Pdf.Layout;

/// <summary>
/// Ways to put pieces together. A null piece is an item that the data does not give: it takes no room.
/// </summary>
public static class Pieces
{
    public const double Hairline = 0.5;

    public static Piece Gap(double height) => _ => new Block(height, []);

    public static Piece Rule(Ink ink = Ink.Rule, double thickness = Hairline) =>
        width => new Block(thickness, [new FilledRectangle(0, 0, width, thickness, ink)]);

    public static Piece Stack(double gap, params IEnumerable<Piece?> pieces) =>
        width =>
        {
            var (y, marks) = (0.0, new List<PageElement>());
            foreach (var block in pieces.OfType<Piece>().Select(piece => piece(width)))
            {
                marks.Add(new PlacedBlock(0, y, block));
                y += block.Height + gap;
            }

            return new Block(Math.Max(0, y - gap), marks);
        };

    /// <summary>Side by side. Those of width zero share what the others leave.</summary>
    public static Piece Beside(double gap, params (double Width, Piece? Piece)[] columns) =>
        width =>
        {
            var share =
                (width - (gap * (columns.Length - 1)) - columns.Sum(column => column.Width))
                / Math.Max(1, columns.Count(column => column.Width == 0));
            var (x, height, marks) = (0.0, 0.0, new List<PageElement>(columns.Length));
            foreach (var (fixedWidth, piece) in columns)
            {
                var own = fixedWidth == 0 ? share : fixedWidth;
                if (piece?.Invoke(own) is { } block)
                {
                    marks.Add(new PlacedBlock(x, 0, block));
                    height = Math.Max(height, block.Height);
                }

                x += own + gap;
            }

            return new Block(height, marks);
        };

    /// <summary>Rows of equal cells.</summary>
    public static IEnumerable<Piece> Grid(int columns, params IEnumerable<Piece?> cells) =>
        cells
            .OfType<Piece>()
            .Chunk(columns)
            .Select(row => Beside(12, [.. Enumerable.Range(0, columns).Select(n => (0.0, row.ElementAtOrDefault(n)))]));

    public static Piece Padded(this Piece piece, double x, double y, Ink? fill = null) =>
        width =>
        {
            var block = piece(width - (2 * x));
            var (height, inner) = (block.Height + (2 * y), new PlacedBlock(x, y, block));
            return new Block(
                height,
                fill is { } ink ? [new FilledRectangle(0, 0, width, height, ink), inner] : [inner]
            );
        };

    /// <summary>
    /// No taller than <paramref name="height"/>: if need be it is laid out wider, and scaled down to the width that it
    /// was given.
    /// </summary>
    public static Piece Within(this Piece piece, double height) =>
        width =>
        {
            var (block, scale) = (piece(width), 1.0);
            while (block.Height * scale > height)
            {
                scale *= 0.95;
                block = piece(width / scale);
            }

            return scale == 1 ? block : block.Scaled(scale);
        };

    /// <summary>Stands out, in the accent colour.</summary>
    public static Piece Callout(params IEnumerable<Piece?> pieces) =>
        width =>
        {
            var block = Stack(2, pieces).Padded(12, 8, Ink.AccentTint)(width);
            return block with { Marks = [.. block.Marks, new FilledRectangle(0, 0, 3, block.Height, Ink.Accent)] };
        };

    /// <summary>A value under its name.</summary>
    public static Piece? Fact(string name, string? value, double size = 8) =>
        string.IsNullOrWhiteSpace(value)
            ? null
            : Stack(0, Text(name, Style.Small), Text(value, new Style(size, Bold: true), lines: 4));

    /// <summary>Values under their name, each on its own line.</summary>
    public static Piece Facts(string name, params IEnumerable<string?> values) =>
        Stack(
            0,
            [Text(name, Style.Small), .. values.OfType<string>().Select(value => Text(value, Style.Strong, lines: 2))]
        );

    /// <summary>A figure across from its name.</summary>
    public static Piece Entry(string name, string figure, Style? style = null) =>
        Beside(8, (0, Text(name, style)), (110, Figure(figure, style ?? Style.Body)));

    /// <summary>The two things that a reader must find at a glance.</summary>
    public static Piece Headline(
        string name,
        string figure,
        string otherName,
        string otherFigure,
        params IEnumerable<string?> notes
    )
    {
        var (caption, large) = (new Style(11, Ink: Ink.OnBrand), new Style(28, Bold: true, Ink.OnBrand));
        return Stack(
            0,
            Stack(
                    3,
                    [
                        Beside(20, (0, Text(name, caption)), (210, Figure(otherName, caption))),
                        Beside(20, (0, Figure(figure, large, align: 0)), (210, Figure(otherFigure, large))),
                        .. notes.OfType<string>().Select(note => Text(note, caption with { Size = 8 })),
                    ]
                )
                .Padded(18, 15, Ink.Brand),
            Rule(Ink.Accent, 3)
        );
    }
}
