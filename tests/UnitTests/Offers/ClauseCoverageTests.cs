using System.Globalization;
using System.Text.RegularExpressions;

namespace Billing.UnitTests.Offers;

public partial class ClauseCoverageTests
{
    [Fact]
    public void Every_clause_in_the_docs_has_a_test_whose_name_starts_with_its_label()
    {
        List<string> labels =
        [
            .. Row()
                .Matches(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "clauses.md")))
                .SelectMany(LabelsOf),
        ];
        var tests = GetType()
            .Assembly.GetTypes()
            .SelectMany(type => type.GetMethods())
            .Where(method => method.IsDefined(typeof(FactAttribute), inherit: false));

        Assert.Superset(new HashSet<string> { "P1", "P9", "P13", "D5", "N10" }, labels.ToHashSet());
        Assert.Empty(labels.Except(tests.Select(test => test.Name.Split('_')[0])));
    }

    /// <summary>A row is for one clause, or for a range such as P5-P13.</summary>
    private static IEnumerable<string> LabelsOf(Match row)
    {
        var numbers = row.Groups["number"]
            .Captures.Select(number => int.Parse(number.Value, CultureInfo.InvariantCulture))
            .ToList();
        return Enumerable
            .Range(numbers[0], numbers[^1] - numbers[0] + 1)
            .Select(number => $"{row.Groups["offer"].Value}{number}");
    }

    [GeneratedRegex(@"^\| (?<offer>[A-Z])(?<number>\d+)(?:-[A-Z](?<number>\d+))? \|", RegexOptions.Multiline)]
    private static partial Regex Row();
}
