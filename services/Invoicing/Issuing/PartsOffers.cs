using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Receivables;
using Billing.Pricing.Bills;

namespace Billing.Invoicing.Issuing;

/// <summary>Decides whether a bill offers payment in parts, after article 14 of the TIV.</summary>
internal sealed class PartsOffers(DraftBill draft, Bill bill, IssuingContext context)
{
    private const int FewestParts = 2;
    private const int MonthsInYear = 12;

    private Account Account => draft.Account;

    private ArrangementSettings Settings => context.Arrangements;

    private YearMonth MonthOfIssue => bill.Issued.ToYearMonth();

    /// <returns>Null if it makes no offer.</returns>
    public PartsOffer? Find()
    {
        if (bill.Due <= Settings.OfferAbove)
        {
            return null;
        }

        var missedBills = CountMissedBills();
        if (missedBills > 0)
        {
            return Offer(PartsOfferCause.MissedBills, missedBills);
        }

        // A plan's recalculations go to its cushion, and are not asked for by this bill.
        var recalculated = draft.ChangedMonths.Where(month => !Account.IsOnPlan(month.Month)).ToList();
        var estimated = recalculated.FindAll(month => month.RequiredBilled.Totals.EstimatedKwh > 0);
        var added = recalculated.SelectMany(month => month.Difference().Taxable).Sum(charge => charge.Gross());
        var isFarAboveEstimates = added > 0 && IsFarAbove(CalculateMeanBill(estimated));
        if (added > Settings.LargeRecalculation || isFarAboveEstimates)
        {
            return Offer(PartsOfferCause.Recalculation, (int)Math.Ceiling(estimated.Sum(ShareOfBill)));
        }

        var yearAgo = MonthOfIssue.PlusMonths(-MonthsInYear - 1);
        var lastYear = Account.Months.Where(month =>
            month is { Billed: not null, Days: not null } && month.Month >= yearAgo
        );
        var usual = bill.Instalment ?? CalculateMeanBill([.. lastYear]);
        return IsFarAbove(usual) ? Offer(PartsOfferCause.AnomalousAmount, FewestParts) : null;
    }

    private PartsOffer Offer(PartsOfferCause cause, int parts) =>
        new(cause, Math.Max(FewestParts, parts), Settings.DaysToAsk);

    private bool IsFarAbove(decimal? usual) => bill.Total > usual * Settings.AnomalousTimes;

    /// <summary>How many of its periods, or its instalment, a run of an earlier month should have billed.</summary>
    private int CountMissedBills()
    {
        if (draft.InstalmentMonth is { } instalmentMonth)
        {
            return instalmentMonth < MonthOfIssue ? 1 : 0;
        }

        var months = draft.NewMonths.Select(month => month.Month).Where(month => !Account.IsOnPlan(month)).ToList();
        var lastMonthsRun = MonthOfIssue.PlusMonths(-1).OnDayOfMonth(1);
        if (!months.Exists(month => month < lastMonthsRun.ToYearMonth()))
        {
            return 0;
        }

        var dueThen = BillingPeriods.Due(Account.RequiredSupply, billedThrough: null, lastMonthsRun, MonthsPerBill);
        return dueThen.Count(period => period.Exists(months.Contains));
    }

    /// <summary>
    /// What these months were billed, with VAT and without one-off items, for a whole billing period.
    /// </summary>
    /// <returns>Null if there are none.</returns>
    private decimal? CalculateMeanBill(List<AccountMonth> months)
    {
        var bills = months.Sum(ShareOfBill);
        var gross = months.SelectMany(month => month.RequiredBilled.Totals.Taxable).Sum(charge => charge.Gross());
        return bills > 0 ? gross / bills : null;
    }

    /// <summary>
    /// A month that was supplied in part counts by its days, or a short first bill would set the mean.
    /// </summary>
    private decimal ShareOfBill(AccountMonth month)
    {
        var shareOfMonth = (decimal)(month.Days?.Count ?? 0) / DayRange.Of(month.Month).Count;
        return shareOfMonth / MonthsPerBill(month.Month);
    }

    private int MonthsPerBill(YearMonth month) =>
        context.Offers[Account.RequiredSupply.TermsOn(month.OnDayOfMonth(1)).Offer].Billing.EveryMonths;
}
