using System.Diagnostics.Metrics;
using Billing.Inputs;
using Billing.Platform.Hosting;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Files;

namespace Billing.IndexIngestion.Downloads;

/// <summary>
/// Fetches one source's files in rounds, and hands them in as an upload would. Each round asks for all that is still
/// missing, so neither a failed round nor a stopped service leaves a gap.
/// </summary>
internal abstract class ScheduledDownload(
    FileKind kind,
    string? address,
    DownloadSettings settings,
    FileReceiver receiver,
    IClock clock,
    TimeProvider time,
    ILogger log
) : Worker(TimeSpan.FromMinutes(settings.EveryMinutes), log)
{
    private static readonly Counter<long> FailureCounter = Telemetry.Meter.CreateCounter<long>(
        "billing.downloads.failed",
        description: "Downloads that failed, by source"
    );

    private readonly ILogger _log = log;

    protected RemoteHostClient Host { get; } =
        new(address ?? throw new ArgumentNullException(nameof(address)), settings, time);

    protected DownloadSettings Settings => settings;

    /// <summary>
    /// Any failure ends the round and waits for the next: trying again at once, as other workers do, would use up the
    /// host's quota.
    /// </summary>
    public async Task RunRound(CancellationToken stop)
    {
        var today = clock.Today();
        var firstMonth = today.ToYearMonth().PlusMonths(-settings.CatchUpMonths);
        var wanted = new DayRange(firstMonth.OnDayOfMonth(1), today);
        try
        {
            await Fetch(wanted, stop);
        }
        catch (DownloadException failure)
        {
            ReportFailure(failure.Message);
        }
        catch (Exception e) when (!stop.IsCancellationRequested)
        {
            ReportFailure($"a fault or an outage on our side ({e.GetBaseException().GetType().Name})");
        }
    }

    public override void Dispose()
    {
        Host.Dispose();
        base.Dispose();
    }

    protected abstract Task Fetch(DayRange wanted, CancellationToken stop);

    protected sealed override async Task<bool> Step(CancellationToken stop)
    {
        await RunRound(stop);
        return false;
    }

    /// <summary>
    /// Imports a file only if it is of this source's kind: a host may not bring anything else into the system.
    /// </summary>
    /// <returns>Whether any of it was taken.</returns>
    protected async Task<bool> Import(InputFile file)
    {
        if (InputReader.KindOf(file) != kind)
        {
            ReportFailure($"the answer for {file.Name} is not that kind of file");
            return false;
        }

        var record = await receiver.Receive(new FileArrival(file));
        if (record.Problems.Count > 0)
        {
            ReportFailure($"{file.Name} has problems: see /api/files/{record.Id}");
        }
        else if (!record.Repeated)
        {
            _log.LogInformation("Downloaded {Name}: see /api/files/{Id}", file.Name, record.Id);
        }

        return record.Rows > 0;
    }

    protected void ReportFailure(string cause)
    {
        FailureCounter.Add(1, "source", kind.Word());
        _log.LogWarning("The download of {Source} failed: {Cause}", kind.Word(), cause);
    }
}
