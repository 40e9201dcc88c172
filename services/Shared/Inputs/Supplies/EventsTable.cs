using Billing.Inputs.Tables;
using Billing.Inputs.Values;

namespace Billing.Inputs.Supplies;

/// <summary>
/// A replay's <c>events.csv</c>. Each value is checked, and passed on in one spelling: lower case, decimal points, ISO
/// dates.
/// </summary>
internal static class EventsTable
{
    private const string SelfReading = "self-reading";

    private static readonly Dictionary<string, Func<Field, string>?> Values = new()
    {
        [SelfReading] = value => string.Join('/', RegistersIn(value).Select(kwh => kwh.Plain())),
        ["end"] = null,
        ["payment-option"] = value => value.Choice<PaymentOption>().Word(),
        ["cushion-choice"] = value => value.OneOf("reduce", "payout"),
        ["sii-data"] = SiiData,
        ["mismatch-choice"] = value => value.OneOf("keep", "recalculate", "variable"),
        ["renewal-notice"] = RenewalNotice,
        ["meter-replaced"] = value => value.Choice<Treatment>().Word(),
        ["distributor-charge"] = value => value.Number(Bounds.Euros).Plain(),
        ["unpaid"] = null,
    };

    public static Layout Layout { get; } = new("events", ["date", "pod", "event"], "value");

    public static FileContent Read(Table table, ReadContext intake) => new EventsContent(table.Read(ReadEvent));

    private static SupplyEvent ReadEvent(TableRow row)
    {
        var name = row.Required("event").OneOf([.. Values.Keys]);
        var value =
            Values[name] is { } spell ? spell(row.Required("value"))
            : row.Optional("value") is { } extra ? throw extra.Refusal($"is not expected: {name} has no value")
            : "";
        return new SupplyEvent(row.Required("date").Day(), row.Required("pod").Pod(), name, value)
        {
            Registers =
                name != SelfReading
                    ? null
                    : RegistersIn(row.Required("value")) switch
                    {
                        [var f1, var f2, var f3] => new Registers { Active = new BandRegisters(f1, f2, f3) },
                        var single => new Registers { Total = single[0] },
                    },
        };
    }

    private static decimal[] RegistersIn(Field value) =>
        value.Text.Split('/', StringSplitOptions.TrimEntries) is { Length: 1 or 3 } parts
            ? [.. parts.Select(part => TableNotation.TypedKwh(value with { Text = part }))]
            : throw value.Refusal("is neither one register nor three, as in 1200/800/950");

    private static string SiiData(Field value) =>
        string.Join(
            ' ',
            Pairs(value, "annual_kwh", "kw", "use")
                .Values.Select(pair =>
                    pair.Name switch
                    {
                        "annual_kwh" => $"annual_kwh={TableNotation.TypedKwh(pair).Plain()}",
                        "kw" => $"kw={pair.Number(Bounds.ContractKw).Plain()}",
                        _ => $"use={pair.Choice<Use>().Word()}",
                    }
                )
        );

    private static string RenewalNotice(Field value) =>
        Pairs(value, "offer", "from") is { Count: 2 } pairs
        && pairs["offer"].Text is { Length: <= 64 } offer
        && Printable.IsPrintable(offer)
            ? $"offer={offer.ToLowerInvariant()} from={pairs["from"].Day().Iso()}"
            : throw value.Refusal("is not like offer=ID from=2026-01-01");

    private static OrderedDictionary<string, Field> Pairs(Field value, params string[] keys)
    {
        var pairs = new OrderedDictionary<string, Field>();
        foreach (var pair in string.Join('=', value.Text.Split('=', StringSplitOptions.TrimEntries)).Split(' '))
        {
            if (
                pair.Split('=') is not [var written, not "" and var text]
                || (value with { Text = written }).OneOf(keys) is var key
                    && !pairs.TryAdd(key, value with { Name = key, Text = text })
            )
            {
                throw value.Refusal($"is not a list of key=value, with each of {string.Join(", ", keys)} at most once");
            }
        }

        return pairs;
    }
}
