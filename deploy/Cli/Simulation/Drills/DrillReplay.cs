using System.Diagnostics;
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
    private static readonly TimeSpan TimeForEchoes = TimeSpan.FromMinutes(3);

    /// <summary>
    /// What is wrong with it, whatever another trial came to. A disorder that did not happen proves nothing, so that is
    /// a fault too.
    /// </summary>
    public IEnumerable<string> Faults =>
        Outcome
            .NumberingFaults()
            .Concat(
                new[]
                {
                    Deliveries is not null && Deliveries.Repeated != Handled
                        ? $"{Handled} messages were handled, and {Deliveries.Repeated} were delivered twice"
                        : null,
                    Deliveries is { Overtaken: 0 } ? "no message was delivered out of order" : null,
                }.OfType<string>()
            );

    /// <param name="output">Gets the bills, the documents if any, and the logs.</param>
    public static async Task<DrillReplay> Perform(
        ReplayFolder folder,
        Disturbance trouble,
        string output,
        bool withDocuments,
        TextWriter progress,
        CancellationToken stop
    )
    {
        var (began, bills) = (
            Stopwatch.GetTimestamp(),
            Path.Combine(Directory.CreateDirectory(output).FullName, "bills.jsonl")
        );
        await using var stack = await Replay.StartStack(
            folder,
            options =>
                options with
                {
                    Copies = trouble.Copies,
                    Disorder = trouble.Disorder ? trouble.Seed : null,
                    Report = progress.WriteLine,
                },
            stop
        );
        await using var killer = new ProcessKiller(stack.Running, trouble, stop);
        try
        {
            var replay = new Replay(folder, stack, progress) { Begins = killer.Begins };
            await replay.Run();
            killer.Begins(1);
            await using (var writer = File.CreateText(bills))
            {
                await replay.Summarise(progress, writer, withDocuments ? output : null);
            }

            var killed = await killer.Killed();
            await stack.Api.Settle();
            var outcome = await ReplayOutcome.Read(stack.Api, File.ReadLines(bills), replay.Refusals);
            var handled = (long)(await stack.Api.Get("status"))["handled"]!;
            return new DrillReplay(
                outcome,
                killed,
                handled,
                trouble.Disorder ? await AfterEchoes(stack.Running.Database, stop) : null,
                Stopwatch.GetElapsedTime(began)
            );
        }
        finally
        {
            stack.CopyLogsTo(Path.Combine(output, "logs"));
        }
    }

    /// <summary>
    /// The system is at rest once each message has come once, so the last repeats may still be on their way.
    /// </summary>
    private static async Task<DrillDeliveries> AfterEchoes(string database, CancellationToken stop)
    {
        for (var began = Stopwatch.GetTimestamp(); ; await Task.Delay(250, stop))
        {
            var late = Stopwatch.GetElapsedTime(began) > TimeForEchoes;
            try
            {
                if (
                    await DrillDeliveries.CountIn(database, stop) is var deliveries
                    && (late || deliveries.Repeated == deliveries.Messages)
                )
                {
                    return deliveries;
                }
            }
            catch (Exception e) when (!late && Outages.IsOutage(e))
            {
                // PostgreSQL is starting again.
            }
        }
    }
}
