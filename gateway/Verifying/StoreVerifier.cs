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
internal sealed class StoreVerifier(ServiceClient backends, VerifySettings settings)
{
    private const string Messages = "messages";

    private static readonly Service[] Services = Enum.GetValues<Service>();

    public static void Map(WebApplication app)
    {
        var verification = new StoreVerifier(
            app.Services.GetRequiredService<ServiceClient>(),
            app.Configuration.Read<VerifySettings>("Verify")
        );
        app.MapGet(
                "/api/verification",
                ([Description("The previous page's next")] string? after, CancellationToken cancel) =>
                    verification.Page(after, cancel)
            )
            .RequireRole(Role.Administrator)
            .WithTags("Status")
            .WithSummary("Audits one page of the stored records. Follow next to audit them all");
    }

    private static VerifiedPage Joined(List<Findings> all, bool settled, string? next) =>
        new(
            [
                .. all.SelectMany(
                    found => found.Checked,
                    (found, check) => new CheckCount(found.Service, check.Key, check.Value)
                ),
            ],
            [.. all.SelectMany(found => found.Faults.Concat(settled ? found.Doubts : []))],
            settled ? 0 : all.Sum(found => found.Doubts.Count),
            next
        );

    private async Task<VerifiedPage> Page(string? after, CancellationToken cancel)
    {
        if (after == Messages)
        {
            return Joined(await Traffic(cancel), settled: true, null);
        }

        var (place, within) =
            string.IsNullOrEmpty(after) ? (0, "")
            : after.Split(':', 2) is [var name, var rest]
                ? (Array.FindIndex(Services, each => each.Word() == name), rest)
            : (-1, "");
        var service = place >= 0 ? Services[place] : throw new BadHttpRequestException("after is not a page's next.");
        var (all, settled) = (await Look(service, within, cancel), false);

        // A doubt is a fault if it is still there between two moments of rest with no message handled between them.
        if (
            all.Exists(found => found.Doubts.Count > 0)
            && await Status.Load(backends, cancel) is { AtRest: true } before
        )
        {
            all = await Look(service, within, cancel);
            settled = await Status.Load(backends, cancel) is { AtRest: true } later && later.Handled == before.Handled;
        }

        return Joined(
            all,
            settled,
            all[0].Next is { } next ? $"{service.Word()}:{next}"
                : place + 1 < Services.Length ? $"{Services[place + 1].Word()}:"
                : Messages
        );
    }

    /// <returns>What the service found, and then what its consumers' copies show.</returns>
    private async Task<List<Findings>> Look(Service service, string after, CancellationToken cancel)
    {
        List<Findings> all =
        [
            await backends.Post<Findings>(
                service,
                $"/internal/verification?after={Uri.EscapeDataString(after)}",
                [],
                cancel
            ),
        ];
        foreach (var (message, facts) in all[0].Facts.Where(told => told.Value.Count > 0))
        {
            foreach (var consumer in MessageKind.All.Single(kind => kind.Name == message).To)
            {
                if (
                    await backends.Post<List<VersionedFact>>(
                        consumer,
                        $"/internal/verification/copies/{message}",
                        JsonSerializer.SerializeToUtf8Bytes(facts.Select(fact => fact.Key)),
                        cancel
                    ) is
                    { } copies
                )
                {
                    all.Add(Compare(facts, service, copies.ToDictionary(copy => copy.Key), consumer, message));
                }
            }
        }

        return all;

        // A version never changes, so two that differ are a fault however busy the system is.
        static Findings Compare(
            List<VersionedFact> facts,
            Service owner,
            Dictionary<string, VersionedFact> copies,
            Service consumer,
            string message
        )
        {
            var found = new Findings(consumer);
            foreach (var fact in facts)
            {
                var (record, copy) = ($"{message}/{fact.Key}", copies.GetValueOrDefault(fact.Key));
                if (copy?.Version == fact.Version)
                {
                    found.Note("copies", record, Discrepancy.Between(copy.Value, fact.Value, owner.Word()));
                }
                else
                {
                    found.NoteDoubt(
                        "copies",
                        record,
                        $"it has {(copy is null ? "no version" : $"version {copy.Version}")}, but {owner.Word()} has version {fact.Version}"
                    );
                }
            }

            return found;
        }
    }

    /// <summary>A lost message would keep the system from ever resting, and so hide every doubt.</summary>
    private async Task<List<Findings>> Traffic(CancellationToken cancel)
    {
        var (first, start) = (await Status.Load(backends, cancel), Stopwatch.GetTimestamp());
        var now = first;
        while (IsStill() && Stopwatch.GetElapsedTime(start).TotalSeconds < settings.PatienceSeconds)
        {
            await Task.Delay(250, cancel);
            now = await Status.Load(backends, cancel);
        }

        return
        [
            .. MessageKind.All.SelectMany(
                kind => kind.To,
                (kind, consumer) =>
                {
                    var (found, backlog) = (
                        new Findings(consumer),
                        now.Backlogs.FirstOrDefault(each => (each.Message, each.To) == (kind.Name, consumer))
                    );
                    found.Note(
                        Messages,
                        kind.Name,
                        backlog?.Parked > 0 ? $"{backlog.Parked} failed, and wait at /api/failed-messages" : null,
                        backlog?.Pending > 0 && IsStill()
                            ? $"{backlog.Pending} are lost or stuck: nothing was handled for {settings.PatienceSeconds} seconds"
                            : null
                    );
                    return found;
                }
            ),
        ];

        bool IsStill() => !now.AtRest && now.Handled == first.Handled;
    }
}
