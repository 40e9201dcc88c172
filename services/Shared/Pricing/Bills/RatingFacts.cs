using System.Text.Json;
using Billing.Pricing.Months;

namespace Billing.Pricing.Bills;

/// <summary>Something that a rating rested on, under the name by which a <see cref="Reason"/> calls it.</summary>
internal sealed record RatingFact(InputKind Kind, string Name, string Value, string? Source);

/// <summary>Lists what a month's cost rested on, in words that can be compared with another rating's.</summary>
internal static class RatingFacts
{
    public const string KwhByPart = "kWh in each part of the month";
    public const string DaysOfSupply = "days of supply";

    public static List<RatingFact> List(MonthCost cost)
    {
        var meterSource = FindSource(cost, "kwh");
        var contractSource = FindSource(cost, "kw");
        return
        [
            .. ListConsumption(cost, meterSource),
            .. cost.Lines.SelectMany(ListInputs),
            .. ListVatRates(cost),
            .. cost.Terms.SelectMany(terms => ListTerms(terms, contractSource)),
            .. ListChangesOfTerms(cost, contractSource),
            new RatingFact(InputKind.Contract, DaysOfSupply, DescribeDays(cost), contractSource),
        ];
    }

    private static string? FindSource(MonthCost cost, string inputName) =>
        cost.Lines.SelectMany(line => line.Inputs).FirstOrDefault(input => input.Name == inputName)?.Source;

    private static IEnumerable<RatingFact> ListConsumption(MonthCost cost, string? source)
    {
        var kwhByPart = cost.Lines.Where(line => line.Component == "ENERGY").Select(line => line.Quantity.Plain());
        yield return new RatingFact(InputKind.Consumption, "kWh", cost.Kwh.Plain(), source);
        yield return new RatingFact(InputKind.Consumption, "estimated kWh", cost.EstimatedKwh.Plain(), source);
        yield return new RatingFact(InputKind.Consumption, KwhByPart, string.Join(", then ", kwhByPart), source);
    }

    private static IEnumerable<RatingFact> ListInputs(Line line)
    {
        foreach (var input in line.Inputs)
        {
            if (NameInput(input, line) is { } name)
            {
                yield return new RatingFact(input.Kind, name, DescribeValue(input, line), input.Source);
            }
        }
    }

    /// <returns>Null for an input that other facts already stand for.</returns>
    private static string? NameInput(Input input, Line line) =>
        input.Kind switch
        {
            InputKind.Consumption => NameConsumption(input, line),
            InputKind.Price => input.Name.Replace('_', ' ').Replace("pun", "PUN", StringComparison.Ordinal),
            InputKind.Rate => NameRate(input, line),
            InputKind.Contract or InputKind.Amount => null,
        };

    private static string? NameConsumption(Input input, Line line) =>
        input.Name switch
        {
            "kwh" when line is { Component: "ENERGY", Band: not (null or Band.F0) } => $"kWh in {line.Band}",
            "kvarh" => $"kvarh in {line.Band}",
            "peak_kw" => "peak kW",
            _ => null,
        };

    private static string? NameRate(Input input, Line line)
    {
        if (input.Name.EndsWith(RateCard.DaysSuffix, StringComparison.Ordinal))
        {
            return null;
        }

        var isLossRate = input.Name.StartsWith("LOSSES", StringComparison.Ordinal);
        return isLossRate ? "LOSSES" : $"{line.Component} ({line.Quota.Word()})";
    }

    /// <summary>
    /// A rate that held for only some of its line's days says for how many, since they too make the amount.
    /// </summary>
    private static string DescribeValue(Input input, Line line)
    {
        var value = input.Value.Plain();
        if (input.Kind != InputKind.Rate)
        {
            return value;
        }

        var days = CountDaysAt(input.Value, line);
        var heldOnSomeDays = days > 0 && days < line.Days.Count;
        return heldOnSomeDays ? $"{value} for {days.Plain()} days" : value;
    }

    /// <returns>Zero if the line's rate did not change, since it then has no inputs that count days.</returns>
    private static decimal CountDaysAt(decimal rate, Line line)
    {
        var dayCountNames = line
            .Inputs.Where(input => input.Value == rate)
            .Select(input => input.Name + RateCard.DaysSuffix)
            .ToList();
        return line.Inputs.Where(input => dayCountNames.Contains(input.Name)).Sum(input => input.Value);
    }

    private static IEnumerable<RatingFact> ListVatRates(MonthCost cost)
    {
        var rates = cost.Lines.Select(line => line.VatRate).OfType<decimal>();
        return rates.Select(rate => new RatingFact(InputKind.Rate, "VAT", rate.Plain(), null));
    }

    /// <summary>Every field of the terms as JSON names it, but the two that play no part in a price.</summary>
    private static IEnumerable<RatingFact> ListTerms(Terms terms, string? source)
    {
        var fields = JsonSerializer.SerializeToElement(terms, BillingJson.Options).EnumerateObject();
        return fields
            .Where(field => field.Name is not ("from" or "annual_kwh"))
            .Select(field => new RatingFact(InputKind.Contract, field.Name, DescribeField(field, terms), source));
    }

    private static string DescribeField(JsonProperty field, Terms terms) =>
        field switch
        {
            { Name: "offer" } => $"{terms.Offer.Id} version {terms.Offer.Version}",
            { Value.ValueKind: JsonValueKind.Number } => field.Value.GetDecimal().Plain(),
            _ => field.Value.GetRawText().Trim('"'),
        };

    private static IEnumerable<RatingFact> ListChangesOfTerms(MonthCost cost, string? source)
    {
        foreach (var (earlier, later) in cost.Terms.Zip(cost.Terms.Skip(1)))
        {
            var carriedOn = earlier with { From = later.From, AnnualKwh = later.AnnualKwh };
            if (later != carriedOn)
            {
                yield return new RatingFact(
                    InputKind.Contract,
                    "a change of terms in mid month",
                    later.From.Iso(),
                    source
                );
            }
        }
    }

    private static string DescribeDays(MonthCost cost)
    {
        if (cost.Lines.Count == 0)
        {
            return "none";
        }

        var first = cost.Lines.Min(line => line.Days.From);
        var last = cost.Lines.Max(line => line.Days.To);
        return new DayRange(first, last).ToString();
    }
}
