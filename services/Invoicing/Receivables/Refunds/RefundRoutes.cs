using Billing.Inputs;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Receivables.Accounting;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Receivables.Refunds;

internal sealed record PayRefund(string Reference);

internal static class RefundRoutes
{
    public static IEndpointRouteBuilder MapRefunds(this IEndpointRouteBuilder api)
    {
        var refunds = api.MapGroup("/refunds").WithTags("Refunds");

        refunds
            .MapGet("", async (Store store, bool? paid, [AsParameters] PageRequest page) =>
            {
                await using var session = store.OpenReadSession();
                return await page.Fetch(
                    paid is { } wanted
                        ? session.Query<Refund>().Where(refund => refund.Paid == wanted)
                        : session.Query<Refund>()
                );
            })
            .WithSummary("What closing bills and payouts owe to customers");

        refunds
            .MapPost(
                "/{number}/paid",
                (Store store, IClock clock, AccountingPublisher journal, string number, PayRefund request) =>
                    store.InTransaction(work =>
                        Pay(work, journal, number, new RefundPaid(clock.Today(), request.Reference))
                    )
            )
            .WithSummary("Records that a refund was paid today. It is named by its bill's number, or by its id");
        return api;
    }

    private static async Task<Results<Ok<Refund>, ProblemHttpResult>> Pay(
        UnitOfWork work,
        AccountingPublisher journal,
        string number,
        RefundPaid payment
    )
    {
        var id = Bill.IdOf(number) ?? number;
        await work.Lock(Locks.Refund(id));
        if (await work.Session.LoadAsync<Refund>(id) is not { } refund)
        {
            return Refuse.NotFound($"refund of the bill {number}");
        }

        if (SupplyOrders.Text("reference", payment.Reference) is { } mistake)
        {
            return Refuse.Because(mistake);
        }

        if (refund.Payment is { } earlier)
        {
            return earlier.Reference == payment.Reference
                ? TypedResults.Ok(refund)
                : Refuse.Because($"it was paid on {earlier.On.Iso()} already, as {earlier.Reference}");
        }

        work.Append(refund with { Payment = payment }, [payment]);
        journal.Publish(work, AccountingPublisher.RefundPaid(refund, payment));
        return TypedResults.Ok(refund with { Payment = payment });
    }
}
