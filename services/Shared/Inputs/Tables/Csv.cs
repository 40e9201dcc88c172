using System.Text;
using Billing.Inputs.Values;

namespace Billing.Inputs.Tables;

/// <summary>Splits delimited text into rows. A quote that is never closed costs its own row only.</summary>
internal static class Csv
{
    private const int MostLinesInRow = 20;

    private static readonly char[] Delimiters = [';', ',', '\t', '|'];

    /// <summary>The text split at each delimiter in turn. The right one is the one that shows a header.</summary>
    public static IReadOnlyList<Grid> Readings(byte[] content) =>
        [
            .. Delimiters.Select(delimiter => new Grid(Rows(content, delimiter).Where(row => !row.IsEmpty))
            {
                Delimiter = delimiter,
                CheckSize = () => CheckSize(content),
            }),
        ];

    private static void CheckSize(byte[] content)
    {
        if (Lines(content).Skip(Limits.Rows).Any())
        {
            throw new RefusalException(Limits.TooManyRows);
        }
    }

    private static IEnumerable<GridRow> Rows(byte[] content, char delimiter)
    {
        var splitter = new CsvSplitter(delimiter);
        using var lines = Lines(content).Take(Limits.Rows).GetEnumerator();
        var ahead = new List<string>();
        for (var line = 1; ; )
        {
            while (ahead.Count < MostLinesInRow && lines.MoveNext())
            {
                ahead.Add(lines.Current);
            }

            if (ahead.Count == 0)
            {
                yield break;
            }

            var (cells, taken) = splitter.FirstRow(ahead);
            yield return new GridRow(
                line,
                cells ?? [],
                cells is null ? "a quote is not closed, or text follows a closing quote" : null
            );
            ahead.RemoveRange(0, taken);
            line += taken;
        }
    }

    /// <summary>Unlike <see cref="TextReader.ReadLine"/>, it gives up on a line that is too long.</summary>
    private static IEnumerable<string> Lines(byte[] content)
    {
        using var reader = Decoding.Open(content);
        var (text, line) = (new StringBuilder(), 1);
        for (var next = reader.Read(); next >= 0; next = reader.Read())
        {
            if (next == '\n' || (next == '\r' && reader.Peek() != '\n'))
            {
                yield return text.ToString();
                text.Clear();
                line++;
            }
            else if (next != '\r' && text.Append((char)next).Length > Limits.LineCharacters)
            {
                throw new RefusalException(
                    $"the line is longer than the limit of {Limits.LineCharacters:N0} characters",
                    line
                );
            }
        }

        if (text.Length > 0)
        {
            yield return text.ToString();
        }
    }
}
