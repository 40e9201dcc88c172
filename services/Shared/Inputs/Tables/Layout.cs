using Billing.Inputs.Values;

namespace Billing.Inputs.Tables;

/// <summary>
/// The columns by which a kind of table is recognised, in any order.
/// Other spellings of a column follow its name after <c>|</c>.
/// </summary>
/// <param name="Title">What messages call it.</param>
internal sealed record Layout(string Title, IReadOnlyList<string> Required, params IReadOnlyList<string> Optional)
{
    private const char SpellingSeparator = '|';

    private readonly ILookup<string, string> _columnsByKey = IndexByKey([.. Required, .. Optional]);

    /// <summary>
    /// The decimal mark of the file's publisher. It settles <c>1,500</c> where the file shows no other.
    /// </summary>
    public char? UsualDecimalMark { get; init; }

    /// <summary>The publisher adds columns that billing has no use for, so they deserve no note.</summary>
    public bool HasOtherColumns { get; init; }

    /// <summary>The publisher ends each row, but not the header, with a delimiter.</summary>
    public bool HasTrailingDelimiter { get; init; }

    /// <summary>The office makes the table itself, so data in it that is not read may be a loss.</summary>
    public bool IsKeptByOffice { get; init; }

    /// <summary>
    /// For an optional column that changes bills, the starts of words that suggest it in an unknown heading.
    /// </summary>
    public IReadOnlyDictionary<string, string[]> Clues { get; init; } = new Dictionary<string, string[]>();

    /// <summary>A column whose every spelling may be followed by its unit, as in <c>Potenza (kW)</c>.</summary>
    public static string WithUnit(string column, params string[] units)
    {
        var withUnits = column
            .Split(SpellingSeparator)
            .SelectMany(_ => units, (spelling, unit) => $"{spelling} {unit}");
        return string.Join(SpellingSeparator, [column, .. withUnits]);
    }

    public static string InEuros(string column) => WithUnit(column, "EUR", "euro");

    /// <summary>Whether the heading is the column's own name, and not another spelling of it.</summary>
    public static bool IsOwnName(Heading heading, string column) => heading.Key == Spelling.ToKey(column);

    /// <summary>The columns that a heading can stand for, the required ones first.</summary>
    public List<string> FindColumns(Heading heading) =>
        [.. _columnsByKey[heading.Key].Where(column => !heading.IsLeftOut || IsOwnName(heading, column))];

    public List<string> FindMissingColumns(IEnumerable<Heading> headings) =>
        [.. Required.Select(FirstSpelling).Except(headings.SelectMany(FindColumns))];

    private static ILookup<string, string> IndexByKey(string[] columns)
    {
        var spellings = columns.SelectMany(
            column => column.Split(SpellingSeparator),
            (column, spelling) => (Key: Spelling.ToKey(spelling), Column: FirstSpelling(column))
        );
        return spellings.Distinct().ToLookup(spelling => spelling.Key, spelling => spelling.Column);
    }

    private static string FirstSpelling(string column) => column.Split(SpellingSeparator)[0];
}
