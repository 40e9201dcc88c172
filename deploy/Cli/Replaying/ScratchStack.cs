using Billing.Cli.Api;
using Billing.ServiceDefaults.Companies;
using Billing.ServiceDefaults.Hosting;
using Billing.Stack;

namespace Billing.Cli.Replaying;

/// <summary>
/// The real system in a temporary folder, on a clock that its owner moves. Nothing in it starts by itself.
/// </summary>
internal sealed class ScratchStack(ScratchFolder folder, FileClock clock, RunningStack running, CancellationToken stop)
    : IAsyncDisposable
{
    public FileClock Clock => clock;

    public RunningStack Running => running;

    public string DataFolder => folder.Path;

    public ApiClient Api { get; } = new(running, stop);

    public static Task<ScratchStack> Start(
        LocalDate today,
        IReadOnlyDictionary<string, string> settings,
        int? port,
        Action<string> report,
        CancellationToken stop
    ) => Start(today, settings, options => options with { Port = port, Report = report }, stop);

    /// <param name="configure">Sets the port, the copies and the like.</param>
    public static async Task<ScratchStack> Start(
        LocalDate today,
        IReadOnlyDictionary<string, string> settings,
        Func<StackOptions, StackOptions> configure,
        CancellationToken stop
    )
    {
        var folder = new ScratchFolder();
        try
        {
            var clockFile = Path.Combine(folder.Path, "today");
            var clock = new FileClock(clockFile);
            clock.MoveTo(today);

            var options = configure(new StackOptions(folder.Path)) with
            {
                ClockFile = clockFile,
                Settings = WithTrialDefaults(settings),
                OwnServers = true,
            };
            return new ScratchStack(folder, clock, await RunningStack.Start(options, stop), stop);
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    /// <summary>Saves the logs, which go when the stack does.</summary>
    public void CopyLogsTo(string target)
    {
        Directory.CreateDirectory(target);
        foreach (var log in Directory.EnumerateFiles(Path.Combine(folder.Path, "logs")))
        {
            File.Copy(log, Path.Combine(target, Path.GetFileName(log)), overwrite: true);
        }
    }

    public async ValueTask DisposeAsync()
    {
        using (folder)
        using (Api)
        {
            await running.DisposeAsync();
        }
    }

    /// <summary>
    /// Whatever the environment says, a trial must not empty the real inbox, download anything, or send anything.
    /// </summary>
    private static Dictionary<string, string> WithTrialDefaults(IReadOnlyDictionary<string, string> given)
    {
        var settings = new Dictionary<string, string>(given);
        settings.TryAdd(CompanySettings.MadeUpKey, "true");
        settings.TryAdd("Run:Automatic", "false");
        settings.TryAdd("Inbox:Folder", "inbox");
        settings.TryAdd("Downloads:Enabled", "false");
        settings.TryAdd("Mail:Host", "");
        settings.TryAdd("Mailbox:Mail:Host", "");
        settings.TryAdd("Mailbox:Pec:Host", "");
        settings.TryAdd("Sdi:Host", "");
        settings.TryAdd("Sdi:Channel", "none");
        settings.TryAdd("Documents:Automatic", "false");
        return settings;
    }
}
