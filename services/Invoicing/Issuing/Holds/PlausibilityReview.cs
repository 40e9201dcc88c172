using Billing.Invoicing.Accounts;
using Billing.Pricing;
using Billing.Pricing.Calendar;

namespace Billing.Invoicing.Issuing.Holds;

/// <summary>Finds what is too implausible to be sent to a customer unseen.</summary>
internal static class PlausibilityReview
{
    public static List<string> FindDoubts(DraftBill draft, decimal total, ReviewSettings limits)
    {
        var supply = draft.Account.Supply!;
        List<string> doubts = [];

        // Consumption that was billed before, and has not grown, was seen then.
        foreach (
            var month in draft
                .NewMonths.Concat(draft.ChangedMonths)
                .Where(month => month.Rated!.Totals.Kwh > (month.Billed?.Totals.Kwh ?? 0))
        )
        {
            var (kwh, days) = (month.Rated!.Totals.Kwh, month.Days ?? DayRange.Of(month.Month));
            var (terms, kw) = (
                supply.TermsOn(days.To),
                Math.Max(supply.TermsOn(days.From).AvailableKw, supply.TermsOn(days.To).AvailableKw)
            );
            var expected = Round.To(0, terms.AnnualKwh * days.Count / 365);
            if (kwh > kw * Rome.HoursIn(days))
            {
                doubts.Add($"{kwh.Plain()} kWh in {month.Month.Iso()} is more than {kw.Plain()} kW can deliver");
            }
            else if (kwh > limits.AlwaysPlausibleKwh && kwh > expected * limits.TimesExpected)
            {
                doubts.Add(
                    $"{kwh.Plain()} kWh in {month.Month.Iso()} is over {limits.TimesExpected.Plain()} times the {expected.Plain()} kWh expected"
                );
            }
        }

        var most = supply.Terms[^1].Use == Use.Business ? limits.BusinessTotal : limits.HouseholdTotal;
        if (Math.Abs(total) > most)
        {
            doubts.Add($"the total of {total} EUR is past the limit of {most.Plain()}");
        }

        return doubts;
    }
}
