using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;
using Billing.Gateway.Access;
using Billing.Gateway.Monitoring;
using Billing.Gateway.Routing;
using Billing.Platform.Hosting;
using Billing.Platform.Messaging;
using Billing.Platform.Verifying;

namespace Billing.Gateway.Verifying;

/// <summary>
/// Goes through each service's pages, compares what a page has told other services with their copies, and ends with the
/// messages.
/// </summary>
internal sealed class StoreVerifier(ServiceClient services, VerifySettings settings)
{
    // The name of the last check, and the cursor of its page.
    private const string Messages = "messages";
    private const string Copies = "copies";

    private static readonly Service[] Services = Enum.GetValues<Service>();
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(250);

    public static void Map(WebApplication app)
    {
        var verifier = new StoreVerifier(
            app.Services.GetRequiredService<ServiceClient>(),
            app.Configuration.Read<VerifySettings>("Verify")
        );
        app.MapGet(
                "/api/verification",
                ([Description("The previous page's next")] string? after, CancellationToken cancel) =>
                    verifier.VerifyPage(after, cancel)
            )
            .RequireRole(Role.Administrator)
            .WithTags("Status")
            .WithSummary("Audits one page of the stored records. Follow next to audit them all");
    }

    /// <param name="settled">Whether no message can mend the doubts any more, so that they are faults.</param>
    private static VerifiedPage ToPage(List<Findings> all, bool settled, string? next)
    {
        var counts = all.SelectMany(
            findings => findings.Checked,
            (findings, check) => new CheckCount(findings.Service, check.Key, check.Value)
        );
        var faults = all.SelectMany(findings => settled ? findings.Faults.Concat(findings.Doubts) : findings.Faults);
        var unsettled = settled ? 0 : all.Sum(findings => findings.Doubts.Count);
        return new VerifiedPage([.. counts], [.. faults], unsettled, next);
    }

    /// <param name="after">A service's name, a colon, and that service's own cursor.</param>
    private static (Service Service, string OwnCursor) ParseCursor(string? after)
    {
        if (string.IsNullOrEmpty(after))
        {
            return (Services[0], "");
        }

        if (
            after.Split(':', 2) is [var name, var ownCursor]
            && Array.FindAll(Services, service => service.Word() == name) is [var named]
        )
        {
            return (named, ownCursor);
        }

        throw new BadHttpRequestException("after is not a page's next.");
    }

    private static string NextCursor(Service service, string? ownNext)
    {
        if (ownNext is not null)
        {
            return $"{service.Word()}:{ownNext}";
        }

        var next = Array.IndexOf(Services, service) + 1;
        return next < Services.Length ? $"{Services[next].Word()}:" : Messages;
    }

    /// <summary>A version never changes, so two that differ are a fault however busy the system is.</summary>
    private static Findings CompareCopies(
        string message,
        Service owner,
        List<VersionedFact> facts,
        Service consumer,
        List<VersionedFact> copies
    )
    {
        var copiesByKey = copies.ToDictionary(copy => copy.Key);
        var findings = new Findings(consumer);
        foreach (var fact in facts)
        {
            var record = $"{message}/{fact.Key}";
            var copy = copiesByKey.GetValueOrDefault(fact.Key);
            if (copy?.Version == fact.Version)
            {
                findings.Note(Copies, record, Discrepancy.Between(copy.Value, fact.Value, owner.Word()));
            }
            else
            {
                var held = copy is null ? "no version" : $"version {copy.Version}";
                findings.NoteDoubt(Copies, record, $"it has {held}, but {owner.Word()} has version {fact.Version}");
            }
        }

        return findings;
    }

    private static bool IsStalled(Status first, Status latest) => !latest.AtRest && latest.Handled == first.Handled;

    private async Task<VerifiedPage> VerifyPage(string? after, CancellationToken cancel)
    {
        if (after == Messages)
        {
            return ToPage(await VerifyMessages(cancel), settled: true, next: null);
        }

        var (service, ownCursor) = ParseCursor(after);
        var all = await VerifyServicePage(service, ownCursor, cancel);
        var settled = false;

        // A doubt is a fault if it is still there between two moments of rest with no message handled between them.
        var hasDoubts = all.Exists(findings => findings.Doubts.Count > 0);
        if (hasDoubts && await Status.Load(services, cancel) is { AtRest: true } before)
        {
            all = await VerifyServicePage(service, ownCursor, cancel);
            var later = await Status.Load(services, cancel);
            settled = later.AtRest && later.Handled == before.Handled;
        }

        return ToPage(all, settled, NextCursor(service, all[0].Next));
    }

    /// <returns>What the service found, and then what its consumers' copies show.</returns>
    private async Task<List<Findings>> VerifyServicePage(Service service, string after, CancellationToken cancel)
    {
        var pagePath = $"/internal/verification?after={Uri.EscapeDataString(after)}";
        var own = await services.Post<Findings>(service, pagePath, [], cancel);
        List<Findings> all = [own];
        foreach (var (message, facts) in own.Facts.Where(published => published.Value.Count > 0))
        {
            var copiesPath = $"/internal/verification/copies/{message}";
            var keys = JsonSerializer.SerializeToUtf8Bytes(facts.Select(fact => fact.Key));
            foreach (var consumer in MessageKind.All.Single(kind => kind.Name == message).To)
            {
                // A consumer that keeps no whole copy answers 404.
                if (await services.PostOrNull<List<VersionedFact>>(consumer, copiesPath, keys, cancel) is { } copies)
                {
                    all.Add(CompareCopies(message, service, facts, consumer, copies));
                }
            }
        }

        return all;
    }

    /// <summary>A lost message would keep the system from ever resting, and so hide every doubt.</summary>
    private async Task<List<Findings>> VerifyMessages(CancellationToken cancel)
    {
        var first = await Status.Load(services, cancel);
        var start = Stopwatch.GetTimestamp();
        var latest = first;
        while (IsStalled(first, latest) && Stopwatch.GetElapsedTime(start).TotalSeconds < settings.PatienceSeconds)
        {
            await Task.Delay(PollInterval, cancel);
            latest = await Status.Load(services, cancel);
        }

        var isStalled = IsStalled(first, latest);
        return [.. MessageKind.All.SelectMany(kind => kind.To, CheckBacklog)];

        Findings CheckBacklog(MessageKind kind, Service consumer)
        {
            var backlog = latest.Backlogs.FirstOrDefault(listed =>
                listed.Message == kind.Name && listed.To == consumer
            );
            var parked = backlog?.Parked ?? 0;
            var stuck = isStalled ? backlog?.Pending ?? 0 : 0;
            var seconds = settings.PatienceSeconds;
            var findings = new Findings(consumer);
            findings.Note(
                Messages,
                kind.Name,
                parked > 0 ? $"{parked} failed, and wait at /api/failed-messages" : null,
                stuck > 0 ? $"{stuck} are lost or stuck: nothing was handled for {seconds} seconds" : null
            );
            return findings;
        }
    }
}
