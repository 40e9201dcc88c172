using System.Text;
using Billing.Inputs.Values;

namespace Billing.Inputs.Tables;

/// <summary>Splits delimited text into rows. A quote that is never closed costs its own row only.</summary>
internal static class Csv
{
    private const int MostLinesInRow = 20;
    private const string BrokenQuotes = "a quote is not closed, or text follows a closing quote";

    private static readonly char[] Delimiters = [';', ',', '\t', '|'];

    /// <summary>A grid for each delimiter, split as it is read. The right one is the one that shows a header.</summary>
    public static IReadOnlyList<Grid> SplitAtEachDelimiter(byte[] content) =>
        [.. Delimiters.Select(delimiter => Split(content, delimiter))];

    private static Grid Split(byte[] content, char delimiter)
    {
        var rows = ReadRows(content, delimiter).Where(row => !row.IsEmpty);
        return new Grid(rows) { Delimiter = delimiter, CheckSize = () => CheckSize(content) };
    }

    public static void CheckSize(byte[] content)
    {
        if (ReadLines(content).Skip(Limits.Rows).Any())
        {
            throw new RefusalException(Limits.TooManyRows);
        }
    }

    private static IEnumerable<GridRow> ReadRows(byte[] content, char delimiter)
    {
        var splitter = new CsvSplitter(delimiter);
        using var lines = ReadLines(content).Take(Limits.Rows).GetEnumerator();
        var linesAhead = new List<string>();
        var lineNumber = 1;
        while (true)
        {
            while (linesAhead.Count < MostLinesInRow && lines.MoveNext())
            {
                linesAhead.Add(lines.Current);
            }

            if (linesAhead.Count == 0)
            {
                yield break;
            }

            var (cells, linesTaken) = splitter.SplitFirstRow(linesAhead);
            yield return cells is null ? new GridRow(lineNumber, [], BrokenQuotes) : new GridRow(lineNumber, cells);
            linesAhead.RemoveRange(0, linesTaken);
            lineNumber += linesTaken;
        }
    }

    /// <summary>Unlike <see cref="TextReader.ReadLine"/>, it gives up on a line that is too long.</summary>
    public static IEnumerable<string> ReadLines(byte[] content)
    {
        using var reader = Decoding.Open(content);
        var line = new StringBuilder();
        var lineNumber = 1;
        for (var next = reader.Read(); next >= 0; next = reader.Read())
        {
            var endsLine = next == '\n' || (next == '\r' && reader.Peek() != '\n');
            if (endsLine)
            {
                yield return line.ToString();
                line.Clear();
                lineNumber++;
            }
            else if (next != '\r')
            {
                line.Append((char)next);
                if (line.Length > Limits.LineCharacters)
                {
                    throw new RefusalException(
                        $"the line is longer than the limit of {Limits.LineCharacters:N0} characters",
                        lineNumber
                    );
                }
            }
        }

        if (line.Length > 0)
        {
            yield return line.ToString();
        }
    }
}
