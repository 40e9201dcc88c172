using Billing.Pricing.Bills;
using Billing.Pricing.Months;

namespace Billing.Pricing.Quotes;

/// <summary>Prices a plan's years as they look from one day.</summary>
public static class Outlooks
{
    public static Outlook Price(MeasuredOutlook measured, PriceLists lists) =>
        new OutlookPricer(measured.Request, lists).Price(measured.Months);

    /// <summary>Prices one outlook, and collects the inputs that its figures lack.</summary>
    private sealed class OutlookPricer(OutlookRequest request, PriceLists lists)
    {
        private readonly List<string> _waitsFor = [];

        public Outlook Price(IEnumerable<MonthConsumption> consumption)
        {
            List<MonthOutlook> months = [.. consumption.Select(PriceMonth)];
            List<YearOutlook> years = [.. request.Years.Select(firstMonth => PriceYear(firstMonth, months))];
            var opening = request.Opening is null ? null : PriceOpening(request.Opening);

            var vatRate = lists.Rates.LastVat(request.Supply.TermsOn(request.On), request.On);
            if (vatRate is null)
            {
                _waitsFor.Add($"the rate VAT (ratio) for {request.On.Iso()}");
            }

            return new Outlook(
                request.Supply.Id,
                request.Key,
                request.On,
                vatRate,
                months,
                years,
                opening,
                [.. _waitsFor.Distinct()]
            );
        }

        /// <summary>
        /// A month has its own rates and prices if they are known. Otherwise it takes the day's, as a quote does.
        /// </summary>
        private MonthOutlook PriceMonth(MonthConsumption month)
        {
            var priced = MonthPricer.Price(request.Supply, month, lists);
            if (priced.Cost is null)
            {
                priced = Quoter.AsOn(request.On, request.Supply, month, lists);
            }

            var hasBegun = month.Month <= request.On.ToYearMonth();
            if (hasBegun)
            {
                _waitsFor.AddRange(priced.WaitsFor);
            }

            var totals = priced.Cost is null ? null : MonthTotals.Of(priced.Cost);
            var kwh = Round.Kwh(month.Stretches.Sum(stretch => stretch.Wh.Total));
            var isEstimated = month.Stretches.Any(stretch => stretch.Quality == Quality.Estimated);
            return new MonthOutlook(month.Month, kwh, isEstimated, totals?.Gross(), totals?.Canone ?? 0);
        }

        /// <summary>Quotes the year's consumption at the terms of the year after.</summary>
        private YearOutlook PriceYear(YearMonth firstMonth, List<MonthOutlook> months)
        {
            var nextYear = firstMonth.PlusMonths(TariffYear.Months);
            var monthsOfYear = months.Where(month => month.Month >= firstMonth && month.Month < nextYear);
            var earlierKwh = firstMonth == request.Years[0] ? request.EarlierKwh : 0;
            var kwh = monthsOfYear.Sum(month => month.Kwh) + earlierKwh;

            var nextTerms = request.Supply.TermsOn(nextYear.OnDayOfMonth(1));
            return new YearOutlook(firstMonth, kwh, QuoteMonth(nextTerms with { AnnualKwh = kwh }, request.On));
        }

        /// <summary>
        /// A quote that the customer signed on stands. Any other is worked out for the day of signing.
        /// </summary>
        private MonthlyQuote? PriceOpening(OpeningQuote opening)
        {
            if (opening.Accepted is { } gross && Quoter.YearlyCanone(opening.Terms, opening.On, lists) is { } canone)
            {
                return new MonthlyQuote(gross, canone);
            }

            return QuoteMonth(opening.Terms, opening.On);
        }

        private MonthlyQuote? QuoteMonth(Terms terms, LocalDate day)
        {
            var (quote, waitsFor) = Quoter.Quote(terms, day, lists);
            _waitsFor.AddRange(waitsFor);
            return quote is null ? null : new MonthlyQuote(quote.Monthly, quote.Canone);
        }
    }
}
