using System.Diagnostics;
using Billing.Inputs.Orders;
using Billing.Inputs.Tables;
using Billing.Inputs.Values;

namespace Billing.Inputs.Supplies;

/// <summary>
/// A replay's <c>events.csv</c>. Each value is checked, and passed on in one spelling: lower case, decimal points,
/// ISO dates.
/// </summary>
internal static class EventsTable
{
    private const string SelfReading = "self-reading";

    /// <summary>For each event, what checks its value and spells it. Null for an event that has no value.</summary>
    private static readonly Dictionary<string, Func<Field, string>?> Normalisers = new()
    {
        [SelfReading] = NormaliseSelfReading,
        ["end"] = null,
        ["payment-option"] = value => value.ToEnum<PaymentOption>().Word(),
        ["cushion-choice"] = value => value.ToOneOf("reduce", "payout"),
        ["sii-data"] = NormaliseSiiData,
        ["mismatch-choice"] = value => value.ToOneOf("keep", "recalculate", "variable"),
        ["renewal-notice"] = NormaliseRenewalNotice,
        ["meter-replaced"] = value => value.ToEnum<Treatment>().Word(),
        ["distributor-charge"] = value => value.ToNumber(Bounds.Euros).Plain(),
        ["unpaid"] = null,
    };

    public static Layout Layout { get; } = new("events", Required: ["date", "pod", "event"], Optional: ["value"]);

    public static FileContent Read(Table table, ReadContext context) => new EventsContent(table.Read(ReadEvent));

    private static SupplyEvent ReadEvent(TableRow row)
    {
        var name = row.Required("event").ToOneOf([.. Normalisers.Keys]);
        var value = ReadValue(row, name);
        return new SupplyEvent(row.Required("date").ToDay(), row.Required("pod").ToPod(), name, value)
        {
            Registers = name == SelfReading ? ReadRegisters(row.Required("value")) : null,
        };
    }

    private static string ReadValue(TableRow row, string eventName)
    {
        if (Normalisers[eventName] is { } normalise)
        {
            return normalise(row.Required("value"));
        }

        if (row.Optional("value") is { } unexpected)
        {
            throw unexpected.Refusal($"is not expected: {eventName} has no value");
        }

        return "";
    }

    private static Registers ReadRegisters(Field value)
    {
        var kwh = ParseOneOrThreeRegisters(value);
        return kwh is [var f1, var f2, var f3]
            ? new Registers { Active = new BandRegisters(f1, f2, f3) }
            : new Registers { Total = kwh[0] };
    }

    private static decimal[] ParseOneOrThreeRegisters(Field value)
    {
        var parts = value.Text.Split('/', StringSplitOptions.TrimEntries);
        if (parts.Length is not (1 or 3))
        {
            throw value.Refusal("is neither one register nor three, as in 1200/800/950");
        }

        return [.. parts.Select(part => TableNotation.ParseEnteredKwh(value with { Text = part }))];
    }

    private static string NormaliseSelfReading(Field value) =>
        string.Join('/', ParseOneOrThreeRegisters(value).Select(kwh => kwh.Plain()));

    private static string NormaliseSiiData(Field value)
    {
        var pairs = ParsePairs(value, "annual_kwh", "kw", "use");
        return string.Join(' ', pairs.Values.Select(NormaliseSiiPair));
    }

    private static string NormaliseSiiPair(Field pair) =>
        pair.Name switch
        {
            "annual_kwh" => $"annual_kwh={TableNotation.ParseEnteredKwh(pair).Plain()}",
            "kw" => $"kw={pair.ToNumber(Bounds.ContractKw).Plain()}",
            "use" => $"use={pair.ToEnum<Use>().Word()}",
            var other => throw new UnreachableException($"The key {other} of sii-data has no spelling."),
        };

    private static string NormaliseRenewalNotice(Field value)
    {
        var pairs = ParsePairs(value, "offer", "from");
        var hasBothKeys = pairs.Count == 2;
        if (!hasBothKeys || !Printable.IsPrintable(pairs["offer"].Text, OrderRules.LongestOfferId))
        {
            throw value.Refusal("is not like offer=ID from=2026-01-01");
        }

        return $"offer={pairs["offer"].Text.ToLowerInvariant()} from={pairs["from"].ToDay().Iso()}";
    }

    /// <summary>Reads <c>key=value key=value</c>, in the order in which it is written.</summary>
    private static OrderedDictionary<string, Field> ParsePairs(Field value, params string[] keys)
    {
        var withoutSpacesAroundEquals = string.Join('=', value.Text.Split('=', StringSplitOptions.TrimEntries));
        var pairs = new OrderedDictionary<string, Field>();
        foreach (var pair in withoutSpacesAroundEquals.Split(' '))
        {
            if (pair.Split('=') is not [var writtenKey, var text] || text == "")
            {
                throw RefuseAsMalformed();
            }

            var key = (value with { Text = writtenKey }).ToOneOf(keys);
            if (!pairs.TryAdd(key, value with { Name = key, Text = text }))
            {
                throw RefuseAsMalformed();
            }
        }

        return pairs;

        RefusalException RefuseAsMalformed() =>
            value.Refusal($"is not a list of key=value, with each of {string.Join(", ", keys)} at most once");
    }
}
