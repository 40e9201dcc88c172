using System.Globalization;
using System.Text.Json.Nodes;
using Billing.Cli.Api;

namespace Billing.Cli.Simulation.Drills;

/// <summary>All that a replay came to which must not depend on what died, or on the order of the messages.</summary>
internal sealed class ReplayOutcome
{
    private const int LongestValue = 160;

    // As text, which takes a tenth of the memory.
    private readonly Dictionary<string, string> _records = [];
    private readonly List<string> _numbers = [];
    private (int Supplies, int Years, int Steps, decimal Total) _sums;

    public string Summary =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{_numbers.Count} bills for {_sums.Total:N2} EUR, {_sums.Years} plan years with {_sums.Steps} steps, {_sums.Supplies} balances"
        );

    /// <param name="bills">The lines of <c>bills.jsonl</c>.</param>
    public static async Task<ReplayOutcome> Read(ApiClient api, IEnumerable<string> bills, int refusals)
    {
        var outcome = new ReplayOutcome();
        outcome.Add("refusals", refusals);
        foreach (var bill in bills)
        {
            outcome.AddBill(JsonNode.Parse(bill)!);
        }

        await foreach (var some in api.ListAll("supplies").Select(supply => supply["id"]!.ToString()).Chunk(8))
        {
            foreach (
                var (id, plan, statement) in await Task.WhenAll(
                    some.Select(async id =>
                        (id, await api.Get($"supplies/{id}/plan"), await api.Get($"supplies/{id}/statement"))
                    )
                )
            )
            {
                outcome.AddSupply(id, plan, statement);
            }
        }

        await foreach (var debt in api.ListAll("debts"))
        {
            outcome.Add($"debt {debt["bill"]}", debt);
        }

        await foreach (var hold in api.ListAll("holds"))
        {
            outcome.Add($"hold of {hold["supply"]}", Without(hold, "draft"));
        }

        await foreach (var letter in api.ListAll("documents").Where(document => document["kind"]!.ToString() != "bill"))
        {
            outcome.Add($"letter {letter["id"]}", letter["kind"]!);
        }

        return outcome;
    }

    /// <summary>
    /// A rating's version is left out: it counts the ratings on the way, and two inputs that arrive together may make
    /// one or two.
    /// </summary>
    public void AddBill(JsonNode bill)
    {
        foreach (var month in bill["months"]!.AsArray().Concat(bill["recalculated"]!.AsArray()))
        {
            Without(month!, "version", "from_version", "to_version");
        }

        _numbers.Add(bill["number"]!.ToString());
        _sums.Total += (decimal)bill["total"]!;
        Add($"bill {_numbers[^1]}", bill);
    }

    public void AddSupply(string id, JsonNode plan, JsonNode statement)
    {
        var years = plan["years"]!.AsArray();
        _sums = (
            _sums.Supplies + 1,
            _sums.Years + years.Count,
            _sums.Steps + years.Sum(year => year!["history"]?.AsArray().Count ?? 0),
            _sums.Total
        );
        Add($"plan of {id}", plan);
        Add($"statement of {id}", statement);
    }

    /// <summary>Each year's numbers must run from 1, each once.</summary>
    public IEnumerable<string> NumberingFaults() =>
        [
            .. _numbers
                .CountBy(number => number)
                .Where(each => each.Value > 1)
                .Select(each => $"the number {each.Key} is given {each.Value} times"),
            .. _numbers
                .Select(number => number.Split('-'))
                .GroupBy(parts => parts[0], parts => int.Parse(parts[1], CultureInfo.InvariantCulture))
                .SelectMany(
                    year => Enumerable.Range(1, year.Max()).Except(year),
                    (year, counter) => $"the number {year.Key}-{counter:D6} is skipped"
                ),
        ];

    /// <returns>A line for each record that differs, with the first field that does.</returns>
    public IEnumerable<string> DifferencesFrom(ReplayOutcome right) =>
        right
            ._records.Keys.Union(_records.Keys)
            .Select(name =>
                !_records.TryGetValue(name, out var found) ? $"{name} is missing"
                : !right._records.TryGetValue(name, out var expected) ? $"{name} should not exist"
                : found == expected ? null
                : Differences(JsonNode.Parse(expected), JsonNode.Parse(found), "")
                    .Select(difference => $"{name}: {difference}")
                    .FirstOrDefault()
            )
            .OfType<string>();

    private static IEnumerable<string> Differences(JsonNode? expected, JsonNode? found, string path) =>
        (expected, found) switch
        {
            (JsonObject one, JsonObject other) => one.Concat(other)
                .Select(field => field.Key)
                .Distinct()
                .SelectMany(key => Differences(one[key], other[key], $"{path}.{key}")),
            (JsonArray one, JsonArray other) => Enumerable
                .Range(0, Math.Max(one.Count, other.Count))
                .SelectMany(n => Differences(one.ElementAtOrDefault(n), other.ElementAtOrDefault(n), $"{path}[{n}]")),
            _ => JsonNode.DeepEquals(expected, found)
                ? []
                : [$"{path.TrimStart('.')} is {Shown(found)}, not {Shown(expected)}".TrimStart()],
        };

    private static string Shown(JsonNode? value) =>
        string.Concat((value?.ToJsonString(BillingJson.Options) ?? "absent").Take(LongestValue));

    private static JsonNode Without(JsonNode record, params string[] fields)
    {
        Array.ForEach(fields, field => record.AsObject().Remove(field));
        return record;
    }

    private void Add(string name, JsonNode record) => _records[name] = record.ToJsonString();
}
