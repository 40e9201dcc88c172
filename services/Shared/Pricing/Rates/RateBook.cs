using System.Collections.Concurrent;
using Billing.Pricing.Calendar;
using Billing.Pricing.Months;

namespace Billing.Pricing.Rates;

/// <summary>The regulated rates, and the charges that each class pays, after every publication so far.</summary>
public sealed class RateBook
{
    private const int MonthsPerQuarter = 3;

    private readonly DatedTable<Sourced<Rate>> _rates = new();
    private readonly DatedTable<Component> _components = new();

    /// <summary>Set in a book for quotes, where this day's rates stand for those of every day.</summary>
    private readonly LocalDate? _frozenOn;

    // A portfolio asks the same few questions for every supply.
    private readonly ConcurrentDictionary<RateQuestion, IReadOnlyList<RateSpan>> _cachedRates = new();
    private readonly ConcurrentDictionary<ChargesQuestion, IReadOnlyList<Component>> _cachedCharges = new();
    private readonly ConcurrentDictionary<CardKey, RateCard> _cachedCards = new();
    private readonly ConcurrentDictionary<LocalDate, RateBook> _frozenBooks = new();

    public RateBook(IEnumerable<RatesPublished> publications)
    {
        foreach (var publication in publications.OrderBy(publication => publication.Sequence))
        {
            foreach (var (line, rate) in publication.Rates)
            {
                var sourced = new Sourced<Rate>(rate, Sources.File(publication.FileId, line));
                _rates.Add(new TableKey(rate.Component, rate.Class, rate.Quota), rate.Days, sourced);
            }

            foreach (var (_, component) in publication.Components)
            {
                _components.Add(
                    new TableKey(component.Code, component.Class, component.Quota),
                    component.Days,
                    component
                );
            }
        }
    }

    private RateBook(RateBook book, LocalDate frozenOn)
    {
        _rates = book._rates;
        _components = book._components;
        _frozenOn = frozenOn;
    }

    /// <summary>
    /// A book for quotes: every day has the rates of this one, with CAPACITY at the mean of its quarter's three months.
    /// </summary>
    public RateBook AsOn(LocalDate day) => _frozenBooks.GetOrAdd(day, _ => new RateBook(this, day));

    /// <summary>What a supply pays on these days. The spans cover them all.</summary>
    public IReadOnlyList<RateSpan> Find(string component, Quota quota, Terms terms, DayRange days)
    {
        var classes = RateClasses.Of(terms);
        var question = new RateQuestion(component, quota, classes[0], terms.Voltage, days);
        return _cachedRates.GetOrAdd(question, _ => Find(component, quota, classes, days));
    }

    /// <param name="classes">From the narrowest to the widest.</param>
    public IReadOnlyList<RateSpan> Find(string component, Quota quota, IReadOnlyList<string> classes, DayRange days)
    {
        if (_frozenOn is { } day)
        {
            return [FindFrozen(day, component, quota, classes, days)];
        }

        var runs = _rates.Find(component, quota, classes, days);
        return [.. runs.Select(run => new RateSpan(run.Days, run.Value))];
    }

    /// <summary>For amounts that belong to no month. VAT is owed at the last rate until another is set.</summary>
    public decimal? LastVat(Terms terms, LocalDate day)
    {
        var daysSoFar = new DayRange(Rome.BillableDays.From, day);
        var spans = Find("VAT", Quota.Ratio, terms.ForVat(), daysSoFar);
        return spans.LastOrDefault(span => span.Rate is not null)?.Value;
    }

    /// <summary>The network and system charges of a supply, each cut to the days on which it applies.</summary>
    public IReadOnlyList<Component> ChargesOf(Terms terms, DayRange days)
    {
        var classes = RateClasses.Of(terms);
        var question = new ChargesQuestion(classes[0], terms.Voltage, days);
        return _cachedCharges.GetOrAdd(question, _ => ChargesOf(classes, days));
    }

    public IReadOnlyList<Component> ChargesOf(IReadOnlyList<string> classes, DayRange days)
    {
        var daysLookedUp = _frozenOn is { } day ? new DayRange(day, day) : days;
        List<Component> charges = [];
        foreach (var (code, quota) in _components.Keys.Select(key => (key.Code, key.Quota)).Distinct())
        {
            foreach (var run in _components.Find(code, quota, classes, daysLookedUp))
            {
                if (run.Value is { Section: not null } charge)
                {
                    var dueDays = _frozenOn is null ? run.Days : days;
                    charges.Add(charge with { Days = dueDays });
                }
            }
        }

        return
        [
            .. charges
                .OrderBy(charge => charge.Section)
                .ThenBy(charge => charge.Code, StringComparer.Ordinal)
                .ThenBy(charge => charge.Quota),
        ];
    }

    /// <summary>Every rate as it stands now, each cut to the days on which it was not replaced.</summary>
    public IEnumerable<Sourced<Rate>> InForce()
    {
        foreach (var key in _rates.Keys)
        {
            foreach (var (days, row) in _rates.Find(key.Code, key.Quota, [key.Class], Rome.BillableDays))
            {
                if (row is not null)
                {
                    yield return new Sourced<Rate>(row.Value with { Days = days }, row.Source);
                }
            }
        }
    }

    internal RateCard CardFor(Terms terms, DayRange days) =>
        _cachedCards.GetOrAdd(
            new CardKey(RateClasses.Of(terms), days),
            static (key, book) => new RateCard(book, key.Classes, key.Days),
            this
        );

    /// <summary>A rate that is missing is reported for its own days, not for those asked about.</summary>
    private RateSpan FindFrozen(
        LocalDate frozenOn,
        string component,
        Quota quota,
        IReadOnlyList<string> classes,
        DayRange days
    )
    {
        var sampledDays = component == "CAPACITY" ? MonthStartsInQuarter(frozenOn) : [frozenOn];
        List<Sourced<Rate>> samples = [];
        foreach (var day in sampledDays)
        {
            var oneDay = new DayRange(day, day);
            if (_rates.Find(component, quota, classes, oneDay)[0].Value is not { } sample)
            {
                return new RateSpan(oneDay, null);
            }

            samples.Add(sample);
        }

        return new RateSpan(days, samples.Count == 1 ? samples[0] : MeanCapacity(samples));
    }

    private static LocalDate[] MonthStartsInQuarter(LocalDate day)
    {
        var monthsIntoQuarter = (day.Month - 1) % MonthsPerQuarter;
        var quarterStart = new LocalDate(day.Year, day.Month - monthsIntoQuarter, 1);
        return [quarterStart, quarterStart.PlusMonths(1), quarterStart.PlusMonths(2)];
    }

    private static Sourced<Rate> MeanCapacity(List<Sourced<Rate>> months)
    {
        var mean = months.Average(month => month.Value.Value);
        return new Sourced<Rate>(months[0].Value with { Value = mean }, "rates?component=CAPACITY");
    }

    private readonly record struct RateQuestion(
        string Component,
        Quota Quota,
        string NarrowestClass,
        Voltage Voltage,
        DayRange Days
    );

    private readonly record struct ChargesQuestion(string NarrowestClass, Voltage Voltage, DayRange Days);

    private readonly record struct CardKey(IReadOnlyList<string> Classes, DayRange Days);
}

/// <summary>Days on which one published rate applies.</summary>
/// <param name="Rate">Null where no rate is known.</param>
public sealed record RateSpan(DayRange Days, Sourced<Rate>? Rate)
{
    internal decimal? Value => Rate?.Value.Value;
}
