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

    /// <param name="bills">Those that it <see cref="Concerns"/>, oldest first.</param>
    public void Follow(IReadOnlyList<IssuedBill> bills, IssuingResult result)
    {
        if (Account.VoidReason is { } reason)
        {
            Credit(bills, reason, result);
        }
        else
        {
            Restore(bills, result);
        }
    }

    private void Credit(IReadOnlyList<IssuedBill> bills, string reason, IssuingResult result)
    {
        var documents = bills.Select(issued => new UnnumberedDocument(
            CancellationDocuments.CreditNote(issued.Bill, Account, reason, context.Today),
            UpdateFacts(issued) with
            {
                SupplyVoided = true,
            }
        ));
        var creditNotes = Issue([.. documents], result);
        Receivables.Tracked.Record(new BillsCredited(creditNotes));
        _money.Close([.. bills.Select(issued => issued.Bill)]);
    }

    private void Restore(IReadOnlyList<IssuedBill> bills, IssuingResult result)
    {
        var money = _money.TakeBackRefunds([.. bills.Select(issued => issued.Bill)]);
        var documents = bills.Select(issued => new UnnumberedDocument(
            Repeat(issued.Bill),
            UpdateFacts(issued) with
            {
                PaidBefore = money.FindPaidOf(issued.Bill),
            }
        ));
        var anew = Issue([.. documents], result);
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

    /// <summary>If one cannot be issued, none is: the message is parked with the cause, to be retried.</summary>
    private List<Bill> Issue(List<UnnumberedDocument> documents, IssuingResult result)
    {
        var rejections = context.FindSdiRejections(documents);
        if (rejections.Count > 0)
        {
            throw new InvalidOperationException($"The bills of {supply} wait for {string.Join("; ", rejections)}");
        }

        return documents.ConvertAll(result.Issue);
    }
}
