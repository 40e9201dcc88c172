using System.ComponentModel;
using Billing.Invoicing.Common;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Api;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Mailboxes;

internal static class MailboxRoutes
{
    public static void MapMailbox(this IEndpointRouteBuilder api)
    {
        var mailbox = api.MapGroup("/mailbox").WithTags("Documents");
        mailbox.MapGet("", ListMessages).WithSummary("The messages that were read from the mailboxes");
        mailbox.MapGet("/{id}/eml", Download).WithSummary("A message as it came, with its signature");
        mailbox.MapPost("/{id}/dismissal", Dismiss).WithSummary("Takes a message off the work list");
        mailbox.MapPost("/{id}/reopening", Reopen).WithSummary("Puts a dismissed message back on the work list");
    }

    private static async Task<Page<MailboxMessage>> ListMessages(
        Store store,
        [Description("Only those on the work list")] bool? waiting,
        [Description("Only those that the office has taken off it")] bool? dismissed,
        [Description("Only those about this document or e-invoice")] string? document,
        [AsParameters] PageRequest page
    )
    {
        await using var session = store.OpenReadSession();
        IQueryable<MailboxMessage> messages = session.Query<MailboxMessage>();
        if (waiting == true)
        {
            messages = messages.Where(message => message.Waiting);
        }

        if (dismissed == true)
        {
            messages = messages.Where(message => message.Dismissed);
        }

        if (document is not null)
        {
            messages = messages.Where(message => message.Document == document);
        }

        return await page.Fetch(messages);
    }

    private static async Task<Results<FileContentHttpResult, ProblemHttpResult>> Download(Store store, string id)
    {
        var message = await store.Find<MailboxMessage>(id);
        return await store.Download(message?.Id, $"{id}.eml", $"message {id}");
    }

    private static Task<Results<Ok<MailboxMessage>, ProblemHttpResult>> Dismiss(
        Store store,
        IClock clock,
        string id,
        GivenReason given
    ) => store.InTransaction(work => Decide(work, id, new MailDecided(Dismissed: true, clock.Today(), given.Reason)));

    private static Task<Results<Ok<MailboxMessage>, ProblemHttpResult>> Reopen(
        Store store,
        IClock clock,
        string id,
        GivenReason given
    ) => store.InTransaction(work => Decide(work, id, new MailDecided(Dismissed: false, clock.Today(), given.Reason)));

    private static async Task<Results<Ok<MailboxMessage>, ProblemHttpResult>> Decide(
        UnitOfWork work,
        string id,
        MailDecided decided
    )
    {
        if (new GivenReason(decided.Reason).FindMistake() is { } mistake)
        {
            return Refuse.Because(mistake);
        }

        await work.Lock(Locks.Mailbox);
        if (await work.Session.LoadAsync<MailboxMessage>(id) is not { } message)
        {
            return Refuse.NotFound($"message {id}");
        }

        var changed = message.Apply(decided);
        if (changed.Waiting == message.Waiting)
        {
            return TypedResults.Ok(message);
        }

        work.Append(changed, [decided]);
        return TypedResults.Ok(changed);
    }
}
