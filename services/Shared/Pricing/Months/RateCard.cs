using System.Collections.Concurrent;
using Billing.Pricing.Rates;

namespace Billing.Pricing.Months;

/// <summary>
/// What one class pays on some days, ready for lines. It is worked out once, and shared by all of the class's supplies.
/// </summary>
internal sealed class RateCard(RateBook book, IReadOnlyList<string> classes, DayRange days)
{
    private readonly ConcurrentDictionary<Key, CardRate> _rates = new();

    /// <summary>The network and system charges, each at its rate on the days on which it is due.</summary>
    public (Section Section, CardRate Rate)[] Charges =>
        field ??= [
            .. book.ChargesOf(classes, days)
                .GroupBy(charge => (charge.Code, charge.Quota, Section: charge.Section!.Value), charge => charge.Days)
                .Select(charge => (charge.Key.Section, Weigh(charge.Key.Code, charge.Key.Quota, charge))),
        ];

    public CardRate Rate(string component, Quota quota) =>
        _rates.GetOrAdd(new Key(component, quota), static (key, card) => card.Weigh(key), this);

    private CardRate Weigh(Key key) => Weigh(key.Component, key.Quota, [days]);

    /// <summary>
    /// A rate that changes in mid month is weighted by its days, so that the month keeps one line for it.
    /// </summary>
    private CardRate Weigh(string component, Quota quota, IEnumerable<DayRange> due)
    {
        var spans = due.SelectMany(each => book.Find(component, quota, classes, each)).ToList();
        var term =
            spans is [var only] && only.Days == days
                ? Of(only, component)
                : spans.Select((span, n) => Weighted(span, $"{component}_{n + 1}")).Aggregate((a, b) => a + b)
                    / days.Count;
        return new CardRate(
            component,
            quota,
            term,
            [.. spans.Where(span => span.Rate is null).Select(span => span.Days)]
        );

        static TracedValue Weighted(RateSpan span, string name) =>
            Of(span, name)
            * TracedValue.FromInput(
                name + PricingPeriod.DaysSuffix,
                span.Days.Count,
                InputKind.Rate,
                span.Rate?.Source ?? ""
            );

        static TracedValue Of(RateSpan span, string name) =>
            span.Rate is { } rate
                ? TracedValue.FromInput(name, rate.Value.Value, InputKind.Rate, rate.Source)
                : TracedValue.Zero;
    }

    private readonly record struct Key(string Component, Quota Quota);
}

/// <param name="Unknown">
/// The days that have no rate. While there are any, the month must wait: take the term through
/// <see cref="PricingPeriod.Rate(CardRate)"/>.
/// </param>
internal sealed record CardRate(string Component, Quota Quota, TracedValue Term, DayRange[] Unknown);
