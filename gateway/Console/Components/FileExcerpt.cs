using System.Text;
using System.Text.Unicode;

namespace Billing.Gateway.Console.Components;

internal sealed record NumberedLine(int Number, string Text);

/// <summary>The part of an imported file that is shown around the line that a value came from.</summary>
internal static class FileExcerpt
{
    private const int LinesBefore = 1;
    private const int LinesAfter = 8;
    private const int LongestLine = 1500;

    /// <summary>A workbook is a zip too. Neither has lines to show.</summary>
    public static bool IsZip(byte[] content) => content is [(byte)'P', (byte)'K', ..];

    /// <summary>The first line, which is a table's header, and those around the one that is wanted.</summary>
    public static List<NumberedLine> Read(byte[] content, int wantedLine)
    {
        var encoding = Utf8.IsValid(content) ? Encoding.UTF8 : Encoding.Latin1;
        using var reader = new StreamReader(new MemoryStream(content), encoding);
        List<NumberedLine> lines = [];
        for (var number = 1; number - LinesAfter <= wantedLine && reader.ReadLine() is { } text; number++)
        {
            if (number == 1 || number >= wantedLine - LinesBefore)
            {
                lines.Add(new NumberedLine(number, Shorten(text)));
            }
        }

        return lines;
    }

    private static string Shorten(string text) => text.Length > LongestLine ? text[..LongestLine] + "…" : text;
}
