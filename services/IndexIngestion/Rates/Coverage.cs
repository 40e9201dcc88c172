using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.Pricing.Rates;
using Marten;

namespace Billing.IndexIngestion.Rates;

internal sealed record KnownThrough(string Component, string Class, Quota Quota, LocalDate LastDay);

/// <summary>How far ahead the rates are known.</summary>
/// <param name="Warnings">For the rates that end soon, or that ended in a month which may still be unbilled.</param>
internal sealed record Coverage(IReadOnlyList<string> Warnings, IReadOnlyList<KnownThrough> Rates)
{
    public static Coverage Calculate(RateBook book, LocalDate today, RateSettings settings)
    {
        var inForce = book.InForce().Select(rate => rate.Value).ToList();
        List<KnownThrough> rates =
        [
            .. inForce
                .GroupBy(rate => (rate.Component, rate.Class, rate.Quota))
                .Select(same => new KnownThrough(
                    same.Key.Component,
                    same.Key.Class,
                    same.Key.Quota,
                    same.Max(rate => rate.Days.To)
                ))
                .OrderBy(rate => rate.LastDay)
                .ThenBy(rate => rate.Component, StringComparer.Ordinal),
        ];
        var soon = new DayRange(today.PlusMonths(-2), today.PlusDays(settings.WarnDays));
        return new Coverage(
            [
                .. inForce
                    .Where(rate => soon.Contains(rate.Days.To) && RunsOut(rate))
                    .GroupBy(rate => rate.Days.To)
                    .OrderBy(same => same.Key)
                    .Select(same =>
                        $"{same.Count()} rates are not known after {same.Key.Iso()}, and later months will wait for them: {string.Join(", ", same.Select(rate => rate.Component).Distinct().Order(StringComparer.Ordinal))}"
                    ),
            ],
            rates
        );

        // A value for some later quarter does not close a gap. One for a wider class does.
        bool RunsOut(Rate rate) =>
            rate.Days.To.PlusDays(1) is var next
            && book.Find(rate.Component, rate.Quota, RateClasses.AndWider(rate.Class), new DayRange(next, next))
                is [{ Rate: null }];
    }
}

/// <summary>Tells the operators, in the log and as a metric, before the known rates run out.</summary>
internal sealed class CoverageWorker : Worker
{
    private readonly (Store Store, IClock Clock, RateSettings Settings, ILogger Log) _uses;
    private IReadOnlyList<string> _warnings = [];

    public CoverageWorker(Store store, IClock clock, RateSettings settings, ILogger<CoverageWorker> log)
        : base(TimeSpan.FromMinutes(5), log)
    {
        _uses = (store, clock, settings, log);
        Telemetry.Meter.CreateObservableGauge(
            "billing.rates.running_out",
            () => _warnings.Count,
            description: "Dates, soon or just past, on which known rates end"
        );
    }

    protected override async Task<bool> Step(CancellationToken stop)
    {
        await using var session = _uses.Store.OpenReadSession();
        var warnings = Coverage
            .Calculate(
                RateImport.BuildRateBook(await session.Query<RateImport>().ToListAsync(stop)),
                _uses.Clock.Today(),
                _uses.Settings
            )
            .Warnings;
        foreach (var warning in warnings.Except(_warnings))
        {
            _uses.Log.LogWarning("{Warning}", warning);
        }

        _warnings = warnings;
        return false;
    }
}
