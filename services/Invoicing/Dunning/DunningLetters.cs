using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Receivables.Debts;
using Billing.Pdf;

namespace Billing.Invoicing.Dunning;

/// <summary>What a reminder and a formal notice say. It is fixed on the day of the step that sends them.</summary>
internal sealed class DunningLetters(SupplyArrears supply)
{
    private LocalDate Today => supply.Today;

    private Customer Customer => supply.Receivables.Account.RequiredCustomer;

    private Terms Terms => supply.Receivables.Account.RequiredSupply.TermsOn(Today);

    /// <summary>It gives the customer until the day before the formal notice.</summary>
    public PaperRecord WriteReminder(Debt debt, LocalDate noticeOn) =>
        new(NameLetter(debt, PaperKind.Reminder), PaperKind.Reminder, supply.Id, Today, Customer, Terms.Delivery)
        {
            Arrears = Describe([debt], payBy: noticeOn.PlusDays(-1)),
        };

    /// <param name="debts">Oldest first.</param>
    /// <param name="suspensionFrom">Null if the supply cannot be suspended for these debts.</param>
    /// <param name="earlierNotice">The day of a notice whose terms still run for some of them.</param>
    public PaperRecord WriteFormalNotice(
        List<Debt> debts,
        LocalDate payBy,
        LocalDate? suspensionFrom,
        LocalDate? earlierNotice
    )
    {
        var letter = Describe(debts, payBy) with
        {
            Bills = debts.ConvertAll(ToOverdueBill),
            HasCanone = debts.Exists(debt => debt.Canone > 0),
            SuspensionFrom = suspensionFrom,
            Warning = suspensionFrom is null ? null : DescribeSuspension(),
            EarlierNotice = earlierNotice,
            OffersParts = Terms.Bonus != SocialBonus.None || Terms.HealthBonus is not null,
        };
        var byPec = supply.CanBeReachedByPec;
        var delivery = byPec ? Delivery.Email : Delivery.Paper;
        return new PaperRecord(NameNotice(debts), PaperKind.FormalNotice, supply.Id, Today, Customer, delivery)
        {
            Arrears = letter,
            ByPec = byPec,
        };
    }

    private ArrearsLetter Describe(List<Debt> debts, LocalDate payBy) =>
        new(
            Today,
            Customer,
            supply.Id.Pod,
            debts[0].Number,
            debts[0].LastIssued,
            debts[0].DueDate,
            debts.Sum(debt => Overdue.Calculate(debt, Today)),
            payBy,
            SuspensionFrom: null,
            supply.Offer.Billing.LateInterest
        )
        {
            DebitReturned = debts.Exists(debt => debt.Returned),
        };

    private OverdueBill ToOverdueBill(Debt debt) =>
        new(debt.Number, debt.LastIssued, debt.DueDate, Overdue.Calculate(debt, Today));

    private SuspensionWarning DescribeSuspension()
    {
        var settings = supply.Rules.Settings;
        return new SuspensionWarning(
            supply.Rules.CountDaysFromReceipt(supply.Voltage),
            settings.ReducedPower,
            settings.ReducedPowerDays,
            settings.IndemnityWithoutNotice,
            settings.IndemnityForBrokenTerms
        );
    }

    /// <summary>
    /// It is named for the oldest bill that has had no notice. If all have had one, it gets a number too, from 2.
    /// </summary>
    private string NameNotice(List<Debt> debts) =>
        debts.Find(debt => debt.Stage < ArrearsStage.FormalNotice) is { } first
            ? NameLetter(first, PaperKind.FormalNotice)
            : $"{NameLetter(debts[0], PaperKind.FormalNotice)}-{supply.Notices.Count + 2}";

    private static string NameLetter(Debt debt, PaperKind kind) => $"{Bill.IdOf(debt.Number)}-{kind.Word()}";
}
