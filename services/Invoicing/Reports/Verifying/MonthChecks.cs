using Billing.Invoicing.Accounts;
using Billing.Platform.Verifying;
using Billing.Pricing.Bills;

namespace Billing.Invoicing.Reports.Verifying;

/// <summary>
/// What the bills say of a month must add up to the version that was last billed. A later version is a recalculation
/// still to come, and no fault.
/// </summary>
internal static class MonthChecks
{
    public static IEnumerable<string?> FindProblems(SupplyRecords records, AccountMonth month)
    {
        List<BilledPart> parts = [.. FindShown(records, month.Month), .. FindRecalculated(records, month.Month)];
        List<Charged> billedTaxable = [.. parts.SelectMany(part => part.Taxable)];
        var billed = records.Account.IsCredited ? null : month.Billed;
        var rated = billed?.Totals;
        var ratedTaxable = rated?.Taxable ?? [];
        var source = billed is null ? "its account" : $"version {billed.Version} of its rating";

        foreach (var rate in billedTaxable.Concat(ratedTaxable).Select(charged => charged.VatRate).Distinct())
        {
            yield return Discrepancy.Between(
                $"the sum billed at the VAT rate {rate}",
                SumAtRate(billedTaxable, rate),
                SumAtRate(ratedTaxable, rate),
                source
            );
        }

        yield return Discrepancy.Between(
            "the canone billed",
            parts.Sum(part => part.Canone),
            rated?.Canone ?? 0,
            source
        );
        yield return Discrepancy.Between("the kWh billed", parts.Sum(part => part.Kwh), rated?.Kwh ?? 0, source);

        if (month.Rated is { } latest && latest.Version != month.Billed?.Version)
        {
            yield return CompareWithLines(records, month.Month, latest);
        }
    }

    /// <summary>A bill whose lines are lost is left out. <see cref="BillChecks"/> reports it.</summary>
    private static IEnumerable<BilledPart> FindShown(SupplyRecords records, YearMonth month)
    {
        foreach (var bill in records.Bills)
        {
            var sign = SupplyRecords.Sign(bill);
            foreach (var shown in bill.Months.Where(shown => shown.Month == month))
            {
                if (records.FindCost(month, shown.Version) is { } cost)
                {
                    var totals = MonthTotals.Of(cost);
                    var taxable = totals.Taxable.Select(charged => charged with { Amount = sign * charged.Amount });
                    yield return new BilledPart(taxable, sign * totals.Canone, sign * totals.Kwh);
                }
            }
        }
    }

    private static IEnumerable<BilledPart> FindRecalculated(SupplyRecords records, YearMonth month) =>
        records
            .Bills.SelectMany(bill => bill.Recalculated)
            .Where(recalculation => recalculation.Month == month)
            .Select(recalculation => new BilledPart(recalculation.Taxable, recalculation.Canone, recalculation.Kwh));

    private static decimal SumAtRate(IEnumerable<Charged> taxable, decimal? vatRate) =>
        taxable.Where(charged => charged.VatRate == vatRate).Sum(charged => charged.Amount);

    private static string? CompareWithLines(SupplyRecords records, YearMonth month, MonthRating rating) =>
        records.FindCost(month, rating.Version) is { } cost
            ? Discrepancy.Between(rating.Totals, MonthTotals.Of(cost), $"the lines of version {rating.Version}")
            : $"the lines of version {rating.Version} are missing";

    /// <summary>What one bill adds to a month: the month itself, its cancellation, or a recalculation.</summary>
    private sealed record BilledPart(IEnumerable<Charged> Taxable, decimal Canone, decimal Kwh);
}
