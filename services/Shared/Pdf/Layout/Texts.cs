using Billing.Pdf.Fonts;

namespace Billing.Pdf.Layout;

/// <summary>The only way from a string to a page, so that every text is drawable and bounded.</summary>
public static class Texts
{
    /// <summary>
    /// Wraps at spaces, or inside a word that is wider than a line, after a slash if it has one. What needs more than
    /// <paramref name="lines"/> ends in an ellipsis.
    /// </summary>
    public static Piece Text(string text, Style? style = null, int lines = 12) =>
        width =>
        {
            var (used, labels) = (style ?? Style.Body, new List<PageElement>(1));
            var font = Typeface.Load(used.Bold);
            for (var rest = font.Drawable(text).AsSpan().Trim(); !rest.IsEmpty && labels.Count < lines; )
            {
                var length = Fitting(font, rest, width / used.Size);
                var cut = length < rest.Length && labels.Count == lines - 1;
                var line = cut
                    ? $"{rest[..Fitting(font, rest, (width / used.Size) - font.WidthOf("…"))].TrimEnd()}…"
                    : rest[..length].TrimEnd().ToString();
                labels.Add(
                    new Label(0, (labels.Count * used.Leading) + used.Size, font.WidthOf(line) * used.Size, line, used)
                );
                rest = rest[length..].TrimStart();
            }

            return new Block(labels.Count * used.Leading, labels);
        };

    /// <summary>One line that shrinks to fit, since a number may neither wrap nor be cut.</summary>
    /// <param name="align">0 for left, 0.5 for the middle, 1 for right.</param>
    public static Piece Figure(string text, Style style, double align = 1) =>
        width =>
        {
            var font = Typeface.Load(style.Bold);
            var line = font.Drawable(text);
            var unit = font.WidthOf(line);
            var size = Math.Min(style.Size, width / unit);
            return new Block(
                style.Leading,
                line.Length == 0
                    ? []
                    :
                    [
                        new Label(
                            (width - (unit * size)) * align,
                            style.Size,
                            unit * size,
                            line,
                            style with
                            {
                                Size = size,
                            }
                        ),
                    ]
            );
        };

    /// <returns>How much of the text goes on the line: at least one character. An amount keeps its euro sign.</returns>
    private static int Fitting(TrueTypeFont font, ReadOnlySpan<char> text, double room)
    {
        var (length, lastSpace, lastSlash) = (0, 0, 0);
        foreach (var character in text.EnumerateRunes())
        {
            lastSpace = text[length..] is [' ', not '€', ..] ? length : lastSpace;
            lastSlash = text[..length] is [.., '/'] ? length : lastSlash;
            room -= font.WidthOf(character);
            if (room < 0 && length > 0)
            {
                return lastSpace > 0 ? lastSpace
                    : lastSlash > 0 ? lastSlash
                    : length;
            }

            length += character.Utf16SequenceLength;
        }

        return length;
    }
}
