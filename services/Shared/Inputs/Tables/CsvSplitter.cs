using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Billing.Inputs.Tables;

/// <param name="Cells">Null if the row's quotes are broken.</param>
/// <param name="Lines">How many lines of the file the row takes.</param>
internal readonly record struct CsvRow(Cell[]? Cells, int Lines);

/// <summary>
/// Splits one row into cells. The parser only ever sees that row's lines, so it cannot run on into the next.
/// </summary>
internal sealed class CsvSplitter
{
    /// <summary>Enough to tell that a row is too wide.</summary>
    private const int MostCells = Limits.Columns + 1;

    private static readonly CsvRow BrokenRow = new(Cells: null, Lines: 1);

    private readonly char _delimiter;
    private readonly CsvConfiguration _configuration;
    private bool _sawBrokenQuotes;

    public CsvSplitter(char delimiter)
    {
        _delimiter = delimiter;
        _configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' ', '\u00A0'],
            BufferSize = 1024,
            BadDataFound = NoteBadCell,
        };
    }

    /// <summary>The row that starts on the first of the lines.</summary>
    public CsvRow SplitFirstRow(List<string> lines) =>
        Split(lines[0]) is { } cells ? new CsvRow(cells, Lines: 1) : SplitAcrossLines(lines);

    private static int CountQuotes(string line) => line.AsSpan().Count('"');

    /// <summary>
    /// A quoted cell may hold line breaks. The row then ends on the first line that evens out the quotes.
    /// </summary>
    private CsvRow SplitAcrossLines(List<string> lines)
    {
        var taken = 1;
        var quotes = CountQuotes(lines[0]);
        while (int.IsOddInteger(quotes) && taken < lines.Count)
        {
            quotes += CountQuotes(lines[taken]);
            taken++;
        }

        if (int.IsOddInteger(quotes))
        {
            return BrokenRow;
        }

        var cells = Split(string.Join('\n', lines.Take(taken)));
        return cells is null || SwallowsARow(cells) ? BrokenRow : new CsvRow(cells, taken);
    }

    /// <summary>Two stray quotes on different lines look like one cell, which holds a whole row's delimiters.</summary>
    private bool SwallowsARow(Cell[] cells) =>
        cells.Any(cell => cell.Text.AsSpan().Count(_delimiter) >= cells.Length - 1);

    /// <returns>Null unless the text is exactly one row, with its quotes in order.</returns>
    private Cell[]? Split(string row)
    {
        if (!row.Contains('"'))
        {
            return Array.ConvertAll(row.Split(_delimiter, MostCells), Cell.FromText);
        }

        _sawBrokenQuotes = false;
        using var parser = new CsvParser(new StringReader(row), _configuration);
        var texts = parser.Read() ? parser.Record : null;
        if (texts is null || _sawBrokenQuotes)
        {
            return null;
        }

        var hasSecondRow = parser.Read();
        return hasSecondRow ? null : [.. texts.Take(MostCells).Select(Cell.FromText)];
    }

    private void NoteBadCell(BadDataFoundArgs cell)
    {
        // A quote inside an unquoted cell, as in Bar "Sport", is just a character.
        if (cell.Field.TrimStart().StartsWith('"'))
        {
            _sawBrokenQuotes = true;
        }
    }
}
