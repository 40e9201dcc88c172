namespace Billing.Inputs.Tables;

/// <summary>
/// The columns by which a kind of table is recognised, in any order.
/// Other spellings of a column follow its name after <c>|</c>.
/// </summary>
/// <param name="Title">What messages call it.</param>
internal sealed record Layout(string Title, IReadOnlyList<string> Required, params IReadOnlyList<string> Optional)
{
    private const char SpellingSeparator = '|';

    private readonly Dictionary<string, string> _columnsByKey = IndexByKey([.. Required, .. Optional]);

    /// <summary>
    /// The decimal mark of the file's publisher. It settles <c>1,500</c> where the file shows no other.
    /// </summary>
    public char? UsualDecimalMark { get; init; }

    /// <summary>The publisher adds columns that billing has no use for, so they deserve no note.</summary>
    public bool HasOtherColumns { get; init; }

    /// <summary>The publisher ends each row, but not the header, with a delimiter.</summary>
    public bool HasTrailingDelimiter { get; init; }

    /// <summary>Only letters and digits tell headings apart.</summary>
    public static string ToKey(string heading) => string.Concat(heading.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The name of the column that a heading's key stands for, if there is one.</summary>
    public string? FindColumn(string key) => _columnsByKey.GetValueOrDefault(key);

    public List<string> FindMissingColumns(IEnumerable<string> keys)
    {
        var present = keys.Select(FindColumn).OfType<string>();
        return [.. Required.Select(FirstSpelling).Except(present)];
    }

    private static Dictionary<string, string> IndexByKey(string[] columns)
    {
        var columnsByKey = new Dictionary<string, string>();
        foreach (var column in columns)
        {
            foreach (var spelling in column.Split(SpellingSeparator))
            {
                columnsByKey.Add(ToKey(spelling), FirstSpelling(column));
            }
        }

        return columnsByKey;
    }

    private static string FirstSpelling(string column) => column.Split(SpellingSeparator)[0];
}
