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
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);

    /// <summary>
    /// The counts are read one service after another, so only two equal readings in a row prove that nothing is in
    /// flight.
    /// </summary>
    public static async Task<Status> Load(ServiceClient services, CancellationToken cancel)
    {
        var traffic = await LoadTraffic(services, cancel);
        var backlogs = MessageKind
            .All.SelectMany(kind => kind.To, (kind, consumer) => CalculateBacklog(traffic, kind.Name, consumer))
            .Where(backlog => backlog.Pending > 0 || backlog.Parked > 0)
            .ToList();
        var nothingIsPending = backlogs.TrueForAll(backlog => backlog.Pending <= 0);
        var atRest = nothingIsPending && traffic.SequenceEqual(await LoadTraffic(services, cancel));
        return new Status(atRest, traffic.Sum(row => row.Counts.Handled), backlogs);
    }

    /// <summary>Gives up after 20 seconds, or when a service is down.</summary>
    public static async Task WaitForRest(ServiceClient services, CancellationToken cancel)
    {
        try
        {
            var start = Stopwatch.GetTimestamp();
            while (Stopwatch.GetElapsedTime(start) < LongestWait && !(await Load(services, cancel)).AtRest)
            {
                await Task.Delay(PollInterval, cancel);
            }
        }
        catch (HttpRequestException)
        {
            // What that service still owes reaches the bills as a hold or a recalculation.
        }
    }

    private static async Task<List<ServiceTraffic>> LoadTraffic(ServiceClient services, CancellationToken cancel)
    {
        var byService = await Task.WhenAll(Enum.GetValues<Service>().Select(LoadFrom));
        return [.. byService.SelectMany(rows => rows)];

        async Task<List<ServiceTraffic>> LoadFrom(Service service)
        {
            var byKind = await services.GetRequired<List<MessageTraffic>>(service, "/internal/status", cancel);
            return byKind.ConvertAll(counts => new ServiceTraffic(service, counts));
        }
    }

    private static Backlog CalculateBacklog(List<ServiceTraffic> traffic, string kind, Service consumer)
    {
        var rows = traffic.FindAll(row => row.Counts.Kind == kind);
        var sent = rows.Sum(row => row.Counts.Sent);
        var consumed = rows.Find(row => row.Service == consumer)?.Counts;
        var handled = consumed?.Handled ?? 0;
        var parked = consumed?.Parked ?? 0;
        return new Backlog(kind, consumer, Pending: sent - handled - parked, parked);
    }

    private sealed record ServiceTraffic(Service Service, MessageTraffic Counts);
}
