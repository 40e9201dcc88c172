using Billing.Pricing;
using Billing.Pricing.Bills;
using Billing.Pricing.Months;

namespace Billing.Rating.Months;

/// <summary>Works out what proposed rates would do to a month, before the operator confirms them.</summary>
internal sealed class RateTrial(PriceLists current, PriceLists proposed)
{
    /// <returns>Null if the proposal would not change the month, or if the month would still be waiting.</returns>
    public TriedMonth? Try(MonthState month, Supply supply)
    {
        if (month.Rate(supply, current) is not { } before || month.Rate(supply, proposed) is not { } after)
        {
            return null;
        }

        var waitsEitherWay = before.Cost is null && after.Cost is null;
        if (waitsEitherWay)
        {
            return null;
        }

        var upToDate = month.AfterRating(before) ?? month;
        var getsNewVersion = upToDate.AfterRating(after) is not null;
        if (!getsNewVersion)
        {
            return null;
        }

        return new TriedMonth(supply.Id, after.Month, CalculateDifference(before.Cost, after.Cost));
    }

    private static decimal? CalculateDifference(MonthCost? before, MonthCost? after)
    {
        if (before is null || after is null)
        {
            return null;
        }

        var difference = MonthTotals.Of(after).Less(MonthTotals.Of(before));
        return Round.Cents(difference.Taxable.Sum(item => item.Amount) + difference.Canone);
    }
}
