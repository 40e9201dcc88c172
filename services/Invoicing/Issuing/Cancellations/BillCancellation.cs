using Billing.Inputs;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Issuing.Items;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Debts;

namespace Billing.Invoicing.Issuing.Cancellations;

/// <summary>
/// A wrong bill is taken back whole by a credit note, and issued anew. What was paid of it counts for the new one.
/// </summary>
/// <param name="ledger">It has all the supply's debts, the paid ones too.</param>
internal sealed class BillCancellation(Bill bill, string reason, ReceivablesLedger ledger)
{
    private SupplyReceivables Receivables => ledger[bill.Supply];

    /// <summary>Null if the bill asked for nothing.</summary>
    private Debt? BillsDebt => Receivables.Debts.FirstOrDefault(debt => debt.Id == bill.DebtId);

    /// <returns>Null if the bill may be cancelled.</returns>
    public string? FindObjection()
    {
        if (SupplyOrders.Text("reason", reason) is { } mistake)
        {
            return mistake;
        }

        if (bill.Kind == BillKind.CreditNote)
        {
            return "a credit note cannot be cancelled";
        }

        if (Receivables.Account.Cancelled.Contains(bill.RequiredNumber))
        {
            return "it is cancelled already";
        }

        if (Receivables.Account.IsVoided)
        {
            return "the supply was voided";
        }

        if (bill.Kind == BillKind.Closing && ledger.Refunds.Find(bill.DebtId) is { IsWithBank: true })
        {
            return "its refund is with the bank: withdraw the transfer, or import the statement first";
        }

        if (BillsDebt?.ListWriteOffs().Count > 0)
        {
            return "it has a write-off: take that back first";
        }

        return BillsDebt is { IsWithBank: true } ? "its direct debit is with the bank: import the answer first" : null;
    }

    /// <summary>
    /// For a bill to which there is no objection. It changes nothing if SdI would reject either document.
    /// </summary>
    /// <param name="originalFacts">What the wrong bill's documents showed.</param>
    public CancellationOutcome Cancel(BillFacts originalFacts, IssuingContext context, IssuingResult result)
    {
        var account = Receivables.Account;
        var oneOffs = OneOffItems.CollectAnew(bill, account, context);
        if (oneOffs.WaitsFor.Count > 0)
        {
            return CancellationOutcome.Refused([
                .. oneOffs.WaitsFor.Select(input => $"the new bill waits for {input}"),
            ]);
        }

        var facts = BillDocumentBuilder.UpdateFacts(
            originalFacts,
            bill,
            account,
            [.. Receivables.Debts],
            context.Today
        );
        var creditNote = new UnnumberedDocument(
            CancellationDocuments.CreditNote(bill, account, reason, context.Today),
            facts
        );
        var anew = CancellationDocuments.Replacement(bill, account, oneOffs.Items, context);
        var replacement = new UnnumberedDocument(
            anew,
            CancellationDocuments.ReplacementFacts(facts, bill, anew, account)
        );
        var rejections = context.FindSdiRejections([creditNote, replacement]);
        if (rejections.Count > 0)
        {
            return CancellationOutcome.Refused(rejections);
        }

        var issued = new Cancelled(result.Issue(creditNote), result.Issue(replacement));
        Receivables.Tracked.Record(new BillCancelled(bill.RequiredNumber, issued.CreditNote, issued.Bill));
        MoveDebt(issued.Bill, facts.Terms.Payment, context.ReminderDay(issued.Bill));

        // What is no longer owed of what was paid, and any change in the credit that the bill left, goes to the
        // customer.
        var overpaid = TakeOutOverpayment(issued.CreditNote);
        ledger.Credit(bill.Supply, issued.CreditNote.Id, overpaid + issued.Bill.CreditLeft - bill.CreditLeft);
        return new CancellationOutcome(issued, Refusals: []);
    }

    /// <summary>The debt keeps its id and its receipts, and takes the new bill's number, dates and amounts.</summary>
    private void MoveDebt(Bill replacement, Payment payment, LocalDate reminderDay)
    {
        var byDebit = payment == Payment.DirectDebit;
        if (BillsDebt is { } debt)
        {
            Receivables.Record(debt.Id, BillReplaced.By(replacement, reminderDay));
            Receivables.Record(debt.Id, new DebitSwitched(byDebit && debt.AllowsDebit));
        }
        else if (replacement.Due > 0)
        {
            Receivables.Add(Debt.FromBill(replacement, byDebit, reminderDay) with { Id = replacement.DebtId });
        }
    }

    /// <returns>How much more was paid than the new bill asks.</returns>
    private decimal TakeOutOverpayment(Bill creditNote)
    {
        if (BillsDebt is not { } debt)
        {
            return 0;
        }

        var overpaid = Math.Max(0, -debt.Open);
        if (overpaid > 0)
        {
            Receivables.Record(debt.Id, new Received(creditNote.Id, creditNote.Issued, -overpaid));
        }

        return overpaid;
    }
}
