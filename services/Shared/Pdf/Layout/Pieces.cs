using static Billing.Pdf.Layout.Column;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Pdf.Layout;

/// <summary>
/// Ways to put pieces together, with all lengths in points. A null piece is an item that the data does not give: it
/// takes no room.
/// </summary>
public static class Pieces
{
    public const double Hairline = 0.5;

    private const double ShrinkingStep = 0.95;

    public static Piece Gap(double height) => _ => new Block(height, []);

    /// <summary>A line across the whole width.</summary>
    public static Piece Rule(Ink ink = Ink.Rule, double thickness = Hairline) =>
        width => new Block(thickness, [new FilledRectangle(0, 0, width, thickness, ink)]);

    /// <summary>One under another.</summary>
    public static Piece Stack(double gap, params IEnumerable<Piece?> pieces) =>
        width =>
        {
            List<PageElement> elements = [];
            var y = 0.0;
            foreach (var piece in pieces.OfType<Piece>())
            {
                var block = piece(width);
                elements.Add(new PlacedBlock(0, y, block));
                y += block.Height + gap;
            }

            return new Block(Math.Max(0, y - gap), elements);
        };

    /// <summary>Side by side, and as tall as the tallest.</summary>
    public static Piece Beside(double gap, params Column[] columns) =>
        width =>
        {
            var spare = width - (gap * (columns.Length - 1)) - columns.Sum(column => column.Width ?? 0);
            var flexibleWidth = spare / Math.Max(1, columns.Count(column => column.Width is null));

            var elements = new List<PageElement>(columns.Length);
            var x = 0.0;
            var height = 0.0;
            foreach (var column in columns)
            {
                var columnWidth = column.Width ?? flexibleWidth;
                if (column.Content?.Invoke(columnWidth) is { } block)
                {
                    elements.Add(new PlacedBlock(x, 0, block));
                    height = Math.Max(height, block.Height);
                }

                x += columnWidth + gap;
            }

            return new Block(height, elements);
        };

    /// <summary>Rows of equal cells. The last row is filled with blanks.</summary>
    public static IEnumerable<Piece> Grid(int columns, params IEnumerable<Piece?> cells)
    {
        foreach (var row in cells.OfType<Piece>().Chunk(columns))
        {
            var filled = Enumerable.Range(0, columns).Select(n => Flexible(row.ElementAtOrDefault(n)));
            yield return Beside(gap: 12, [.. filled]);
        }
    }

    /// <summary>With <paramref name="x"/> at each side, and <paramref name="y"/> above and below.</summary>
    public static Piece Padded(this Piece piece, double x, double y, Ink? fill = null) =>
        width =>
        {
            var block = piece(width - (2 * x));
            var height = block.Height + (2 * y);
            var content = new PlacedBlock(x, y, block);
            return fill is { } ink
                ? new Block(height, [new FilledRectangle(0, 0, width, height, ink), content])
                : new Block(height, [content]);
        };

    /// <summary>
    /// No taller than <paramref name="height"/>: if need be it is laid out wider, and scaled down to the width that it
    /// was given.
    /// </summary>
    public static Piece ShrunkToFit(this Piece piece, double height) =>
        width =>
        {
            var block = piece(width);
            var scale = 1.0;
            while (block.Height * scale > height)
            {
                scale *= ShrinkingStep;
                block = piece(width / scale);
            }

            return scale == 1 ? block : block.Scale(scale);
        };

    /// <summary>Stands out, in the accent colour.</summary>
    public static Piece Callout(params IEnumerable<Piece?> pieces) =>
        width =>
        {
            var block = Stack(gap: 2, pieces).Padded(12, 8, Ink.AccentTint)(width);
            var leftEdge = new FilledRectangle(0, 0, Width: 3, block.Height, Ink.Accent);
            return block with { Elements = [.. block.Elements, leftEdge] };
        };

    /// <summary>A value under its name. Null if there is no value.</summary>
    public static Piece? Fact(string name, string? value, double size = 8) =>
        string.IsNullOrWhiteSpace(value)
            ? null
            : Stack(gap: 0, Text(name, Style.Small), Text(value, new Style(size, Bold: true), lines: 4));

    /// <summary>Values under their name, each on its own line.</summary>
    public static Piece Facts(string name, params IEnumerable<string?> values)
    {
        var valueLines = values.OfType<string>().Select(value => Text(value, Style.Strong, lines: 2));
        return Stack(gap: 0, [Text(name, Style.Small), .. valueLines]);
    }

    /// <summary>A figure across from its name.</summary>
    public static Piece Entry(string name, string figure, Style? style = null) =>
        Beside(gap: 8, Flexible(Text(name, style)), Fixed(110, Figure(figure, style ?? Style.Body)));

    /// <summary>The two things that a reader must find at a glance, on the brand's colour.</summary>
    public static Piece Headline(
        (string Name, string Figure) left,
        (string Name, string Figure) right,
        params IEnumerable<string?> notes
    )
    {
        const double RightWidth = 210;
        var caption = new Style(11, Ink: Ink.OnBrand);
        var large = new Style(28, Bold: true, Ink.OnBrand);

        var names = Beside(gap: 20, Flexible(Text(left.Name, caption)), Fixed(RightWidth, Figure(right.Name, caption)));
        var figures = Beside(
            gap: 20,
            Flexible(Figure(left.Figure, large, Alignment.Left)),
            Fixed(RightWidth, Figure(right.Figure, large))
        );
        var noteLines = notes.OfType<string>().Select(note => Text(note, caption.WithSize(8)));
        var banner = Stack(gap: 3, [names, figures, .. noteLines]).Padded(18, 15, Ink.Brand);
        return Stack(gap: 0, banner, Rule(Ink.Accent, thickness: 3));
    }
}
