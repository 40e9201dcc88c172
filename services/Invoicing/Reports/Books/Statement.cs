using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.Debts;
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
    RefundReversal,
    WriteOff,
    Recovery,
    WriteOffReversal,
}

/// <param name="Amount">What it adds to the customer's debt.</param>
internal sealed record StatementEntry(
    LocalDate On,
    SupplyId Supply,
    EntryKind Kind,
    string? Reference,
    decimal Amount,
    decimal Balance
)
{
    /// <summary>The bank movement behind a payment or a refund, if a file has shown one.</summary>
    public string? Movement { get; init; }

    /// <summary>Why a payment or a refund was taken back, or an amount written off.</summary>
    public string? Reason { get; init; }
}

/// <summary>All that was billed, paid, refunded and written off, in date order.</summary>
/// <param name="Balance">What the customer owes, or if negative is owed.</param>
internal sealed record Statement(decimal Balance, IReadOnlyList<StatementEntry> Entries)
{
    /// <summary>
    /// The bills that are disputed, being paid in parts, or too small to chase. Null if there are none.
    /// </summary>
    public IReadOnlyList<DebtView>? Arranged { get; init; }

    public static Statement Build(
        IEnumerable<Account> accounts,
        IEnumerable<Bill> bills,
        IReadOnlyList<PaymentRecord> payments,
        IEnumerable<Refund> refunds,
        IReadOnlyList<Debt> debts
    )
    {
        // Within a day the entries stay in this order, since sorting by date is stable.
        var paymentsById = payments
            .Where(payment => payment.HasCounted)
            .OrderBy(payment => payment.Id, StringComparer.Ordinal)
            .ToList();
        var movementsByTwin = payments
            .Where(payment => payment.Status == PaymentStatus.Merged)
            .ToDictionary(payment => payment.Id, payment => payment.Movement);
        var debtsById = debts.OrderBy(debt => debt.Id, StringComparer.Ordinal).ToList();
        StatementEntry[] unsorted =
        [
            .. OpeningBalances(accounts),
            .. bills.OrderBy(bill => bill.Id, StringComparer.Ordinal).Select(BillEntry),
            .. debtsById.SelectMany(WriteOffEntries),
            .. paymentsById.Select(payment => PaymentEntry(payment, movementsByTwin)),
            .. Reversals(paymentsById),
            .. refunds.OrderBy(refund => refund.Id, StringComparer.Ordinal).SelectMany(RefundEntries),
        ];

        var balance = 0.00m;
        List<StatementEntry> entries = [];
        foreach (var entry in unsorted.OrderBy(entry => entry.On))
        {
            balance += entry.Amount;
            entries.Add(entry with { Balance = balance });
        }

        var arranged = debtsById.FindAll(debt => debt.Arranged).ConvertAll(DebtView.From);
        return new Statement(balance, entries) { Arranged = arranged.Count > 0 ? arranged : null };
    }

    /// <summary>What other systems handed over. That of a voided supply does not count.</summary>
    private static IEnumerable<StatementEntry> OpeningBalances(IEnumerable<Account> accounts)
    {
        foreach (var account in accounts)
        {
            if (account is { IsCredited: false, Takeover.Balance: { } balance })
            {
                var supply = account.RequiredSupply;
                yield return Entry(supply.FirstDay, supply.Id, EntryKind.OpeningBalance, reference: null, balance);
            }
        }
    }

    private static StatementEntry BillEntry(Bill bill)
    {
        var kind = bill.Kind == BillKind.CreditNote ? EntryKind.CreditNote : EntryKind.Bill;
        return Entry(bill.Issued, bill.Supply, kind, bill.Number, bill.Total + bill.Canone);
    }

    private static StatementEntry PaymentEntry(PaymentRecord payment, Dictionary<string, string?> movementsByTwin) =>
        Entry(payment.On, payment.MatchedSupply(), EntryKind.Payment, payment.Id, -payment.Amount) with
        {
            Movement = payment.Movement ?? movementsByTwin.GetValueOrDefault(payment.Twin ?? ""),
        };

    private static IEnumerable<StatementEntry> Reversals(IEnumerable<PaymentRecord> payments)
    {
        foreach (var payment in payments)
        {
            if (payment.ReversedOn is { } reversedOn)
            {
                yield return Entry(
                    reversedOn,
                    payment.MatchedSupply(),
                    EntryKind.Reversal,
                    payment.Id,
                    payment.Amount
                ) with
                {
                    Movement = payment.Movement,
                    Reason = payment.Note,
                };
            }
        }
    }

    private static IEnumerable<StatementEntry> RefundEntries(Refund refund)
    {
        var reference = refund.Bill ?? refund.Id;
        foreach (var reversal in refund.Reversals)
        {
            yield return Entry(reversal.PaidOn, refund.Supply, EntryKind.Refund, reference, reversal.Amount);
            yield return Entry(reversal.On, refund.Supply, EntryKind.RefundReversal, reference, -reversal.Amount) with
            {
                Reason = reversal.Reason,
            };
        }

        if (refund.Payment is { } payment)
        {
            yield return Entry(payment.On, refund.Supply, EntryKind.Refund, reference, refund.Amount) with
            {
                Movement = refund.Movement,
            };
        }
    }

    private static IEnumerable<StatementEntry> WriteOffEntries(Debt debt)
    {
        foreach (var move in debt.WriteOffMoves.Where(move => move.Amount != 0))
        {
            var kind = move.Step switch
            {
                WriteOffStep.Made or WriteOffStep.Restored => EntryKind.WriteOff,
                WriteOffStep.Recovered => EntryKind.Recovery,
                WriteOffStep.TakenBack => EntryKind.WriteOffReversal,
            };
            yield return Entry(move.On, debt.Supply, kind, debt.Number, -move.Amount) with
            {
                Reason = move.Reason,
            };
        }
    }

    /// <summary>Its balance is filled in once the entries are in order.</summary>
    private static StatementEntry Entry(
        LocalDate on,
        SupplyId supply,
        EntryKind kind,
        string? reference,
        decimal amount
    ) => new(on, supply, kind, reference, Round.Cents(amount), Balance: 0);
}
