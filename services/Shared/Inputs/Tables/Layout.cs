namespace Billing.Inputs.Tables;

/// <summary>
/// The columns by which a kind of table is recognised, in any order. Other spellings of a column follow its name after
/// <c>|</c>.
/// </summary>
/// <param name="Title">What messages call it.</param>
internal sealed record Layout(string Title, IReadOnlyList<string> Required, params IReadOnlyList<string> Optional)
{
    private readonly Dictionary<string, string> _columns = Required
        .Concat(Optional)
        .SelectMany(column => column.Split('|').Select(spelling => (Key: KeyOf(spelling), Name: NameOf(column))))
        .ToDictionary();

    /// <summary>
    /// The decimal mark of the file's publisher. It settles <c>1,500</c> where the file shows no other.
    /// </summary>
    public char? UsualMark { get; init; }

    /// <summary>The publisher adds columns that billing has no use for, so they deserve no note.</summary>
    public bool HasOtherColumns { get; init; }

    /// <summary>The publisher ends each row, but not the header, with a delimiter.</summary>
    public bool HasTrailingDelimiter { get; init; }

    /// <summary>Only letters and digits tell headings apart.</summary>
    public static string KeyOf(string heading) => string.Concat(heading.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public string? ColumnOf(string key) => _columns.GetValueOrDefault(key);

    public List<string> MissingFrom(IEnumerable<string> keys) =>
        [.. Required.Select(NameOf).Except(keys.Select(ColumnOf).OfType<string>())];

    private static string NameOf(string column) => column.Split('|')[0];
}
