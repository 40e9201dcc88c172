using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Pricing;

namespace Billing.Invoicing.Reports.Books;

internal enum EntryKind
{
    OpeningBalance,
    Bill,
    CreditNote,
    Payment,
    Reversal,
    Refund,
}

/// <param name="Amount">What it adds to the customer's debt.</param>
internal sealed record StatementEntry(
    LocalDate On,
    SupplyId Supply,
    EntryKind Kind,
    string? Reference,
    decimal Amount,
    decimal Balance
);

/// <summary>All that was billed, paid and refunded, in date order.</summary>
/// <param name="Balance">What the customer owes, or if negative is owed.</param>
internal sealed record Statement(decimal Balance, IReadOnlyList<StatementEntry> Entries)
{
    public static Statement Build(
        IEnumerable<Account> accounts,
        IEnumerable<Bill> bills,
        IReadOnlyList<PaymentRecord> payments,
        IEnumerable<Refund> refunds
    )
    {
        StatementEntry[] moves =
        [
            .. accounts
                .Where(account => account.Takeover?.Balance is not null)
                .Select(account =>
                    Entry(
                        account.Supply!.Id.Start,
                        account.Supply.Id,
                        EntryKind.OpeningBalance,
                        null,
                        account.Takeover!.Balance!.Value
                    )
                ),
            .. bills
                .OrderBy(bill => bill.Id, StringComparer.Ordinal)
                .Select(bill =>
                    Entry(
                        bill.Issued,
                        bill.Supply,
                        bill.Kind == BillKind.CreditNote ? EntryKind.CreditNote : EntryKind.Bill,
                        bill.Number,
                        bill.Total + bill.Canone
                    )
                ),
            .. payments
                .OrderBy(payment => payment.Id, StringComparer.Ordinal)
                .Select(payment =>
                    Entry(payment.On, payment.Supply!.Value, EntryKind.Payment, payment.Id, -payment.Amount)
                ),
            .. payments
                .Where(payment => payment.ReversedOn is not null)
                .OrderBy(payment => payment.Id, StringComparer.Ordinal)
                .Select(payment =>
                    Entry(
                        payment.ReversedOn!.Value,
                        payment.Supply!.Value,
                        EntryKind.Reversal,
                        payment.Id,
                        payment.Amount
                    )
                ),
            .. refunds
                .Where(refund => refund.Paid)
                .OrderBy(refund => refund.Id, StringComparer.Ordinal)
                .Select(refund =>
                    Entry(refund.Payment!.On, refund.Supply, EntryKind.Refund, refund.Bill ?? refund.Id, refund.Amount)
                ),
        ];
        var balance = 0.00m;
        List<StatementEntry> entries =
        [
            .. moves.OrderBy(move => move.On).Select(move => move with { Balance = balance += move.Amount }),
        ];
        return new Statement(balance, entries);

        static StatementEntry Entry(LocalDate on, SupplyId supply, EntryKind kind, string? reference, decimal amount) =>
            new(on, supply, kind, reference, Round.Cents(amount), 0);
    }
}
