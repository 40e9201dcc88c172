using Billing.Pdf.Fonts;

namespace Billing.Pdf.Layout;

public enum Alignment
{
    Left,
    Centre,
    Right,
}

/// <summary>The only way from a string to a page, so that every text is drawable and bounded.</summary>
public static class Texts
{
    private const string Ellipsis = "…";

    /// <summary>
    /// Wraps at spaces, or inside a word that is wider than a line, after a slash if it has one. What needs more than
    /// <paramref name="lines"/> ends in an ellipsis.
    /// </summary>
    public static Piece Text(string text, Style? style = null, int lines = 12) =>
        width => Wrap(text, style ?? Style.Body, lines, width);

    /// <summary>One line that shrinks to fit, since a number may neither wrap nor be cut.</summary>
    public static Piece Figure(string text, Style style, Alignment alignment = Alignment.Right) =>
        width =>
        {
            var line = style.Font.MakeDrawable(text);
            if (line.Length == 0)
            {
                return new Block(style.LineHeight, []);
            }

            var widthAtOnePoint = style.Font.Measure(line);
            var size = Math.Min(style.Size, width / widthAtOnePoint);
            var lineWidth = widthAtOnePoint * size;
            var x = alignment switch
            {
                Alignment.Left => 0,
                Alignment.Centre => (width - lineWidth) / 2,
                Alignment.Right => width - lineWidth,
            };
            return new Block(style.LineHeight, [new Label(x, style.Size, lineWidth, line, style.WithSize(size))]);
        };

    private static Block Wrap(string text, Style style, int mostLines, double width)
    {
        var font = style.Font;
        var room = width / style.Size;
        var labels = new List<PageElement>(1);
        var rest = font.MakeDrawable(text).AsSpan().Trim();
        while (!rest.IsEmpty && labels.Count < mostLines)
        {
            var length = FindLineEnd(font, rest, room);
            var overflows = length < rest.Length && labels.Count == mostLines - 1;
            var line = overflows ? CutShort(font, rest, room) : rest[..length].TrimEnd().ToString();
            var baseline = (labels.Count * style.LineHeight) + style.Size;
            labels.Add(new Label(0, baseline, font.Measure(line) * style.Size, line, style));
            rest = rest[length..].TrimStart();
        }

        return new Block(labels.Count * style.LineHeight, labels);
    }

    private static string CutShort(TrueTypeFont font, ReadOnlySpan<char> text, double room)
    {
        var length = FindLineEnd(font, text, room - font.Measure(Ellipsis));
        return string.Concat(text[..length].TrimEnd(), Ellipsis);
    }

    /// <param name="room">The line's width, for a font of one point.</param>
    /// <returns>How much of the text goes on the line: at least one character. An amount keeps its euro sign.</returns>
    private static int FindLineEnd(TrueTypeFont font, ReadOnlySpan<char> text, double room)
    {
        var length = 0;
        int? atSpace = null;
        int? afterSlash = null;
        foreach (var character in text.EnumerateRunes())
        {
            if (length > 0 && text[length..] is [' ', not '€', ..])
            {
                atSpace = length;
            }

            if (text[..length] is [.., '/'])
            {
                afterSlash = length;
            }

            room -= font.Measure(character);
            if (room < 0 && length > 0)
            {
                return atSpace ?? afterSlash ?? length;
            }

            length += character.Utf16SequenceLength;
        }

        return length;
    }
}
