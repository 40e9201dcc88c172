using Billing.Inputs.Values;

namespace Billing.Inputs.Tables;

/// <summary>Where each of a layout's columns is in a table, and which of the table's columns are not known.</summary>
internal sealed class Columns
{
    private readonly Layout _layout;
    private readonly List<Heading> _headings;
    private readonly Dictionary<string, int> _indexes = [];

    /// <exception cref="RefusalException">Two headings stand for one column.</exception>
    public Columns(Header header)
    {
        _layout = header.Layout;
        var width = header.Row.Cells.Reverse().SkipWhile(cell => cell.IsEmpty).Count();
        _headings = [.. header.Row.Cells.Take(width).Select(cell => new Heading(cell.Text))];

        var surestFirst = Enumerable.Range(0, width).OrderBy(index => CountMeanings(_headings[index]));
        foreach (var index in surestFirst)
        {
            Place(index, header.Row.Line);
        }

        var unplaced = Enumerable.Range(0, width).Except(_indexes.Values);
        Unknown = [.. unplaced.Where(index => !_headings[index].IsLeftOut).Select(DescribeUnknown)];
    }

    /// <summary>Up to the last column that has a heading.</summary>
    public int Width => _headings.Count;

    public IReadOnlyList<UnknownColumn> Unknown { get; }

    public int? FindIndex(string column) => _indexes.TryGetValue(column, out var index) ? index : null;

    /// <summary>As the file writes it. Empty if the table has no such column.</summary>
    public string GetHeading(string column) => FindIndex(column) is { } index ? _headings[index].Text : "";

    /// <returns>Zero for a column's own name, which comes before any other spelling.</returns>
    private int CountMeanings(Heading heading)
    {
        var columns = _layout.FindColumns(heading);
        return columns.Exists(column => Layout.IsOwnName(heading, column)) ? 0 : columns.Count;
    }

    /// <summary>A heading with two meanings takes the one that no other heading has.</summary>
    private void Place(int index, int line)
    {
        var heading = _headings[index];
        var columns = _layout.FindColumns(heading);
        if (columns.Find(column => !_indexes.ContainsKey(column)) is { } free)
        {
            _indexes.Add(free, index);
            return;
        }

        if (columns is [var taken, ..] && !YieldsToOwnName(heading, taken))
        {
            var rivals = $"{GetHeading(taken).Quoted()}, {heading.Text.Quoted()}";
            throw new RefusalException(
                $"the column {taken} is there twice; put # before the heading that is not to be read: {rivals}",
                line
            );
        }
    }

    /// <summary>Beside <c>customer</c>, a column <c>Cliente</c> is the office's own, and counts as unknown.</summary>
    private bool YieldsToOwnName(Heading heading, string column) =>
        Layout.IsOwnName(_headings[_indexes[column]], column) && !Layout.IsOwnName(heading, column);

    private UnknownColumn DescribeUnknown(int index)
    {
        var heading = _headings[index].Text;
        var words = Spelling.SplitIntoWords(heading).ToList();
        var absent = _layout.Clues.Keys.Where(column => !_indexes.ContainsKey(column));
        var resembled = absent.FirstOrDefault(column => _layout.Clues[column].Any(StartsAWord));
        return new UnknownColumn(index, heading == "" ? $"column {index + 1}" : heading.Quoted(), resembled);

        bool StartsAWord(string clue) => words.Exists(word => word.StartsWith(clue, StringComparison.Ordinal));
    }
}

/// <param name="Name">What messages call it.</param>
/// <param name="Resembles">A column that changes bills, which the table lacks and this one may be meant for.</param>
internal sealed record UnknownColumn(int Index, string Name, string? Resembles);
