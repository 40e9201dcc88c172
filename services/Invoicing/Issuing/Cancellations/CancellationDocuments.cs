using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Pricing.Bills;

namespace Billing.Invoicing.Issuing.Cancellations;

/// <summary>The two documents of a cancellation, without their numbers.</summary>
internal static class CancellationDocuments
{
    /// <summary>The wrong bill with its signs reversed. It asks for nothing and leaves no credit.</summary>
    public static Bill CreditNote(Bill bill, Account account, string reason, LocalDate today) =>
        bill.Reversed() with
        {
            Kind = BillKind.CreditNote,
            Issued = today,
            DueDate = today,
            Customer = account.RequiredCustomer,
            Corrects = bill.ToRef(),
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
    public static Bill Replacement(Bill bill, Account account, IssuingContext context)
    {
        var months = bill.Plan is null ? [.. bill.Months.Select(shown => LatestRating(shown, account))] : bill.Months;
        var amounts = months.SequenceEqual(bill.Months) ? bill : CalculateAmounts(bill, months, context);
        var daysToPay = Period.DaysBetween(bill.Issued, bill.DueDate);
        return new Bill(amounts)
        {
            Issued = context.Today,
            DueDate = context.Today.PlusDays(daysToPay),
            Kind = bill.Kind,
            Supply = bill.Supply,
            Customer = account.RequiredCustomer,
            Offer = bill.Offer,
            Days = bill.Days,
            Months = months,
            Recalculated = bill.Recalculated,
            Items = bill.Items,
            Instalment = bill.Instalment,
            Cushion = bill.Cushion,
            NextInstalment = bill.NextInstalment,
            Plan = bill.Plan,
            Prescribed = bill.Prescribed is { } prescribed ? Math.Min(prescribed, amounts.Due) : null,
            Corrects = bill.ToRef(),
            Original = bill.DebtId,
        };
    }

    private static ShownMonth LatestRating(ShownMonth shown, Account account)
    {
        var changed = account.ChangedMonths.FirstOrDefault(month =>
            month.Month == shown.Month && month.RequiredBilled.Version == shown.Version
        );
        return changed is { Days: not null } ? shown with { Version = changed.RequiredRated.Version } : shown;
    }

    private static BillAmounts CalculateAmounts(Bill bill, IReadOnlyList<ShownMonth> months, IssuingContext context)
    {
        var costs = months.Select(month => context.FindCost(bill.Supply, month.Month, month.Version));
        return BillAmounts.Of(
            months: [.. costs.Select(MonthTotals.Of)],
            recalculated: [.. bill.Recalculated.Select(month => new Difference(month.Taxable, month.Canone))],
            other: [.. bill.Items.Select(item => new Charged(item.Amount, item.VatRate))],
            bill.CreditBroughtForward
        );
    }
}
