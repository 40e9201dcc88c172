using Billing.Invoicing.Accounts;
using Billing.Pricing;
using Billing.Pricing.Calendar;

namespace Billing.Invoicing.Issuing.Holds;

/// <summary>Finds what is too implausible to be sent to a customer unseen.</summary>
internal static class PlausibilityReview
{
    private const int DaysInYear = 365;

    public static List<string> FindDoubts(DraftBill draft, decimal total, ReviewSettings limits)
    {
        var supply = draft.Account.RequiredSupply;
        List<string> doubts = [];

        // Consumption that was billed before, and has not grown, was seen then.
        foreach (var month in draft.AllMonths.Where(HasGrown))
        {
            if (DoubtConsumption(month, supply, limits) is { } doubt)
            {
                doubts.Add(doubt);
            }
        }

        var largestTotal = supply.Terms[^1].Use == Use.Business ? limits.BusinessTotal : limits.HouseholdTotal;
        if (Math.Abs(total) > largestTotal)
        {
            doubts.Add($"the total of {total} EUR is past the limit of {largestTotal.Plain()}");
        }

        return doubts;
    }

    private static bool HasGrown(AccountMonth month) =>
        month.RequiredRated.Totals.Kwh > (month.Billed?.Totals.Kwh ?? 0);

    private static string? DoubtConsumption(AccountMonth month, Supply supply, ReviewSettings limits)
    {
        var kwh = month.RequiredRated.Totals.Kwh;
        var days = month.Days ?? DayRange.Of(month.Month);
        var terms = supply.TermsOn(days.To);

        var availableKw = Math.Max(supply.TermsOn(days.From).AvailableKw, terms.AvailableKw);
        if (kwh > availableKw * Rome.HoursIn(days))
        {
            return $"{kwh.Plain()} kWh in {month.Month.Iso()} is more than {availableKw.Plain()} kW can deliver";
        }

        var expectedKwh = Round.To(0, terms.AnnualKwh * days.Count / DaysInYear);
        if (kwh > limits.AlwaysPlausibleKwh && kwh > expectedKwh * limits.TimesExpected)
        {
            return $"{kwh.Plain()} kWh in {month.Month.Iso()} is over {limits.TimesExpected.Plain()}"
                + $" times the {expectedKwh.Plain()} kWh expected";
        }

        return null;
    }
}
