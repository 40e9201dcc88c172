using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Issuing.Cancellations;
using Billing.Invoicing.Receivables;

namespace Billing.Invoicing.Issuing.Voidings;

/// <summary>A bill, with what its documents showed.</summary>
internal sealed record IssuedBill(Bill Bill, BillFacts Facts);

/// <summary>
/// Takes back every bill of a voided supply, each by a credit note. If the voiding is taken back, it issues them anew.
/// </summary>
/// <param name="ledger">It has all the supply's debts and refunds, the paid ones too.</param>
internal sealed class SupplyVoiding(SupplyId supply, ReceivablesLedger ledger, IssuingContext context)
{
    private readonly VoidedReceivables _money = new(ledger, supply);

    private SupplyReceivables Receivables => ledger[supply];

    private Account Account => Receivables.Account;

    /// <summary>Whether the bill is to be credited or, once the voiding is taken back, to be issued anew.</summary>
    public static bool Concerns(Account account, Bill bill) =>
        account.Credited is { } credited
            ? credited.Contains(bill.RequiredNumber)
            : bill.Cancellation is null && !account.Cancelled.Contains(bill.RequiredNumber);

    /// <summary>If one document cannot be issued, none is, and the account is held with the cause.</summary>
    /// <param name="bills">Those that it <see cref="Concerns"/>, oldest first.</param>
    public void Follow(IReadOnlyList<IssuedBill> bills, IssuingResult result)
    {
        var documents = bills.Select(DraftDocument).ToList();
        var causes = documents.Count == 0 ? [] : context.FindSdiRejections(documents);
        if (causes.Count > 0)
        {
            Wait(causes, bills[0].Bill);
        }
        else if (Account.IsVoided)
        {
            Credit(bills, documents, result);
        }
        else
        {
            Restore(bills, documents, result);
        }
    }

    private UnnumberedDocument DraftDocument(IssuedBill issued)
    {
        var facts = UpdateFacts(issued);
        if (Account.VoidReason is not { } reason)
        {
            return new UnnumberedDocument(Repeat(issued.Bill), facts);
        }

        var creditNote = CancellationDocuments.CreditNote(issued.Bill, Account, reason, context.Today);
        return new UnnumberedDocument(creditNote, facts with { SupplyVoided = true });
    }

    /// <summary>A new hold is as of the oldest bill's day, so that its end makes no other bill due.</summary>
    private void Wait(List<string> causes, Bill oldest)
    {
        var hold = Account.Hold ?? new Hold(oldest.Issued, context.Today, Unrated: [], causes, Review: [], Draft: null);
        Receivables.Tracked.Record(new BillHeld(hold with { WaitsFor = causes }));
    }

    private void Credit(IReadOnlyList<IssuedBill> bills, List<UnnumberedDocument> documents, IssuingResult result)
    {
        Receivables.Tracked.Record(new BillsCredited(documents.ConvertAll(result.Issue)));
        _money.Close([.. bills.Select(issued => issued.Bill)]);
        if (Account.Held)
        {
            Receivables.Tracked.Record(new HoldLifted());
        }
    }

    private void Restore(IReadOnlyList<IssuedBill> bills, List<UnnumberedDocument> documents, IssuingResult result)
    {
        var money = _money.TakeBackRefunds([.. bills.Select(issued => issued.Bill)]);
        var anew = documents.ConvertAll(document =>
        {
            var facts = document.Facts with { PaidBefore = money.FindPaidOf(document.Bill) };
            return result.Issue(document with { Facts = facts });
        });
        Receivables.Tracked.Record(new BillsRestored(anew));
        _money.Reopen(anew, money, context.ReminderDay);
    }

    private Bill Repeat(Bill bill) =>
        bill with
        {
            Id = "",
            Number = null,
            Issued = context.Today,
            DueDate = context.Today.PlusDays(Period.DaysBetween(bill.Issued, bill.DueDate)),
            Customer = Account.RequiredCustomer,
            Corrects = bill.ToRef(),
            Original = bill.DebtId,
        };

    /// <summary>No earlier bill is overdue, since they are all credited or issued anew together.</summary>
    private BillFacts UpdateFacts(IssuedBill issued) =>
        BillDocumentBuilder.UpdateFacts(issued.Facts, issued.Bill, Account, debts: [], context.Today);
}
