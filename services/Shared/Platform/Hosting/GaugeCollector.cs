using System.Diagnostics;
using System.Diagnostics.Metrics;
using Billing.Platform.Storage;

namespace Billing.Platform.Hosting;

internal sealed record GaugeSet(IReadOnlyList<Gauge> All);

/// <summary>
/// Reads the gauges when Prometheus asks, so they cost nothing where it does not. A gauge is then left alone for a
/// hundred times as long as it took, so one that grows costly is read seldom. One that cannot be read has no value, and
/// never an old one.
/// </summary>
internal sealed class GaugeCollector
{
    private const int RestFactor = 100;

    private static readonly TimeSpan ScrapePatience = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan ReadPatience = TimeSpan.FromSeconds(30);

    private readonly (Store Store, TimeSpan Oldest, ILogger Log) _uses;
    private readonly List<Sample> _samples;
    private readonly Lock _gate = new();
    private Task _reading = Task.CompletedTask;

    public GaugeCollector(
        IEnumerable<GaugeSet> gauges,
        Store store,
        GaugeSettings settings,
        ILogger<GaugeCollector> log
    )
    {
        _uses = (store, TimeSpan.FromSeconds(settings.OldestSeconds), log);
        _samples = [.. gauges.SelectMany(each => each.All, (_, gauge) => new Sample(gauge))];
        _samples.ForEach(sample =>
            Telemetry.Meter.CreateObservableGauge(
                sample.Gauge.Name,
                () => sample.Values,
                description: sample.Gauge.Description
            )
        );
    }

    public async Task BeforeScrape(HttpContext http, RequestDelegate next)
    {
        await (http.Request.Path == "/metrics" ? Refresh() : Task.CompletedTask);
        await next(http);
    }

    /// <summary>
    /// A slow reading goes on for the next scrape: the database must not make a live process look dead.
    /// </summary>
    private async Task Refresh()
    {
        lock (_gate)
        {
            _reading = _reading.IsCompleted ? Task.Run(ReadThoseDue) : _reading;
        }

        await _reading.WaitAsync(ScrapePatience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task ReadThoseDue()
    {
        foreach (var sample in _samples.Where(sample => Stopwatch.GetElapsedTime(sample.ReadAt) >= sample.Rest))
        {
            var began = Stopwatch.GetTimestamp();
            sample.Values = await Read(sample.Gauge);
            var rest = Stopwatch.GetElapsedTime(began) * RestFactor;
            (sample.ReadAt, sample.Rest) = (
                began,
                sample.Gauge.Live || sample.Values.Count == 0 ? TimeSpan.Zero
                : rest < _uses.Oldest ? rest
                : _uses.Oldest
            );
        }
    }

    private async Task<List<Measurement<double>>> Read(Gauge gauge)
    {
        try
        {
            using var limit = new CancellationTokenSource(ReadPatience);
            await using var session = _uses.Store.OpenReadSession();
            return await gauge.Read(session, limit.Token);
        }
        catch (Exception e)
        {
            // An outage has its own gauge, and the workers log it.
            if (!Outages.IsOutage(e))
            {
                _uses.Log.LogWarning(e, "The gauge {Name} could not be read", gauge.Name);
            }

            return [];
        }
    }

    private sealed class Sample(Gauge gauge)
    {
        public Gauge Gauge => gauge;

        public List<Measurement<double>> Values { get; set; } = [];

        public long ReadAt { get; set; }

        public TimeSpan Rest { get; set; }
    }
}
