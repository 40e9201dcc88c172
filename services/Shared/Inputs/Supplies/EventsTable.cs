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
        ["distributor-charge"] = value => value.ToEuros().Plain(),
        ["unpaid"] = null,
    };

    public static Layout Layout { get; } =
        new(
            "events",
            Required: ["date|Data|Giorno|Data evento", SuppliesLayout.PodColumn, "event|Evento|Tipo evento|Tipo"],
            Optional: ["value|Valore"]
        )
        {
            IsKeptByOffice = true,
        };

    public static FileContent Read(Table table, ReadContext context) => new EventsContent(table.Read(ReadEvent));

    private static SupplyEvent ReadEvent(TableRow row)
    {
        var date = row.ReadRequired("date", field => field.ToDay());
        var pod = row.ReadRequired("pod", field => field.ToPod());

        // These two come last, and refuse the row at once: a value cannot be judged without its event.
        var name = row.Required("event").ToOneOf([.. Normalisers.Keys]);
        var value = ReadValue(row, name);
        return new SupplyEvent(date, pod, name, value)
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

        return [.. parts.Select(part => (value with { Text = part }).ToKwh())];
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
            "annual_kwh" => $"annual_kwh={pair.ToKwh().Plain()}",
            "kw" => $"kw={pair.ToKw().Plain()}",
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

        return $"offer={SupplyCodes.ParseOfferId(pairs["offer"])} from={pairs["from"].ToDay().Iso()}";
    }

    /// <summary>Reads <c>key=value key=value</c>, in the order in which it is written. Both may have spaces.</summary>
    private static OrderedDictionary<string, Field> ParsePairs(Field value, params string[] keys)
    {
        var parts = value.Text.Split('=', StringSplitOptions.TrimEntries);
        if (parts.Length == 1)
        {
            throw RefuseAsMalformed();
        }

        var pairs = new OrderedDictionary<string, Field>();
        var writtenKey = parts[0];
        for (var index = 1; index < parts.Length; index++)
        {
            var isLast = index == parts.Length - 1;
            var (text, nextKey) = isLast ? (parts[index], "") : SplitBeforeKey(parts[index], keys);
            var key = (value with { Text = writtenKey }).ToOneOf(keys);
            if (text == "" || !pairs.TryAdd(key, value with { Name = key, Text = text }))
            {
                throw RefuseAsMalformed();
            }

            writtenKey = nextKey;
        }

        return pairs;

        RefusalException RefuseAsMalformed() =>
            value.Refusal($"is not a list of key=value, with each of {string.Join(", ", keys)} at most once");
    }

    /// <summary>Between two equals signs lie a value and the next key, which is at least the last word.</summary>
    private static (string Value, string Key) SplitBeforeKey(string text, string[] keys)
    {
        var words = text.Split(' ');
        var keyStart = Math.Min(1, words.Length - 1);
        while (keyStart < words.Length - 1 && !IsKey(words[keyStart..]))
        {
            keyStart++;
        }

        return (string.Join(' ', words[..keyStart]), string.Join(' ', words[keyStart..]));

        bool IsKey(string[] last) => ItalianWords.FindMeanings(string.Join(' ', last), keys).Count > 0;
    }
}
