using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Marten;

namespace Billing.IndexIngestion.Rates;

/// <summary>Tells the operators, in the log and as a metric, before the known rates run out.</summary>
internal sealed class CoverageWorker : Worker
{
    private static readonly TimeSpan Pause = TimeSpan.FromMinutes(5);

    private readonly Store _store;
    private readonly IClock _clock;
    private readonly RateSettings _settings;
    private readonly ILogger _log;
    private IReadOnlyList<string> _warnings = [];

    public CoverageWorker(Store store, IClock clock, RateSettings settings, ILogger<CoverageWorker> log)
        : base(Pause, log)
    {
        _store = store;
        _clock = clock;
        _settings = settings;
        _log = log;
        Telemetry.Meter.CreateObservableGauge(
            "billing.rates.running_out",
            () => _warnings.Count,
            description: "Dates, soon or just past, on which known rates end"
        );
    }

    protected override async Task<bool> Step(CancellationToken stop)
    {
        await using var session = _store.OpenReadSession();
        var book = RateImport.BuildRateBook(await session.Query<RateImport>().ToListAsync(stop));
        var warnings = Coverage.Calculate(book, _clock.Today(), _settings).Warnings;
        foreach (var newWarning in warnings.Except(_warnings))
        {
            _log.LogWarning("{Warning}", newWarning);
        }

        _warnings = warnings;
        return false;
    }
}
