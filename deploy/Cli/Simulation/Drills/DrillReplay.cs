using System.Diagnostics;
using Billing.Cli.Api;
using Billing.Cli.Replaying;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;

namespace Billing.Cli.Simulation.Drills;

/// <summary>One replay of a drill, on a stack of its own.</summary>
/// <param name="Killed">A process's name for each of its deaths.</param>
/// <param name="Handled">Messages, by the count that the system keeps in any case.</param>
/// <param name="Deliveries">Null without disorder.</param>
internal sealed record DrillReplay(
    ReplayOutcome Outcome,
    IReadOnlyList<string> Killed,
    long Handled,
    DrillDeliveries? Deliveries,
    TimeSpan Took
)
{
    private static readonly TimeSpan TimeForRepeats = TimeSpan.FromMinutes(3);
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(250);

    /// <summary>What is wrong with it, whatever the other replay came to.</summary>
    public IEnumerable<string> Faults => Outcome.NumberingFaults().Concat(FindDisorderFaults());

    /// <param name="output">Gets the bills, the documents if any, and the logs.</param>
    public static async Task<DrillReplay> Perform(
        ReplayFolder folder,
        Disturbance disturbance,
        string output,
        bool withDocuments,
        TextWriter progress,
        CancellationToken stop
    )
    {
        var began = Stopwatch.GetTimestamp();
        var bills = Path.Combine(Directory.CreateDirectory(output).FullName, "bills.jsonl");
        await using var stack = await Replay.StartStack(
            folder,
            options => disturbance.ApplyTo(options) with { Report = progress.WriteLine },
            stop
        );
        await using var killer = new ProcessKiller(stack.Running, disturbance, stop);
        try
        {
            var replay = new Replay(folder, stack, progress) { OnDayBegins = killer.OnDayBegins };
            await replay.Run();
            killer.StartRemainingKills();
            await using (var writer = File.CreateText(bills))
            {
                await replay.Summarise(progress, writer, withDocuments ? output : null);
            }

            var killed = await killer.WaitForKills();
            await stack.Api.Settle();
            var outcome = await ReplayOutcome.Read(stack.Api, File.ReadLines(bills), replay.Refusals);
            var handled = (await stack.Api.Get("status")).GetLong("handled");
            var deliveries = disturbance.Disorder ? await CountAfterRepeats(stack.Running.Database, stop) : null;
            return new DrillReplay(outcome, killed, handled, deliveries, Stopwatch.GetElapsedTime(began));
        }
        finally
        {
            stack.CopyLogsTo(Path.Combine(output, "logs"));
        }
    }

    /// <summary>
    /// The system is at rest once each message has come once, so the last repeats may still be on their way.
    /// </summary>
    private static async Task<DrillDeliveries> CountAfterRepeats(string database, CancellationToken stop)
    {
        var began = Stopwatch.GetTimestamp();
        while (true)
        {
            var isLastTry = Stopwatch.GetElapsedTime(began) > TimeForRepeats;
            try
            {
                var deliveries = await DrillDeliveries.CountIn(database, stop);
                if (isLastTry || deliveries.Repeated == deliveries.Messages)
                {
                    return deliveries;
                }
            }
            catch (Exception error) when (!isLastTry && Outages.IsOutage(error))
            {
                // PostgreSQL is starting again.
            }

            await Task.Delay(PollInterval, stop);
        }
    }

    /// <summary>A disorder that did not happen proves nothing.</summary>
    private IEnumerable<string> FindDisorderFaults()
    {
        if (Deliveries is null)
        {
            yield break;
        }

        if (Deliveries.Repeated != Handled)
        {
            yield return $"{Handled} messages were handled, and {Deliveries.Repeated} were delivered twice";
        }

        if (Deliveries.Overtaken == 0)
        {
            yield return "no message was delivered out of order";
        }
    }
}
