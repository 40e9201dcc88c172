using Billing.Inputs;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Receivables.Accounting;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Receivables.Refunds;

/// <summary>Records that refunds were paid, whether the office or a bank's statement says so.</summary>
internal sealed class RefundCommands(IClock clock, AccountingPublisher accounting)
{
    /// <summary>The same reference again changes nothing.</summary>
    /// <param name="number">The number of the refund's bill, or the refund's id.</param>
    public async Task<Results<Ok<Refund>, ProblemHttpResult>> PayByHand(
        UnitOfWork work,
        string number,
        string reference
    )
    {
        var payment = new RefundPaid(clock.Today(), reference);
        var id = Bill.IdOf(number) ?? number;
        await work.Lock(Locks.Refund(id));
        if (await work.Session.LoadAsync<Refund>(id) is not { } refund)
        {
            return Refuse.NotFound($"refund of the bill {number}");
        }

        if (SupplyOrders.Text("reference", reference) is { } mistake)
        {
            return Refuse.Because(mistake);
        }

        if (refund.Payment is { } earlier)
        {
            return earlier.Reference == reference
                ? TypedResults.Ok(refund)
                : Refuse.Because($"it was paid on {earlier.On.Iso()} already, as {earlier.Reference}");
        }

        var paid = refund.Pay(payment);
        StorePaid(work, paid);
        return TypedResults.Ok(paid);
    }

    /// <summary>Stores a refund that has just been paid under its lock, and tells the accounting systems.</summary>
    public void StorePaid(UnitOfWork work, Refund paid)
    {
        work.Append(paid, [paid.RequiredPayment]);
        accounting.Publish(work, AccountingPublisher.RefundPaid(paid));
    }
}
