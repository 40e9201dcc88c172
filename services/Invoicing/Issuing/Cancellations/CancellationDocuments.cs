using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Pricing;
using Billing.Pricing.Bills;

namespace Billing.Invoicing.Issuing.Cancellations;

/// <summary>The two documents of a cancellation, without their numbers.</summary>
internal static class CancellationDocuments
{
    /// <summary>
    /// The wrong bill with its signs reversed. It asks for nothing and leaves no credit. It keeps that bill's tax
    /// codes, or one taxpayer would be left with the bill and another with the credit.
    /// </summary>
    public static Bill CreditNote(Bill bill, Account account, string reason, LocalDate today) =>
        bill.Reversed() with
        {
            Kind = BillKind.CreditNote,
            Issued = today,
            DueDate = today,
            Customer = TaxCodes.From(bill.Customer).ApplyTo(account.RequiredCustomer),
            Corrects = bill.ToRef(),
            Cancellation = reason,
            CreditBroughtForward = 0.00m,
            Due = 0.00m,
            CreditLeft = 0.00m,
            Prescribed = null,
            Carried = null,
            Original = null,
            Instalment = null,
            Cushion = null,
            NextInstalment = null,
        };

    /// <summary>
    /// It has the holder's details as they are now, and the latest rating of each month that no later bill has
    /// recalculated. A plan's bill keeps its months' amounts, since there a correction belongs in the cushion.
    /// </summary>
    /// <param name="items">The one-off items as they stand today.</param>
    public static Bill Replacement(Bill bill, Account account, IReadOnlyList<BillItem> items, IssuingContext context)
    {
        var months = bill.Plan is null ? [.. bill.Months.Select(shown => LatestRating(shown, account))] : bill.Months;
        var isUnchanged = months.SequenceEqual(bill.Months) && items.SequenceEqual(bill.Items);
        var amounts = isUnchanged ? bill : CalculateAmounts(bill, months, items, context);
        var daysToPay = Period.DaysBetween(bill.Issued, bill.DueDate);
        return new Bill(amounts)
        {
            Issued = context.Today,
            DueDate = context.Today.PlusDays(daysToPay),
            Kind = bill.Kind,
            Supply = bill.Supply,
            Customer = account.RequiredCustomer,
            Offer = FindCorrectedTerms(bill, months, account)?.Offer ?? bill.Offer,
            Days = FindDays(bill, months, account),
            Months = months,
            Recalculated = bill.Recalculated,
            Items = items,
            Carried = bill.Carried,
            Instalment = bill.Instalment,
            Cushion = bill.Cushion,
            NextInstalment = bill.NextInstalment,
            Plan = bill.Plan,
            Prescribed = bill.Prescribed is { } prescribed ? Math.Min(prescribed, amounts.Due) : null,
            Corrects = bill.ToRef(),
            Original = bill.DebtId,
        };
    }

    /// <summary>The cancellation's facts, with the days and terms on which the new bill's months are rated.</summary>
    public static BillFacts ReplacementFacts(BillFacts facts, Bill bill, Bill replacement, Account account)
    {
        var corrected = FindCorrectedTerms(bill, replacement.Months, account) is { } terms
            ? BillDocumentBuilder.WithTerms(facts, terms, account)
            : facts;
        var history = facts.History.Select(use =>
            use with
            {
                Days = FindNewDays(use.Month, bill, replacement.Months, account) ?? use.Days,
            }
        );
        return corrected with { History = [.. history] };
    }

    private static DayRange? FindDays(Bill bill, IReadOnlyList<ShownMonth> months, Account account)
    {
        if (bill.Days is not { } days)
        {
            return null;
        }

        var first = FindNewDays(months[0].Month, bill, months, account) ?? days;
        var last = FindNewDays(months[^1].Month, bill, months, account) ?? days;
        return new DayRange(first.From, last.To);
    }

    /// <returns>Those of the last day billed. Null if its month keeps the rating that the bill had.</returns>
    private static Terms? FindCorrectedTerms(Bill bill, IReadOnlyList<ShownMonth> months, Account account) =>
        months is [.., var last] && FindNewDays(last.Month, bill, months, account) is { } days
            ? account.RequiredSupply.TermsOn(days.To)
            : null;

    /// <returns>Null unless the new bill has another rating of the month than the cancelled one.</returns>
    private static DayRange? FindNewDays(YearMonth month, Bill bill, IReadOnlyList<ShownMonth> months, Account account)
    {
        var isRatedAnew = months.Except(bill.Months).Any(shown => shown.Month == month);
        return isRatedAnew ? account.Months.Single(known => known.Month == month).Days : null;
    }

    private static ShownMonth LatestRating(ShownMonth shown, Account account)
    {
        var changed = account.ChangedMonths.FirstOrDefault(month =>
            month.Month == shown.Month && month.RequiredBilled.Version == shown.Version
        );
        return changed is { Days: not null } ? shown with { Version = changed.RequiredRated.Version } : shown;
    }

    private static BillAmounts CalculateAmounts(
        Bill bill,
        IReadOnlyList<ShownMonth> months,
        IReadOnlyList<BillItem> items,
        IssuingContext context
    )
    {
        var costs = months.Select(month => context.FindCost(bill.Supply, month.Month, month.Version));
        return BillAmounts.Of(
            months: [.. costs.Select(MonthTotals.Of)],
            recalculated: [.. bill.Recalculated.Select(month => new Difference(month.Taxable, month.Canone))],
            other: [.. items.Select(item => new Charged(item.Amount, item.VatRate))],
            bill.CreditBroughtForward,
            bill.Plan is { } plan ? RecoverAgreed(bill, plan) : null
        );
    }

    /// <summary>
    /// What the plan stood in for, worked back from the bill itself: the plan's months may have changed since.
    /// </summary>
    private static Agreed RecoverAgreed(Bill bill, BillPlan plan)
    {
        var gross = plan.Items.Sum(item => item.Amount);
        var grossAtOtherRates = plan.AtOtherRates.Sum(taxed => BillLines.GrossOnBill(bill, taxed));
        var vat = bill.VatLines.Single(line => line.Rate == plan.VatRate);
        var grossOnTop = vat.Taxable + vat.Vat - (gross - plan.CanoneInside - grossAtOtherRates);
        var onTop = Round.Cents(grossOnTop / (1 + plan.VatRate));

        // At each rate, the adjustment is what the plan taxes there less what it stands in for.
        var taxedByPlan = plan.AtOtherRates.Append(new Charged(vat.Taxable - onTop, plan.VatRate));
        var covered = Charged.Less(taxedByPlan, bill.Adjustments);
        return new Agreed(gross, plan.VatRate, covered, plan.CanoneInside) { AtOtherRates = plan.AtOtherRates };
    }
}
