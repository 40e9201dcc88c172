using Billing.Cli.Replaying;
using Billing.IndexIngestion;
using Billing.IndexIngestion.Downloads;
using Billing.IndexIngestion.Rates;
using Billing.Inputs;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Files;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Billing.IntegrationTests.Support;

/// <summary>
/// The downloads of a second copy of index-ingestion, on a stack's database. The test decides when a round runs, and
/// reads the log.
/// </summary>
internal sealed class Downloader : TimeProvider, ILoggerProvider, ILogger, IAsyncDisposable
{
    private readonly ServiceProvider _services;
    private ITimer? _latestTimer;

    public Downloader(ScratchStack stack, Dictionary<string, string?> settings)
    {
        var services = new ServiceCollection()
            .AddLogging(logging => logging.SetMinimumLevel(LogLevel.Trace).AddProvider(this))
            .AddSingleton<TimeProvider>(this)
            .AddSingleton<IClock>(stack.Clock)
            .AddSingleton(_ => new Store(
                Service.IndexIngestion,
                stack.Running.Database,
                stack.Clock,
                [IndexModule.Register, FileRecord.Register]
            ))
            .AddSingleton(Shipped.Calendar())
            .AddSingleton<RateSettings>()
            .AddSingleton<SiiCodes>()
            .AddSingleton<IFileImporter, IndexImporter>()
            .AddSingleton<FileReceiver>();
        services.AddDownloads(
            new ConfigurationBuilder()
                .AddInMemoryCollection(settings.ToDictionary(each => $"Downloads:{each.Key}", each => each.Value))
                .Build()
        );
        _services = services.BuildServiceProvider();
    }

    public List<string> Log { get; } = [];

    /// <summary>How far the circuit breaker's clock is ahead.</summary>
    public TimeSpan Skipped { get; set; }

    public IEnumerable<ScheduledDownload> Scheduled =>
        _services.GetServices<IHostedService>().Cast<ScheduledDownload>();

    public Task Round<T>()
        where T : ScheduledDownload => Scheduled.OfType<T>().Single().RunRound(Cancel);

    public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + Skipped;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
        _latestTimer = base.CreateTimer(callback, state, dueTime, period);

    /// <summary>Makes the time of the request under way run out now.</summary>
    public void TimeOut() => _latestTimer!.Change(TimeSpan.Zero, Timeout.InfiniteTimeSpan);

    public ValueTask DisposeAsync() => _services.DisposeAsync();

    ILogger ILoggerProvider.CreateLogger(string categoryName) => this;

    void ILogger.Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    ) => Log.Add($"{formatter(state, exception)}{exception}");

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    void IDisposable.Dispose() { }
}
