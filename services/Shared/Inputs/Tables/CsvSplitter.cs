using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Billing.Inputs.Tables;

/// <summary>
/// Splits one row into cells. The parser only ever sees that row's lines, so it cannot run on into the next.
/// </summary>
internal sealed class CsvSplitter
{
    /// <summary>Enough to tell that a row is too wide.</summary>
    private const int MostCells = Limits.Columns + 1;

    private readonly char _delimiter;
    private readonly CsvConfiguration _configuration;
    private bool _broken;

    public CsvSplitter(char delimiter)
    {
        _delimiter = delimiter;
        _configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' ', '\u00A0'],
            BufferSize = 1024,

            // A quote inside an unquoted cell, as in Bar "Sport", is just a character.
            BadDataFound = bad => _broken |= bad.Field.TrimStart().StartsWith('"'),
        };
    }

    /// <summary>
    /// The cells of the row that starts on the first line, and how many lines it takes. No cells if its quotes are
    /// broken.
    /// </summary>
    public (Cell[]? Cells, int Lines) FirstRow(List<string> lines)
    {
        if (Split(lines[0]) is { } cells)
        {
            return (cells, 1);
        }

        // A quoted cell may hold line breaks. The row then ends on the first line that evens out the quotes.
        var (taken, quotes) = (1, Quotes(lines[0]));
        while (quotes % 2 == 1 && taken < lines.Count)
        {
            quotes += Quotes(lines[taken++]);
        }

        return quotes % 2 == 0 && Split(string.Join('\n', lines.Take(taken))) is { } joined && !SwallowsARow(joined)
            ? (joined, taken)
            : (null, 1);
    }

    private static int Quotes(string line) => line.AsSpan().Count('"');

    /// <summary>
    /// Two stray quotes on different lines look like one cell, which then holds a whole row's delimiters.
    /// </summary>
    private bool SwallowsARow(Cell[] cells) =>
        cells.Any(cell => cell.Text.AsSpan().Count(_delimiter) >= cells.Length - 1);

    private Cell[]? Split(string row)
    {
        if (!row.Contains('"'))
        {
            return Array.ConvertAll(row.Split(_delimiter, MostCells), Cell.Of);
        }

        _broken = false;
        using var parser = new CsvParser(new StringReader(row), _configuration);
        var cells = parser.Read() ? parser.Record : null;
        return cells is null || _broken || parser.Read() ? null : [.. cells.Take(MostCells).Select(Cell.Of)];
    }
}
