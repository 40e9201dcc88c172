using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Receivables.Debts;
using Billing.Pdf;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Dunning;

/// <summary>What a reminder and a formal notice say. It is fixed on the day of the step that sends them.</summary>
internal sealed class DunningLetters(Account account, Debt debt, Offer offer, LocalDate today)
{
    /// <returns>Null unless the formal notice is the stage that the debt is at.</returns>
    public static string? FormalNoticeId(Debt debt) =>
        debt.Stage == ArrearsStage.FormalNotice ? LetterId(debt, PaperKind.FormalNotice) : null;

    /// <summary>It gives the customer until the day before the formal notice.</summary>
    public PaperRecord WriteReminder(LocalDate noticeOn) =>
        Write(PaperKind.Reminder, payBy: noticeOn.PlusDays(-1), suspensionFrom: null);

    /// <param name="suspensionFrom">Null if the supply cannot be suspended for this debt.</param>
    public PaperRecord WriteFormalNotice(LocalDate payBy, LocalDate? suspensionFrom) =>
        Write(PaperKind.FormalNotice, payBy, suspensionFrom);

    private PaperRecord Write(PaperKind kind, LocalDate payBy, LocalDate? suspensionFrom)
    {
        var customer = account.RequiredCustomer;
        var delivery = account.RequiredSupply.TermsOn(today).Delivery;
        return new PaperRecord(LetterId(debt, kind), kind, debt.Supply, today, customer, delivery)
        {
            Arrears = new ArrearsLetter(
                today,
                customer,
                debt.Supply.Pod,
                debt.Number,
                debt.LastIssued,
                debt.DueDate,
                debt.Claim,
                payBy,
                suspensionFrom,
                offer.Billing.LateInterest
            )
            {
                DebitReturned = debt.Returned,
            },
        };
    }

    private static string LetterId(Debt debt, PaperKind kind) => $"{Bill.IdOf(debt.Number)}-{kind.Word()}";
}
