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
    public static bool Concerns(Offer offer, Supply supply, LocalDate day) =>
        !(supply.End < day)
        && offer.Signing.Uses?.Contains(supply.TermsOn(day).Use) != false
        && offer.Signing.Voltages?.Contains(supply.TermsOn(day).Voltage) != false;

    public static Comparison Of(Supply supply, IEnumerable<MonthConsumption> months, Offer offer, PriceLists lists)
    {
        var tried = new OfferRef(offer.Id, 0);
        var (moved, with) = (
            supply with
            {
                Terms = [.. supply.Terms.Select(terms => terms with { Offer = tried })],
            },
            lists with
            {
                Offers = new Dictionary<OfferRef, Offer> { [tried] = offer },
            }
        );
        var all = months
            .Where(month => month.Days == supply.DaysIn(month.Month))
            .Select(month =>
                (
                    Before: MonthPricer.Price(supply, month, lists).Cost,
                    After: MonthPricer.Price(moved, month, with).Cost
                )
            )
            .ToList();
        var both = all.Where(month => month is { Before: not null, After: not null })
            .Select(month => (Before: MonthTotals.Of(month.Before!), After: MonthTotals.Of(month.After!)))
            .ToList();
        return new Comparison(
            supply.Id,
            both.Count,
            all.Count - both.Count,
            both.Sum(month => month.Before.Kwh),
            both.Sum(month => month.Before.Sale),
            both.Sum(month => month.After.Sale),
            both.Sum(month => month.Before.Gross()),
            both.Sum(month => month.After.Gross())
        );
    }
}
