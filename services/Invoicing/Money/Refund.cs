using Billing.Invoicing.Accounting;
using Billing.Invoicing.Bills;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Marten;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Money;

internal sealed record RefundOwed(string? Bill, decimal Amount);

/// <param name="Reference">The bank's or the office's own name for the payment.</param>
internal sealed record RefundPaid(LocalDate On, string Reference);

/// <summary>Money that goes back to a customer: what a closing bill leaves, a plan's payout, or what was paid over after the closing bill.</summary>
/// <param name="Id">That of its bill, or of the payment.</param>
/// <param name="Iban">The customer's when the bill was issued, if there was one.</param>
internal sealed record Refund(string Id, string? Bill, SupplyId Supply, string Customer, string? Iban, decimal Amount, LocalDate Since, RefundPaid? Payment = null) : IDocument
{
    public static string StreamPrefix => "refund";

    public bool Paid => Payment is not null;

    public string SupplyKey => Supply.ToString();

    public static void Register(StoreOptions store) =>
        store.Event<RefundOwed>("refund_owed").Event<RefundPaid>("refund_paid").Document<Refund>().Index(refund => refund.Paid).Index(refund => refund.SupplyKey);

    public static Refund? FromBill(Bill bill) => bill.Kind switch
    {
        BillKind.Closing => bill.CreditLeft,
        BillKind.CreditNote => -bill.Total - (bill.Plan?.SetOff ?? 0),
        _ => 0,
    } is > 0 and var amount ? new Refund(bill.Id, bill.Number!, bill.Supply, bill.Customer.Name, bill.Customer.Iban, amount, bill.Issued) : null;
}

internal sealed record PayRefund(string Reference);

internal static class RefundRoutes
{
    public static IEndpointRouteBuilder MapRefunds(this IEndpointRouteBuilder api)
    {
        var refunds = api.MapGroup("/refunds").WithTags("Refunds");

        refunds.MapGet("", async (Store store, bool? paid, [AsParameters] PageRequest page) =>
        {
            await using var session = store.OpenReadSession();
            return await page.Fetch(paid is { } wanted ? session.Query<Refund>().Where(refund => refund.Paid == wanted) : session.Query<Refund>());
        }).WithSummary("What closing bills and payouts owe to customers");

        refunds.MapPost("/{number}/paid", (Store store, IClock clock, AccountingPublisher journal, string number, PayRefund request) =>
            store.InTransaction(work => Pay(work, journal, number, new RefundPaid(clock.Today(), request.Reference))))
            .WithSummary("Records that a refund was paid today. It is named by its bill's number, or by its id");
        return api;
    }

    private static async Task<Results<Ok<Refund>, ProblemHttpResult>> Pay(UnitOfWork work, AccountingPublisher journal, string number, RefundPaid payment)
    {
        var id = Bill.IdOf(number) ?? number;
        await work.Lock($"refund/{id}");
        if (await work.Session.LoadAsync<Refund>(id) is not { } refund)
        {
            return Refuse.NotFound($"refund of the bill {number}");
        }

        if (Inputs.SupplyOrders.Text("reference", payment.Reference) is { } mistake)
        {
            return Refuse.Because(mistake);
        }

        if (refund.Payment is { } earlier)
        {
            return earlier.Reference == payment.Reference ? TypedResults.Ok(refund) : Refuse.Because($"it was paid on {earlier.On.Iso()} already, as {earlier.Reference}");
        }

        work.Append(refund with { Payment = payment }, [payment]);
        journal.Publish(work, AccountingPublisher.RefundPaid(refund, payment));
        return TypedResults.Ok(refund with { Payment = payment });
    }
}
