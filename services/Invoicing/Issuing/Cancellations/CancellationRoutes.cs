using Billing.Inputs;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Issuing.Cancellations;

internal sealed record Cancelled(Bill CreditNote, Bill Bill);

internal static class CancellationRoutes
{
    public static IEndpointRouteBuilder MapCancellations(this IEndpointRouteBuilder api)
    {
        api.MapPost(
                "/bills/{number}/cancellation",
                (Store store, ReceivablesStore purses, IssuingStore tills, string number, WithReason request) =>
                    store.InTransaction(work => Cancel(work, purses, tills, number, request.Reason))
            )
            .WithTags("Bills")
            .WithSummary("Takes a wrong bill back by a credit note, and issues it anew");
        return api;
    }

    private static async Task<Results<Ok<Cancelled>, ProblemHttpResult>> Cancel(
        UnitOfWork work,
        ReceivablesStore purses,
        IssuingStore tills,
        string number,
        string reason
    )
    {
        await work.Lock(Locks.Runs);
        if (await work.Session.LoadAsync<Bill>(Bill.IdOf(number) ?? "") is not { } bill)
        {
            return Refuse.NotFound($"bill {number}");
        }

        var batch = await purses.LockWithAllDebts(work, [bill.Supply.ToString()]);
        var (purse, account) = (batch.Ledger[bill.Supply], batch.Ledger[bill.Supply].Tracked.Account);
        var debt = purse.Debts.FirstOrDefault(each => each.Id == bill.DebtId);
        if ((SupplyOrders.Text("reason", reason) ?? BillCancellation.Objection(bill, account, debt)) is { } cause)
        {
            return Refuse.Because(cause);
        }

        var till = await tills.Open(work.Session, [account], _ => [], BillLines.CostIds(bill));
        var (old, payment) = ((await work.Session.LoadAsync<PaperRecord>(bill.Id))!.Facts!, account.PaysBy(till.Today));
        var facts = old with
        {
            Terms = old.Terms with { Payment = payment },
            Unpaid = [],
            Delivery = account.Supply!.TermsOn(till.Today).Delivery,
        };
        var (note, anew) = (
            BillCancellation.CreditNote(bill, account, reason, till.Today),
            BillCancellation.Anew(bill, account, till.Costs, till.Today)
        );
        if (
            till.SdiRejections(note, facts).Concat(till.SdiRejections(anew, facts)).Distinct().ToList() is
            { Count: > 0 } faults
        )
        {
            return Refuse.Because(faults);
        }

        (note, anew) = (till.Issue(note, facts), till.Issue(anew, facts));
        purse.Tracked.Record(new BillCancelled(bill.Number!, note, anew));
        if (debt is not null)
        {
            purse.Record(
                debt.Id,
                new BillReplaced(
                    anew.Number!,
                    anew.Issued,
                    anew.DueDate,
                    anew.Due,
                    Math.Max(0, anew.Canone),
                    anew.Prescribed ?? 0,
                    tills.ChaseOn(anew)
                )
            );
            purse.Record(debt.Id, new DebitSwitched(payment == Payment.DirectDebit));
        }
        else if (anew.Due > 0)
        {
            purse.Add(
                Debt.FromBill(anew, payment == Payment.DirectDebit, tills.ChaseOn(anew)) with
                {
                    Id = anew.DebtId,
                }
            );
        }

        // What is no longer owed of what was paid, and any change in the credit that the bill left, goes to the
        // customer.
        var overpaid = debt is null ? 0 : Math.Max(0, -purse[debt.Id].Open);
        if (overpaid > 0)
        {
            purse.Record(debt!.Id, new Received(note.Id, note.Issued, -overpaid));
        }

        batch.Ledger.Credit(bill.Supply, note.Id, overpaid + anew.CreditLeft - bill.CreditLeft);
        tills.Store(work, till);
        await batch.Save();
        return TypedResults.Ok(new Cancelled(note, anew));
    }
}
