using Billing.Invoicing.Accounts;
using Billing.Pricing;

namespace Billing.Invoicing.Issuing;

/// <summary>The customer may refuse to pay for consumption that is billed too late, so a bill shows it apart.</summary>
internal static class Prescription
{
    /// <summary>
    /// How much of the amount due is asked, with VAT, for the days before a limit. A plan's months were paid for as
    /// they went, so they do not count.
    /// </summary>
    /// <returns>Null if none is.</returns>
    public static decimal? PartOf(decimal due, DraftBill draft, LocalDate limit)
    {
        var oldMonths = draft.AllMonths.Where(month =>
            month.Days?.From < limit && !draft.Account.IsOnPlan(month.Month)
        );
        var asked = Round.Cents(oldMonths.Sum(month => GrossBefore(limit, month)));
        var prescribed = Math.Min(due, asked);
        return prescribed > 0 ? prescribed : null;
    }

    /// <summary>A month that the limit falls in counts by its days.</summary>
    private static decimal GrossBefore(LocalDate limit, AccountMonth month)
    {
        var charges = month.Billed is null ? month.RequiredRated.Totals.Taxable : month.Difference().Taxable;
        var gross = charges.Sum(charge => charge.Gross());
        var days = month.RequiredDays;
        var daysBefore = Math.Min(days.Count, Period.DaysBetween(days.From, limit));
        return gross * daysBefore / days.Count;
    }
}
