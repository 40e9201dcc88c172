using Billing.Pricing.Bills;
using Billing.Pricing.Months;
using Billing.Pricing.Offers;

namespace Billing.Pricing.Quotes;

/// <summary>
/// What a supply's months cost, and would have cost under another offer, on the same consumption, rates and prices.
/// </summary>
/// <param name="MonthsLeftOut">
/// Those that cannot be priced under one offer or the other. They count on neither side.
/// </param>
/// <param name="GrossBefore">With excise and VAT, as the customer sees it.</param>
public sealed record Comparison(
    SupplyId Supply,
    int Months,
    int MonthsLeftOut,
    decimal Kwh,
    decimal SaleBefore,
    decimal SaleAfter,
    decimal GrossBefore,
    decimal GrossAfter
)
{
    public decimal Change => GrossAfter - GrossBefore;

    /// <summary>Whether the supply still ran on that day, with a use and a voltage that the offer is for.</summary>
    public static bool Concerns(Offer offer, Supply supply, LocalDate day)
    {
        var hasEnded = supply.End < day;
        if (hasEnded)
        {
            return false;
        }

        var isForUse = offer.Signing.Uses?.Contains(supply.TermsOn(day).Use) ?? true;
        var isForVoltage = offer.Signing.Voltages?.Contains(supply.TermsOn(day).Voltage) ?? true;
        return isForUse && isForVoltage;
    }

    public static Comparison Of(Supply supply, IEnumerable<MonthConsumption> months, Offer offer, PriceLists lists)
    {
        var unpublished = new OfferRef(offer.Id, Version: 0);
        var supplyOnOffer = supply with
        {
            Terms = [.. supply.Terms.Select(terms => terms with { Offer = unpublished })],
        };
        var listsWithOffer = lists.WithOnlyOffer(unpublished, offer);

        List<MonthTotals> before = [];
        List<MonthTotals> after = [];
        var monthsLeftOut = 0;
        foreach (var month in months.Where(month => month.Days == supply.DaysIn(month.Month)))
        {
            var costBefore = MonthPricer.Price(supply, month, lists).Cost;
            var costAfter = MonthPricer.Price(supplyOnOffer, month, listsWithOffer).Cost;
            if (costBefore is null || costAfter is null)
            {
                monthsLeftOut++;
                continue;
            }

            before.Add(MonthTotals.Of(costBefore));
            after.Add(MonthTotals.Of(costAfter));
        }

        return new Comparison(
            supply.Id,
            Months: before.Count,
            monthsLeftOut,
            Kwh: before.Sum(month => month.Kwh),
            SaleBefore: before.Sum(month => month.Sale),
            SaleAfter: after.Sum(month => month.Sale),
            GrossBefore: before.Sum(month => month.Gross()),
            GrossAfter: after.Sum(month => month.Gross())
        );
    }
}
