using System.Collections.Concurrent;
using Billing.Pricing.Months;

namespace Billing.Pricing.Rates;

/// <summary>The regulated rates, and the charges that each class pays, after every publication so far.</summary>
public sealed class RateBook
{
    private readonly DatedTable<Sourced<Rate>> _rates = new();
    private readonly DatedTable<Component> _components = new();

    // A portfolio asks the same few questions for every supply.
    private readonly ConcurrentDictionary<(string, Quota, string, Voltage, DayRange), IReadOnlyList<RateSpan>> _found =
        new();
    private readonly ConcurrentDictionary<(string, Voltage, DayRange), IReadOnlyList<Component>> _charges = new();
    private readonly ConcurrentDictionary<CardKey, RateCard> _cards = new();
    private readonly ConcurrentDictionary<LocalDate, RateBook> _stopped = new();
    private readonly LocalDate? _stoppedOn;

    public RateBook(IEnumerable<RatesPublished> publications)
    {
        foreach (var publication in publications.OrderBy(publication => publication.Sequence))
        {
            foreach (var (line, rate) in publication.Rates)
            {
                _rates.Add(
                    rate.Component,
                    rate.Class,
                    rate.Quota,
                    rate.Days,
                    new Sourced<Rate>(rate, Sources.File(publication.FileId, line))
                );
            }

            foreach (var (_, component) in publication.Components)
            {
                _components.Add(component.Code, component.Class, component.Quota, component.Days, component);
            }
        }
    }

    private RateBook(RateBook book, LocalDate day) =>
        (_rates, _components, _stoppedOn) = (book._rates, book._components, day);

    /// <summary>
    /// A book for quotes: every day has the rates of this one, with CAPACITY at the mean of its quarter's three months.
    /// </summary>
    public RateBook AsOn(LocalDate day) => _stopped.GetOrAdd(day, _ => new RateBook(this, day));

    /// <summary>What a supply pays on these days. The spans cover them all.</summary>
    public IReadOnlyList<RateSpan> Find(string component, Quota quota, Terms terms, DayRange days)
    {
        var classes = RateClasses.Of(terms);
        return _found.GetOrAdd((component, quota, classes[0], terms.Voltage, days), _ =>
            Find(component, quota, classes, days)
        );
    }

    /// <param name="classes">From the narrowest to the widest.</param>
    public IReadOnlyList<RateSpan> Find(string component, Quota quota, IReadOnlyList<string> classes, DayRange days) =>
        _stoppedOn is { } day
            ? [StoppedOn(day, component, quota, classes, days)]
            : [.. _rates.Over(component, quota, classes, days).Select(run => new RateSpan(run.Days, run.Value))];

    /// <summary>For amounts that belong to no month. VAT is owed at the last rate until another is set.</summary>
    public decimal? LastVat(Terms terms, LocalDate day) =>
        Find(
                "VAT",
                Quota.Ratio,
                terms.ReducedVat ? terms with { Use = Use.NonResident } : terms,
                Calendar.Rome.BillableDays with
                {
                    To = day,
                }
            )
            .LastOrDefault(span => span.Rate is not null)
            ?.Rate!.Value.Value;

    /// <summary>The network and system charges of a supply, each cut to the days on which it applies.</summary>
    public IReadOnlyList<Component> ChargesOf(Terms terms, DayRange days)
    {
        var classes = RateClasses.Of(terms);
        return _charges.GetOrAdd((classes[0], terms.Voltage, days), _ => ChargesOf(classes, days));
    }

    public IReadOnlyList<Component> ChargesOf(IReadOnlyList<string> classes, DayRange days) =>
        [
            .. _components
                .Keys.Select(key => (key.Code, key.Quota))
                .Distinct()
                .SelectMany(key =>
                    _components.Over(
                        key.Code,
                        key.Quota,
                        classes,
                        _stoppedOn is { } day ? new DayRange(day, day) : days
                    )
                )
                .Where(run => run.Value?.Section is not null)
                .Select(run => run.Value! with { Days = _stoppedOn is null ? run.Days : days })
                .OrderBy(charge => charge.Section)
                .ThenBy(charge => charge.Code, StringComparer.Ordinal)
                .ThenBy(charge => charge.Quota),
        ];

    /// <summary>Every rate as it stands now, each cut to the days on which it was not replaced.</summary>
    public IEnumerable<Sourced<Rate>> InForce() =>
        _rates
            .Keys.SelectMany(key => _rates.Over(key.Code, key.Quota, [key.Class], Calendar.Rome.BillableDays))
            .Where(run => run.Value is not null)
            .Select(run => run.Value! with { Value = run.Value.Value with { Days = run.Days } });

    internal RateCard CardOf(Terms terms, DayRange days) =>
        _cards.GetOrAdd(
            new CardKey(RateClasses.Of(terms), days),
            static (key, book) => new RateCard(book, key.Classes, key.Days),
            this
        );

    /// <summary>A rate that is missing is reported for its own days, not for those asked about.</summary>
    private RateSpan StoppedOn(
        LocalDate day,
        string component,
        Quota quota,
        IReadOnlyList<string> classes,
        DayRange days
    )
    {
        var quarter = new LocalDate(day.Year, day.Month - ((day.Month - 1) % 3), 1);
        LocalDate[] sampled = component == "CAPACITY" ? [quarter, quarter.PlusMonths(1), quarter.PlusMonths(2)] : [day];
        var found = sampled
            .Select(each => _rates.Over(component, quota, classes, new DayRange(each, each))[0])
            .ToList();
        return found.FindIndex(each => each.Value is null) is >= 0 and var missing
            ? new RateSpan(found[missing].Days, null)
            : new RateSpan(
                days,
                found is [var only]
                    ? only.Value
                    : new(
                        found[0].Value!.Value with
                        {
                            Value = found.Average(each => each.Value!.Value.Value),
                        },
                        "rates?component=CAPACITY"
                    )
            );
    }

    private readonly record struct CardKey(IReadOnlyList<string> Classes, DayRange Days);
}

/// <param name="Rate">Null where no rate is known.</param>
public sealed record RateSpan(DayRange Days, Sourced<Rate>? Rate);
