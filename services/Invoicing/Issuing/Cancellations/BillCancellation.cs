using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.Debts;
using Billing.Pricing.Bills;

namespace Billing.Invoicing.Issuing.Cancellations;

/// <summary>
/// A wrong bill is taken back whole by a credit note, and issued anew. What was paid of it counts for the new one.
/// </summary>
internal static class BillCancellation
{
    public static string? Objection(Bill bill, Account account, Debt? debt) =>
        bill.Kind == BillKind.CreditNote ? "a credit note cannot be cancelled"
        : account.Cancelled.Contains(bill.Number!) ? "it is cancelled already"
        : bill is { Kind: BillKind.Closing, CreditLeft: > 0 }
            ? "it left a refund: a correction of its inputs gets a bill of its own"
        : debt is { IsWithBank: true } ? "its direct debit is with the bank: import the answer first"
        : null;

    public static Bill CreditNote(Bill bill, Account account, string reason, LocalDate today) =>
        bill.Reversed() with
        {
            Kind = BillKind.CreditNote,
            Issued = today,
            DueDate = today,
            Customer = account.Customer!,
            Corrects = new BillRef(bill.Number!, bill.Issued),
            Cancellation = reason,
            CreditBroughtForward = 0.00m,
            Due = 0.00m,
            CreditLeft = 0.00m,
            Prescribed = null,
            Original = null,
            Instalment = null,
            Cushion = null,
            NextInstalment = null,
        };

    /// <summary>
    /// It has the holder's details as they are now, and the latest rating of each month that no later bill has
    /// recalculated. A plan's bill keeps its amounts, since there a correction belongs in the cushion.
    /// </summary>
    public static Bill Anew(Bill bill, Account account, IReadOnlyDictionary<string, CostCopy> costs, LocalDate today)
    {
        var months = bill
            .Months.Select(shown =>
                bill.Plan is null
                && account.ChangedMonths.FirstOrDefault(month =>
                    month.Month == shown.Month && month.Billed!.Version == shown.Version
                )
                    is { Days: not null } newer
                    ? shown with
                    {
                        Version = newer.Rated!.Version,
                    }
                    : shown
            )
            .ToList();
        var amounts = months.SequenceEqual(bill.Months)
            ? bill
            : BillAmounts.Of(
                months.ConvertAll(month =>
                    MonthTotals.Of(costs[CostCopy.IdOf(bill.Supply, month.Month, month.Version)].Cost)
                ),
                [.. bill.Recalculated.Select(again => new Difference(again.Taxable, again.Canone))],
                [.. bill.Items.Select(item => new Charged(item.Amount, item.VatRate))],
                bill.CreditBroughtForward
            );
        return new Bill(amounts)
        {
            Issued = today,
            DueDate = today.PlusDays(Period.DaysBetween(bill.Issued, bill.DueDate)),
            Kind = bill.Kind,
            Supply = bill.Supply,
            Customer = account.Customer!,
            Offer = bill.Offer,
            Days = bill.Days,
            Months = months,
            Recalculated = bill.Recalculated,
            Items = bill.Items,
            Instalment = bill.Instalment,
            Cushion = bill.Cushion,
            NextInstalment = bill.NextInstalment,
            Plan = bill.Plan,
            Prescribed = bill.Prescribed is { } old ? Math.Min(old, amounts.Due) : null,
            Corrects = new BillRef(bill.Number!, bill.Issued),
            Original = bill.DebtId,
        };
    }
}
