using Billing.Pricing.Bills;
using Billing.Pricing.Months;

namespace Billing.Pricing.Quotes;

/// <summary>Prices a plan's years as they look from one day.</summary>
public static class Outlooks
{
    public static Outlook Price(MeasuredOutlook measured, PriceLists lists)
    {
        var (key, supply, on, years, opening) = measured.Request;
        List<string> waits = [];
        List<MonthOutlook> months = [.. measured.Months.Select(Month)];
        List<YearOutlook> quotes =
        [
            .. years.Select(first =>
            {
                var kwh =
                    months
                        .Where(month => month.Month >= first && month.Month < first.PlusMonths(12))
                        .Sum(month => month.Kwh) + (first == years[0] ? measured.Request.EarlierKwh : 0);
                return new YearOutlook(
                    first,
                    kwh,
                    Monthly(supply.TermsOn(first.PlusMonths(12).OnDayOfMonth(1)) with { AnnualKwh = kwh }, on, null)
                );
            }),
        ];
        var first = opening is null ? null : Monthly(opening.Terms, opening.On, opening.Accepted);
        var vatRate = lists.Rates.LastVat(supply.TermsOn(on), on);
        waits.AddRange(vatRate is null ? [$"the rate VAT (ratio) for {on.Iso()}"] : []);
        return new Outlook(supply.Id, key, on, vatRate, months, quotes, first, [.. waits.Distinct()]);

        // A month has its own rates and prices if they are known. Otherwise it takes the day's, as a quote does.
        MonthOutlook Month(MonthConsumption month)
        {
            var priced = MonthPricer.Price(supply, month, lists) is { Cost: not null } own
                ? own
                : Quoter.AsOn(on, supply, month, lists);
            var totals = priced.Cost is null ? null : MonthTotals.Of(priced.Cost);
            waits.AddRange(month.Month <= on.ToYearMonth() ? priced.WaitsFor : []);
            var estimated = month.Stretches.Any(stretch => stretch.Quality == Quality.Estimated);
            return new MonthOutlook(
                month.Month,
                Round.Kwh(month.Stretches.Sum(stretch => stretch.Wh.Total)),
                estimated,
                totals?.Gross(),
                totals?.Canone ?? 0
            );
        }

        MonthlyQuote? Monthly(Terms terms, LocalDate day, decimal? accepted)
        {
            if (accepted is { } gross && Quoter.YearlyCanone(terms, day, lists) is { } canone)
            {
                return new MonthlyQuote(gross, canone);
            }

            var (quote, missing) = Quoter.Quote(terms, day, lists);
            waits.AddRange(missing);
            return quote is null ? null : new MonthlyQuote(quote.Monthly, quote.Canone);
        }
    }
}
