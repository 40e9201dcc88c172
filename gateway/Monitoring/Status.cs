using System.Diagnostics;
using Billing.Gateway.Routing;
using Billing.Platform.Messaging;

namespace Billing.Gateway.Monitoring;

/// <param name="Pending">Committed by the sender, and not yet by the consumer.</param>
/// <param name="Parked">Failed, and kept by the consumer until it is retried.</param>
internal sealed record Backlog(string Message, Service To, long Pending, long Parked);

/// <param name="AtRest">Every message so far has been dealt with, and so has everything that it led to.</param>
/// <param name="Handled">Messages handled since the system was installed.</param>
internal sealed record Status(bool AtRest, long Handled, IReadOnlyList<Backlog> Backlogs)
{
    /// <summary>
    /// The counts are read one service after another, so only two equal readings in a row prove that nothing is in
    /// flight.
    /// </summary>
    public static async Task<Status> Load(ServiceClient backends, CancellationToken cancel)
    {
        var traffic = await Read();
        List<Backlog> backlogs =
        [
            .. MessageKind
                .All.SelectMany(
                    kind => kind.To,
                    (kind, consumer) =>
                    {
                        var own = traffic.Find(each => (each.Service, each.Counts.Kind) == (consumer, kind.Name)).Counts
                            ?? new MessageTraffic(kind.Name, 0, 0, 0);
                        return new Backlog(
                            kind.Name,
                            consumer,
                            traffic.Where(each => each.Counts.Kind == kind.Name).Sum(each => each.Counts.Sent)
                                - own.Handled
                                - own.Parked,
                            own.Parked
                        );
                    }
                )
                .Where(backlog => backlog.Pending > 0 || backlog.Parked > 0),
        ];
        return new Status(
            backlogs.TrueForAll(backlog => backlog.Pending <= 0) && traffic.SequenceEqual(await Read()),
            traffic.Sum(each => each.Counts.Handled),
            backlogs
        );

        async Task<List<(Service Service, MessageTraffic Counts)>> Read() =>
            [
                .. (
                    await Task.WhenAll(
                        Enum.GetValues<Service>()
                            .Select(async service =>
                                (await backends.Get<List<MessageTraffic>>(service, "/internal/status", cancel))!.Select(
                                    counts => (service, counts)
                                )
                            )
                    )
                ).SelectMany(each => each),
            ];
    }

    /// <summary>Gives up after 20 seconds, or when a service is down.</summary>
    public static async Task WaitForRest(ServiceClient backends, CancellationToken cancel)
    {
        try
        {
            for (
                var start = Stopwatch.GetTimestamp();
                Stopwatch.GetElapsedTime(start).TotalSeconds < 20 && !(await Load(backends, cancel)).AtRest;

            )
            {
                await Task.Delay(100, cancel);
            }
        }
        catch (HttpRequestException)
        {
            // What that service still owes reaches the bills as a hold or a recalculation.
        }
    }
}
