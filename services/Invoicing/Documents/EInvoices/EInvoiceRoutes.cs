using System.ComponentModel;
using Billing.Inputs;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Documents.EInvoices;

internal static class EInvoiceRoutes
{
    public static void MapEInvoices(this IEndpointRouteBuilder routes)
    {
        routes.MapGet("/e-invoices", ListEInvoices).WithSummary("The files for SdI, each with its receipt");
        routes
            .MapPost("/bills/{number}/resend", Resend)
            .WithSummary("Sends a rejected e-invoice again, with the holder's details as they are now");
        routes
            .MapPost("/e-invoices/{id}/release", Release)
            .WithSummary("Lets a deferred credit note go, when SdI is known to have accepted the bill that it cancels");
    }

    private static async Task<Page<EInvoice>> ListEInvoices(
        Store store,
        string? bill,
        [Description("waiting, sent, issued, rejected, replaced, deferred, withheld or cancelled")] string? state,
        [AsParameters] PageRequest page
    )
    {
        await using var session = store.OpenReadSession();
        IQueryable<EInvoice> eInvoices = session.Query<EInvoice>();
        if (bill is not null)
        {
            eInvoices = eInvoices.Where(eInvoice => eInvoice.Bill == bill);
        }

        if (state is not null)
        {
            eInvoices = eInvoices.Where(eInvoice => eInvoice.State == state);
        }

        return await page.Fetch(eInvoices);
    }

    private static Task<Results<Ok<EInvoice>, ProblemHttpResult>> Resend(
        Store store,
        EInvoiceCommands commands,
        string number,
        [Description("Sends it although SdI rejected the customer's codes, and they are the same")] bool? unchanged
    ) =>
        store.InTransaction<Results<Ok<EInvoice>, ProblemHttpResult>>(async work =>
        {
            await work.Lock(Locks.EInvoices);
            var bill = await work.Session.LoadAsync<Bill>(Bill.IdOf(number) ?? "");
            if (bill is null)
            {
                return Refuse.NotFound($"bill {number}");
            }

            if (unchanged != true && await CodeRejectionQueries.FindUnmended(store, work.Session, bill) is { } cause)
            {
                return Refuse.Because([cause]);
            }

            var (replacement, causes) = await commands.RemakeRejected(work, bill);
            return replacement is null ? Refuse.Because(causes) : TypedResults.Ok(replacement);
        });

    private static Task<Results<Ok<EInvoice>, ProblemHttpResult>> Release(Store store, string id, WithReason request) =>
        store.InTransaction(work => RecordRelease(work, id, request.Reason));

    private static async Task<Results<Ok<EInvoice>, ProblemHttpResult>> RecordRelease(
        UnitOfWork work,
        string id,
        string reason
    )
    {
        await work.Lock(Locks.EInvoices);
        if (await work.Session.LoadAsync<EInvoice>(id) is not { } eInvoice)
        {
            return Refuse.NotFound("such document");
        }

        if (SupplyOrders.Text("reason", reason) is { } mistake)
        {
            return Refuse.Because(mistake);
        }

        if (eInvoice.ReleasedBecause is not null)
        {
            return TypedResults.Ok(eInvoice);
        }

        if (eInvoice.State != EInvoiceStates.Deferred)
        {
            return Refuse.Because("only a credit note that waits for SdI's answer for its bill is released");
        }

        var released = new SdiHoldChanged(Hold: null, reason);
        SdiHoldCommands.Change(work, eInvoice, released);
        return TypedResults.Ok(eInvoice.Apply(released));
    }
}
