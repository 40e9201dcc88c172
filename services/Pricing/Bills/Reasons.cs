using System.Text.Json;

namespace Billing.Pricing.Bills;

/// <summary>One input that differs between two ratings of a month.</summary>
/// <param name="Before">Null if it played no part before.</param>
/// <param name="After">Null if it plays no part now.</param>
/// <param name="Source">Where the new value came from.</param>
public sealed record Reason(InputKind Kind, string Input, string? Before, string? After, string? Source)
{
    public string Text => (Before, After) switch
    {
        (null, _) => $"{Input} now applies, at {After}",
        (_, null) => $"{Input} no longer applies",
        _ => $"{Input} changed from {Before} to {After}",
    };
}

/// <summary>Says why a month was rated again, by comparing the inputs that its lines kept.</summary>
public static class Reasons
{
    public static IReadOnlyList<Reason> Between(MonthCost before, MonthCost after)
    {
        var (old, now) = (FactsOf(before), FactsOf(after));
        var reasons = now.Keys.Union(old.Keys)
            .Select(key => new Reason(key.Kind, key.Name, old.GetValueOrDefault(key)?.Value, now.GetValueOrDefault(key)?.Value, now.GetValueOrDefault(key)?.Source))
            .Where(reason => reason.Before != reason.After)
            .OrderBy(reason => reason.Kind)
            .ToList();

        // A new contract datum brings other rates and bands with it: they are its effects, not further reasons.
        return reasons.Exists(reason => reason.Kind == InputKind.Contract)
            ? after.Lines.Count == 0 ? reasons.FindAll(reason => reason.Input == "days of supply")
                : reasons.FindAll(reason => reason.Kind is InputKind.Contract or InputKind.Consumption || reason is { Before: not null, After: not null })
            : reasons;
    }

    private static Dictionary<(InputKind Kind, string Name), Fact> FactsOf(MonthCost cost) => Facts(cost)
        .GroupBy(fact => (fact.Kind, fact.Name))
        .ToDictionary(same => same.Key, same => same.First() with { Value = string.Join(", then ", same.Select(fact => fact.Value).Distinct()) });

    private static IEnumerable<Fact> Facts(MonthCost cost)
    {
        var inputs = cost.Lines.SelectMany(line => line.Inputs, (line, input) => (Line: line, Input: input)).ToList();
        var (meter, contract) = (SourceOf("kwh"), SourceOf("kw"));
        yield return new Fact(InputKind.Consumption, "kWh", cost.Kwh.Plain(), meter);
        yield return new Fact(InputKind.Consumption, "estimated kWh", cost.EstimatedKwh.Plain(), meter);

        foreach (var (line, input) in inputs)
        {
            var name = (input.Kind, input.Name) switch
            {
                (InputKind.Consumption, "kwh") when line is { Component: "ENERGY", Band: not (null or Band.F0) } => $"kWh in {line.Band}",
                (InputKind.Consumption, "kvarh") => $"kvarh in {line.Band}",
                (InputKind.Consumption, "peak_kw") => "peak kW",
                (InputKind.Price, _) => input.Name.Replace('_', ' ').Replace("pun", "PUN", StringComparison.Ordinal),
                (InputKind.Rate, _) when input.Name.StartsWith("LOSSES", StringComparison.Ordinal) => "LOSSES",
                (InputKind.Rate, _) => $"{line.Component} ({line.Quota.Word()})",
                _ => null,
            };
            if (name is not null)
            {
                yield return new Fact(input.Kind, name, input.Value.Plain(), input.Source);
            }
        }

        foreach (var rate in cost.Lines.Select(line => line.VatRate).OfType<decimal>())
        {
            yield return new Fact(InputKind.Rate, "VAT", rate.Plain(), null);
        }

        foreach (var terms in cost.Terms)
        {
            foreach (var field in JsonSerializer.SerializeToElement(terms, BillingJson.Options).EnumerateObject().Where(field => field.Name is not ("from" or "annual_kwh")))
            {
                var value = field.Name == "offer" ? $"{terms.Offer.Id} version {terms.Offer.Version}"
                    : field.Value.ValueKind == JsonValueKind.Number ? field.Value.GetDecimal().Plain()
                    : field.Value.GetRawText().Trim('"');
                yield return new Fact(InputKind.Contract, field.Name, value, contract);
            }
        }

        foreach (var terms in cost.Terms.Skip(1))
        {
            yield return new Fact(InputKind.Contract, "a change of terms in mid month", terms.From.Iso(), contract);
        }

        var days = cost.Lines.Count == 0 ? "none" : new DayRange(cost.Lines.Min(line => line.Days.From), cost.Lines.Max(line => line.Days.To)).ToString();
        yield return new Fact(InputKind.Contract, "days of supply", days, contract);

        string? SourceOf(string name) => inputs.Find(each => each.Input.Name == name).Input?.Source;
    }

    private sealed record Fact(InputKind Kind, string Name, string Value, string? Source);
}
