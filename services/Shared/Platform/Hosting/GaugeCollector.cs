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

    private readonly Store _store;
    private readonly TimeSpan _longestRest;
    private readonly ILogger _log;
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
        _store = store;
        _longestRest = TimeSpan.FromSeconds(settings.OldestSeconds);
        _log = log;
        _samples = [.. gauges.SelectMany(set => set.All).Select(gauge => new Sample(gauge))];
        foreach (var sample in _samples)
        {
            Telemetry.Meter.CreateObservableGauge(
                sample.Gauge.Name,
                () => sample.Values,
                description: sample.Gauge.Description
            );
        }
    }

    public async Task BeforeScrape(HttpContext http, RequestDelegate next)
    {
        if (http.Request.Path == "/metrics")
        {
            await Refresh();
        }

        await next(http);
    }

    /// <summary>
    /// A slow reading goes on for the next scrape: the database must not make a live process look dead.
    /// </summary>
    private async Task Refresh()
    {
        lock (_gate)
        {
            if (_reading.IsCompleted)
            {
                _reading = Task.Run(ReadThoseDue);
            }
        }

        await _reading.WaitAsync(ScrapePatience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task ReadThoseDue()
    {
        foreach (var sample in _samples.Where(sample => Stopwatch.GetElapsedTime(sample.ReadAt) >= sample.Rest))
        {
            var began = Stopwatch.GetTimestamp();
            sample.Values = await Read(sample.Gauge);
            sample.Rest = CalculateRest(sample, Stopwatch.GetElapsedTime(began));
            sample.ReadAt = began;
        }
    }

    private TimeSpan CalculateRest(Sample sample, TimeSpan timeTaken)
    {
        if (sample.Gauge.Live || sample.Values.Count == 0)
        {
            return TimeSpan.Zero;
        }

        var rest = timeTaken * RestFactor;
        return rest < _longestRest ? rest : _longestRest;
    }

    private async Task<List<Measurement<double>>> Read(Gauge gauge)
    {
        try
        {
            using var limit = new CancellationTokenSource(ReadPatience);
            await using var session = _store.OpenReadSession();
            return await gauge.Read(session, limit.Token);
        }
        catch (Exception e)
        {
            // An outage has its own gauge, and the workers log it.
            if (!Outages.IsOutage(e))
            {
                _log.LogWarning(e, "The gauge {Name} could not be read", gauge.Name);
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
