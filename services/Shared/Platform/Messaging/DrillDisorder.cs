using System.Globalization;
using Billing.Platform.Storage;

namespace Billing.Platform.Messaging;

/// <summary>
/// A drill's relay: it holds each message back for a seeded while, so that later ones overtake it, and then sends it
/// twice.
/// </summary>
internal sealed class DrillDisorder(int seed)
{
    private const int LongestHoldMilliseconds = 150;
    private const int LongestRepeatMilliseconds = 40;

    private readonly Random _random = new(seed);

    /// <returns>Null unless the stack is a drill's. No real system has a clock in a file.</returns>
    public static DrillDisorder? FromSettings(IConfiguration configuration, Service service) =>
        configuration["Disorder"] is { Length: > 0 } seed && configuration["Clock:File"] is { Length: > 0 }
            ? new DrillDisorder(int.Parse(seed, CultureInfo.InvariantCulture) ^ ((int)service << 24))
            : null;

    /// <summary>Puts off the outbox's new rows, each by a time of its own.</summary>
    /// <param name="wake">Called as each falls due.</param>
    public async Task HoldBack(UnitOfWork work, Action wake)
    {
        var fresh = await work.Query(
            $"select id from {work.Schema}.outbox where retry_at is null order by id for update skip locked",
            row => row.GetGuid(0)
        );
        if (fresh.Count == 0)
        {
            return;
        }

        var holds = fresh.ConvertAll(_ => DrawDelay(LongestHoldMilliseconds));
        await work.Execute(
            $"""
            update {work.Schema}.outbox o set retry_at = now() + held.hold
            from unnest($1, $2) as held (id, hold)
            where o.id = held.id
            """,
            fresh.ToArray(),
            holds.ToArray()
        );
        work.AfterCommit(() =>
        {
            foreach (var hold in holds)
            {
                _ = Task.Delay(hold).ContinueWith(_ => wake(), TaskScheduler.Default);
            }
        });
    }

    /// <summary>
    /// The second comes so soon that it often meets the first in another copy of the consumer. It fails unless both are
    /// confirmed.
    /// </summary>
    public async Task Twice(Func<Task> send, CancellationToken stop)
    {
        await send();
        await Task.Delay(DrawDelay(LongestRepeatMilliseconds), stop);
        await send();
    }

    private TimeSpan DrawDelay(int mostMilliseconds)
    {
        lock (_random)
        {
            return TimeSpan.FromMilliseconds(_random.Next(mostMilliseconds));
        }
    }
}
