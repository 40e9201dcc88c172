using System.Text.Json;
using Billing.Pricing.Months;

namespace Billing.Pricing.Bills;

/// <summary>One input that differs between two ratings of a month.</summary>
/// <param name="Before">Null if it played no part before.</param>
/// <param name="After">Null if it plays no part now.</param>
/// <param name="Source">Where the new value came from.</param>
public sealed record Reason(InputKind Kind, string Input, string? Before, string? After, string? Source)
{
    public string Text =>
        (Before, After) switch
        {
            (null, _) => $"{Input} now applies, at {After}",
            (_, null) => $"{Input} no longer applies",
            _ => $"{Input} changed from {Before} to {After}",
        };
}

/// <summary>Says why a month was rated again, by comparing the inputs that its lines kept.</summary>
public static class Reasons
{
    private const string KwhByPart = "kWh in each part of the month";

    public static IReadOnlyList<Reason> Between(MonthCost before, MonthCost after)
    {
        var (old, now) = (FactsOf(before), FactsOf(after));
        var reasons = now.Concat(old)
            .Select(same => same.Key)
            .Distinct()
            .Select(key => new Reason(
                key.Kind,
                key.Name,
                ValueOf(old[key]),
                ValueOf(now[key]),
                NewSourceOf(now[key], old[key])
            ))
            .Where(reason => reason.Before != reason.After)
            .OrderBy(reason => reason.Kind)
            .ToList();

        // Energy that moves between the parts of a month is worth naming only when nothing else explains the change.
        if (reasons.Count > 1)
        {
            reasons.RemoveAll(reason => reason.Input == KwhByPart);
        }

        // A new contract datum brings other rates and bands with it: they are its effects, not further reasons.
        return reasons.Exists(reason => reason.Kind == InputKind.Contract)
            ? after.Lines.Count == 0
                ? reasons.FindAll(reason => reason.Input == "days of supply")
                : reasons.FindAll(reason =>
                    reason.Kind is InputKind.Contract or InputKind.Consumption
                    || reason is { Before: not null, After: not null }
                )
            : reasons;
    }

    private static ILookup<(InputKind Kind, string Name), Fact> FactsOf(MonthCost cost) =>
        Facts(cost).ToLookup(fact => (fact.Kind, fact.Name));

    private static string? ValueOf(IEnumerable<Fact> facts) =>
        facts.Any() ? string.Join(", then ", facts.Select(fact => fact.Value).Distinct()) : null;

    private static string? NewSourceOf(IEnumerable<Fact> now, IEnumerable<Fact> old) =>
        now.ExceptBy(old.Select(fact => fact.Source), fact => fact.Source).Concat(now).FirstOrDefault()?.Source;

    /// <summary>
    /// A rate that held for only some of its line's days says for how many, since they too make the amount.
    /// </summary>
    private static string ValueOf(Input input, Line line) =>
        line
            .Inputs.Where(days =>
                line.Inputs.Any(rate => rate.Value == input.Value && days.Name == rate.Name + PricingPeriod.DaysSuffix)
            )
            .Sum(days => days.Value)
            is var count
        && input.Kind == InputKind.Rate
        && count > 0
        && count < line.Days.Count
            ? $"{input.Value.Plain()} for {count.Plain()} days"
            : input.Value.Plain();

    private static IEnumerable<Fact> Facts(MonthCost cost)
    {
        var inputs = cost.Lines.SelectMany(line => line.Inputs, (line, input) => (Line: line, Input: input)).ToList();
        var (meter, contract) = (SourceOf("kwh"), SourceOf("kw"));
        yield return new Fact(InputKind.Consumption, "kWh", cost.Kwh.Plain(), meter);
        yield return new Fact(InputKind.Consumption, "estimated kWh", cost.EstimatedKwh.Plain(), meter);
        yield return new Fact(
            InputKind.Consumption,
            KwhByPart,
            string.Join(
                ", then ",
                cost.Lines.Where(line => line.Component == "ENERGY").Select(line => line.Quantity.Plain())
            ),
            meter
        );

        foreach (var (line, input) in inputs)
        {
            var name = (input.Kind, input.Name) switch
            {
                (InputKind.Consumption, "kwh") when line is { Component: "ENERGY", Band: not (null or Band.F0) } =>
                    $"kWh in {line.Band}",
                (InputKind.Consumption, "kvarh") => $"kvarh in {line.Band}",
                (InputKind.Consumption, "peak_kw") => "peak kW",
                (InputKind.Price, _) => input.Name.Replace('_', ' ').Replace("pun", "PUN", StringComparison.Ordinal),
                (InputKind.Rate, _) when input.Name.EndsWith(PricingPeriod.DaysSuffix, StringComparison.Ordinal) =>
                    null,
                (InputKind.Rate, _) when input.Name.StartsWith("LOSSES", StringComparison.Ordinal) => "LOSSES",
                (InputKind.Rate, _) => $"{line.Component} ({line.Quota.Word()})",
                _ => null,
            };
            if (name is not null)
            {
                yield return new Fact(input.Kind, name, ValueOf(input, line), input.Source);
            }
        }

        foreach (var rate in cost.Lines.Select(line => line.VatRate).OfType<decimal>())
        {
            yield return new Fact(InputKind.Rate, "VAT", rate.Plain(), null);
        }

        foreach (var terms in cost.Terms)
        {
            foreach (
                var field in JsonSerializer
                    .SerializeToElement(terms, BillingJson.Options)
                    .EnumerateObject()
                    .Where(field => field.Name is not ("from" or "annual_kwh"))
            )
            {
                var value =
                    field.Name == "offer" ? $"{terms.Offer.Id} version {terms.Offer.Version}"
                    : field.Value.ValueKind == JsonValueKind.Number ? field.Value.GetDecimal().Plain()
                    : field.Value.GetRawText().Trim('"');
                yield return new Fact(InputKind.Contract, field.Name, value, contract);
            }
        }

        foreach (
            var (_, terms) in cost
                .Terms.Zip(cost.Terms.Skip(1))
                .Where(pair =>
                    pair.First with { From = pair.Second.From, AnnualKwh = pair.Second.AnnualKwh } != pair.Second
                )
        )
        {
            yield return new Fact(InputKind.Contract, "a change of terms in mid month", terms.From.Iso(), contract);
        }

        var days =
            cost.Lines.Count == 0
                ? "none"
                : new DayRange(cost.Lines.Min(line => line.Days.From), cost.Lines.Max(line => line.Days.To)).ToString();
        yield return new Fact(InputKind.Contract, "days of supply", days, contract);

        string? SourceOf(string name) => inputs.Find(each => each.Input.Name == name).Input?.Source;
    }

    private sealed record Fact(InputKind Kind, string Name, string Value, string? Source);
}
