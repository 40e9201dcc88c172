using Billing.Invoicing.Documents;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Debts;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Dunning;

/// <summary>
/// A reminder, then a formal notice, then at most a proposal to suspend. Each step counts its days from the one before,
/// so downtime never shortens a customer's time.
/// </summary>
internal static class DunningSteps
{
    public static List<Debt> FindDue(ReceivablesLedger ledger, LocalDate today) =>
        [.. ledger.Supplies.SelectMany(supply => supply.Debts).Where(debt => debt.ChaseOn <= today)];

    /// <param name="notices">The formal notices that those debts have had, by id.</param>
    /// <returns>The letters that the steps send.</returns>
    public static List<PaperRecord> TakeNextSteps(
        ReceivablesLedger ledger,
        IEnumerable<Debt> due,
        IReadOnlyDictionary<string, PaperRecord> notices,
        ArrearsSettings settings,
        LocalDate today
    )
    {
        List<PaperRecord> letters = [];
        foreach (var debt in due)
        {
            var receivables = ledger[debt.Supply];
            var offer = ledger.CurrentOffer(receivables);
            var notice = DunningLetters.FormalNoticeId(debt) is { } id ? notices.GetValueOrDefault(id) : null;
            if (TakeNextStep(receivables, debt, offer, settings, today, notice?.Sent?.On) is { } letter)
            {
                letters.Add(letter);
            }
        }

        return letters;
    }

    /// <param name="noticeSent">The days before a suspension count from the sending of the formal notice.</param>
    /// <returns>The letter that the step sends, if any.</returns>
    public static PaperRecord? TakeNextStep(
        SupplyReceivables receivables,
        Debt debt,
        Offer offer,
        ArrearsSettings settings,
        LocalDate today,
        LocalDate? noticeSent
    )
    {
        var letters = new DunningLetters(receivables.Account, debt, offer, today);
        var suspensionFrom = FindSuspensionDay(receivables.Account.RequiredSupply, debt, settings, today, noticeSent);
        var step = debt.Stage switch
        {
            ArrearsStage.None => Remind(letters, settings, today),
            ArrearsStage.Reminded => GiveFormalNotice(letters, settings, today, suspensionFrom),
            ArrearsStage.FormalNotice or ArrearsStage.SuspensionProposed => ConsiderSuspension(
                debt,
                today,
                suspensionFrom
            ),
        };
        receivables.Record(debt.Id, step.Reached);
        return step.Letter;
    }

    private static Step Remind(DunningLetters letters, ArrearsSettings settings, LocalDate today)
    {
        var noticeOn = today.PlusDays(settings.NoticeDays);
        return new Step(new StageReached(ArrearsStage.Reminded, today, noticeOn), letters.WriteReminder(noticeOn));
    }

    private static Step GiveFormalNotice(
        DunningLetters letters,
        ArrearsSettings settings,
        LocalDate today,
        LocalDate? suspensionFrom
    )
    {
        var payBy = today.PlusDays(settings.DaysToPay);
        var reached = new StageReached(ArrearsStage.FormalNotice, today, suspensionFrom, payBy);
        return new Step(reached, letters.WriteFormalNotice(payBy, suspensionFrom));
    }

    /// <summary>
    /// Proposes it if its day has come. Otherwise the debt waits for that day, or is chased no further.
    /// </summary>
    private static Step ConsiderSuspension(Debt debt, LocalDate today, LocalDate? suspensionFrom)
    {
        var dayHasCome = suspensionFrom is { } day && day <= today;
        var reached = dayHasCome
            ? new StageReached(ArrearsStage.SuspensionProposed, today, NextOn: null)
            : new StageReached(debt.Stage, today, NextOn: suspensionFrom);
        return new Step(reached, Letter: null);
    }

    /// <returns>The first day on which a suspension may be proposed, or null if none may be.</returns>
    private static LocalDate? FindSuspensionDay(
        Supply supply,
        Debt debt,
        ArrearsSettings settings,
        LocalDate today,
        LocalDate? noticeSent
    )
    {
        // What is paid goes to the energy first, so what is left last is the canone, for which nobody is ever cut off.
        var onlyCanoneIsLeft = debt.Claim <= debt.Canone;
        var supplyHasEnded = supply.End is { } end && end < today;
        if (onlyCanoneIsLeft || supplyHasEnded)
        {
            return null;
        }

        var payBy = debt.PayBy ?? today.PlusDays(settings.DaysToPay);
        var isMediumVoltage = supply.TermsOn(today).Voltage == Voltage.Medium;
        var daysFromNotice = isMediumVoltage ? settings.SuspensionDaysMediumVoltage : settings.SuspensionDays;
        return LocalDate.Max(payBy.PlusDays(1), (noticeSent ?? today).PlusDays(daysFromNotice));
    }

    private sealed record Step(StageReached Reached, PaperRecord? Letter);
}
