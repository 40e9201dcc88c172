using System.Collections.Concurrent;
using Billing.Pricing.Rates;

namespace Billing.Pricing.Months;

/// <summary>
/// What one class pays on some days, ready for lines. It is worked out once, and shared by all of the class's supplies.
/// </summary>
internal sealed class RateCard(RateBook book, IReadOnlyList<string> classes, DayRange days)
{
    /// <summary>After a rate's name, it names the input that says on how many days the rate applied.</summary>
    public const string DaysSuffix = "_days";

    private readonly ConcurrentDictionary<RateKey, CardRate> _rates = new();

    /// <summary>The network and system charges, each at its rate on the days on which it is due.</summary>
    public CardCharge[] Charges => field ??= [.. WeighCharges()];

    public CardRate Find(string component, Quota quota) =>
        _rates.GetOrAdd(new RateKey(component, quota), static (key, card) => card.WeighOnAllDays(key), this);

    private IEnumerable<CardCharge> WeighCharges()
    {
        var daysByCharge = book.ChargesOf(classes, days)
            .GroupBy(
                charge => new
                {
                    charge.Code,
                    charge.Quota,
                    charge.Section,
                },
                charge => charge.Days
            );
        foreach (var dueDays in daysByCharge)
        {
            var charge = dueDays.Key;
            var section = charge.Section ?? throw new InvalidOperationException($"{charge.Code} is withdrawn.");
            yield return new CardCharge(section, Weigh(charge.Code, charge.Quota, dueDays));
        }
    }

    private CardRate WeighOnAllDays(RateKey key) => Weigh(key.Component, key.Quota, [days]);

    private CardRate Weigh(string component, Quota quota, IEnumerable<DayRange> dueDays)
    {
        var spans = dueDays.SelectMany(due => book.Find(component, quota, classes, due)).ToList();
        var isSameOnAllDays = spans.Count == 1 && spans[0].Days == days;
        var value = isSameOnAllDays ? Trace(spans[0], component) : MeanByDays(spans, component);
        var unknownDays = spans.Where(span => span.Rate is null).Select(span => span.Days);
        return new CardRate(component, quota, value, [.. unknownDays]);
    }

    /// <summary>
    /// A rate that changes in mid month is weighted by its days, so that the month keeps one line for it.
    /// </summary>
    private TracedValue MeanByDays(List<RateSpan> spans, string component)
    {
        var weighted = spans.Select((span, index) => TimesItsDays(span, $"{component}_{index + 1}"));
        return weighted.Aggregate((sum, next) => sum + next) / days.Count;
    }

    private static TracedValue TimesItsDays(RateSpan span, string name)
    {
        var source = span.Rate?.Source ?? "";
        var dayCount = TracedValue.FromInput(name + DaysSuffix, span.Days.Count, InputKind.Rate, source);
        return Trace(span, name) * dayCount;
    }

    private static TracedValue Trace(RateSpan span, string name) =>
        span.Rate is { } rate
            ? TracedValue.FromInput(name, rate.Value.Value, InputKind.Rate, rate.Source)
            : TracedValue.Zero;

    private readonly record struct RateKey(string Component, Quota Quota);
}

/// <summary>One rate over a card's days.</summary>
/// <param name="UnknownDays">
/// The days that have no rate. While there are any, the month must wait, so take the value through
/// <see cref="PricingPeriod.Require"/>.
/// </param>
internal sealed record CardRate(string Component, Quota Quota, TracedValue Value, DayRange[] UnknownDays);

/// <summary>A regulated charge, and the section of the bill that it goes in.</summary>
internal readonly record struct CardCharge(Section Section, CardRate Rate);
