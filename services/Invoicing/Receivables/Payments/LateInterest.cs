using Billing.Invoicing.Receivables.Debts;
using Billing.Pricing;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Receivables.Payments;

/// <summary>
/// Interest on a late payment, as an item for the next bill. It is owed only after a formal notice, at the offer's
/// rate, and then for every day since the due date.
/// </summary>
internal static class LateInterest
{
    private const int DaysInYear = 365;

    /// <param name="debt">As it stood before the payment.</param>
    /// <param name="share">What the payment put against that debt.</param>
    /// <returns>Null if it was paid before any formal notice, or the offer has no rate.</returns>
    public static OneOff? Calculate(Debt debt, PaymentRecord payment, decimal share, Offer offer)
    {
        var paidAfterNotice = debt.NoticeOn is { } noticeOn && payment.On >= noticeOn;
        if (!paidAfterNotice || offer.Billing.LateInterest is not { } rate)
        {
            return null;
        }

        // Neither a prescribed amount nor the canone bears any.
        var principal = Math.Min(share, debt.ClaimWithoutCanone);
        var days = Period.DaysBetween(debt.DueDate, payment.On);
        return new OneOff(
            $"{IdPrefix(payment)}{debt.Id}",
            OneOffKind.LateInterest,
            Round.Cents(principal * rate * Math.Max(0, days) / DaysInYear),
            Taxable: false,
            $"{principal} EUR of the bill {debt.Number} × {rate.Plain()} × {days} days / 365",
            $"debts/{debt.Number}"
        );
    }

    public static bool WasRaisedBy(PaymentRecord payment, OneOff item) =>
        item.Id.StartsWith(IdPrefix(payment), StringComparison.Ordinal);

    /// <returns>The item that cancels it.</returns>
    public static OneOff TakeBack(OneOff interest) =>
        interest with
        {
            Id = $"undo-{interest.Id}",
            Amount = -interest.Amount,
            Reason = $"taken back: {interest.Reason}",
        };

    private static string IdPrefix(PaymentRecord payment) => $"interest-{payment.Id}/";
}
