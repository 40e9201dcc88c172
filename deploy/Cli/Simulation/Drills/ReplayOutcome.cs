using System.Globalization;
using System.Text.Json.Nodes;
using Billing.Cli.Api;

namespace Billing.Cli.Simulation.Drills;

/// <summary>All that a replay came to which must not depend on what died, or on the order of the messages.</summary>
internal sealed class ReplayOutcome
{
    private const int SuppliesReadAtOnce = 8;

    // As text, which takes a tenth of the memory.
    private readonly Dictionary<string, string> _records = [];
    private readonly List<string> _billNumbers = [];
    private decimal _total;
    private int _supplies;
    private int _planYears;
    private int _planSteps;

    public string Summary =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{_billNumbers.Count} bills for {_total:N2} EUR, "
                + $"{_planYears} plan years with {_planSteps} steps, {_supplies} balances"
        );

    /// <param name="bills">The lines of <c>bills.jsonl</c>.</param>
    public static async Task<ReplayOutcome> Read(ApiClient api, IEnumerable<string> bills, int refusals)
    {
        var outcome = new ReplayOutcome();
        outcome.Add("refusals", refusals);
        foreach (var line in bills)
        {
            outcome.AddBill(JsonNode.Parse(line) ?? throw new InvalidDataException("A bill is null."));
        }

        await foreach (var supplies in api.ListAll("supplies").Chunk(SuppliesReadAtOnce))
        {
            foreach (var supply in await Task.WhenAll(supplies.Select(supply => ReadSupply(api, supply.GetText("id")))))
            {
                outcome.AddSupply(supply.Id, supply.Plan, supply.Statement);
            }
        }

        await foreach (var debt in api.ListAll("debts"))
        {
            outcome.Add($"debt {debt["bill"]}", debt);
        }

        await foreach (var hold in api.ListAll("holds"))
        {
            RemoveFields(hold, "draft");
            outcome.Add($"hold of {hold["supply"]}", hold);
        }

        await foreach (var letter in api.ListAll("documents").Where(document => document.GetText("kind") != "bill"))
        {
            outcome.Add($"letter {letter["id"]}", letter.GetRequired("kind"));
        }

        return outcome;
    }

    /// <summary>
    /// A rating's version is left out: it counts the ratings on the way, and two inputs that arrive together may make
    /// one or two.
    /// </summary>
    public void AddBill(JsonNode bill)
    {
        foreach (var month in bill.GetItems("months").Concat(bill.GetItems("recalculated")))
        {
            RemoveFields(month, "version", "from_version", "to_version");
        }

        var number = bill.GetText("number");
        _billNumbers.Add(number);
        _total += bill.GetDecimal("total");
        Add($"bill {number}", bill);
    }

    public void AddSupply(string id, JsonNode plan, JsonNode statement)
    {
        var years = plan.GetItems("years");
        _supplies++;
        _planYears += years.Count;
        _planSteps += years.Sum(year => year["history"]?.AsArray().Count ?? 0);
        Add($"plan of {id}", plan);
        Add($"statement of {id}", statement);
    }

    /// <summary>Each year's numbers must run from 1, each once.</summary>
    public IEnumerable<string> NumberingFaults() => [.. FindRepeatedNumbers(), .. FindSkippedNumbers()];

    /// <returns>A line for each record that differs, with the first field that does.</returns>
    public IEnumerable<string> DifferencesFrom(ReplayOutcome expected)
    {
        var names = expected._records.Keys.Union(_records.Keys);
        return names.Select(name => FindDifference(name, expected)).OfType<string>();
    }

    private static async Task<SupplyRecords> ReadSupply(ApiClient api, string id)
    {
        var plan = await api.Get($"supplies/{id}/plan");
        var statement = await api.Get($"supplies/{id}/statement");
        return new SupplyRecords(id, plan, statement);
    }

    private static void RemoveFields(JsonNode record, params string[] fields)
    {
        foreach (var field in fields)
        {
            record.AsObject().Remove(field);
        }
    }

    private IEnumerable<string> FindRepeatedNumbers() =>
        _billNumbers
            .CountBy(number => number)
            .Where(uses => uses.Value > 1)
            .Select(uses => $"the number {uses.Key} is given {uses.Value} times");

    private IEnumerable<string> FindSkippedNumbers()
    {
        var countersByYear = _billNumbers
            .Select(number => number.Split('-'))
            .GroupBy(parts => parts[0], parts => int.Parse(parts[1], CultureInfo.InvariantCulture));
        foreach (var counters in countersByYear)
        {
            foreach (var skipped in Enumerable.Range(1, counters.Max()).Except(counters))
            {
                yield return $"the number {counters.Key}-{skipped:D6} is skipped";
            }
        }
    }

    private string? FindDifference(string name, ReplayOutcome expected)
    {
        if (!_records.TryGetValue(name, out var actualJson))
        {
            return $"{name} is missing";
        }

        if (!expected._records.TryGetValue(name, out var expectedJson))
        {
            return $"{name} should not exist";
        }

        if (actualJson == expectedJson)
        {
            return null;
        }

        var first = JsonDifferences.Between(JsonNode.Parse(expectedJson), JsonNode.Parse(actualJson)).FirstOrDefault();
        return first is null ? null : $"{name}: {first}";
    }

    private void Add(string name, JsonNode record) => _records[name] = record.ToJsonString();

    private sealed record SupplyRecords(string Id, JsonNode Plan, JsonNode Statement);
}
