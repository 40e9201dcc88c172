using Billing.Invoicing.Dunning.Notices;
using Billing.Invoicing.Dunning.Suspensions;
using Billing.Invoicing.Receivables.Debts;

namespace Billing.Invoicing.Dunning;

/// <summary>
/// Chases one supply: a reminder for each bill, then one formal notice for all that are overdue, then at most a
/// proposal to suspend. Each step counts its days from the one before, so downtime never shortens a customer's time.
/// </summary>
internal sealed class DunningSteps(SupplyArrears supply)
{
    private readonly SuspensionTerms _terms = new(supply);
    private readonly DunningLetters _letters = new(supply);

    private LocalDate Today => supply.Today;

    private ArrearsSettings Settings => supply.Rules.Settings;

    /// <summary>Afterwards, none of the supply's debts is due today.</summary>
    public void TakeDue()
    {
        if (supply.Pause is null)
        {
            SendDueLetters();
        }

        Reschedule();
        foreach (var debt in supply.Receivables.Debts.Where(IsDue).ToList())
        {
            var bar = supply.Pause ?? Overdue.FindRest(debt, Today);
            Record(debt, new StageReached(debt.Stage, Today, FindReviewDay(bar)) { Bar = bar });
        }
    }

    /// <summary>Brings each bill under notice to the stage that it may be at today. It sends nothing.</summary>
    public void Reschedule()
    {
        foreach (var debt in supply.ListUnderNotice())
        {
            var verdict = _terms.Judge(debt);
            var stage = verdict.AllowsOn(Today) ? ArrearsStage.SuspensionProposed : ArrearsStage.FormalNotice;
            var waitsForItsDay = verdict.Bar is null && verdict.From > Today;
            var nextOn = waitsForItsDay ? verdict.From : FindReviewDay(verdict.Bar);
            var hasChanged =
                stage != debt.Stage || verdict.Bar != debt.Bar || (waitsForItsDay && nextOn != debt.NextOn);
            if (hasChanged || IsDue(debt))
            {
                Record(debt, new StageReached(stage, Today, nextOn) { Bar = verdict.Bar });
            }
        }
    }

    /// <param name="reason">The office's, if it has asked for the notice.</param>
    public void GiveFormalNotice(string? reason = null)
    {
        var overdue = supply.ListOverdue();
        var payBy = Today.PlusDays(Settings.DaysToPay);
        var exemption = _terms.FindExemption(overdue);
        LocalDate? suspensionFrom = exemption is null
            ? supply.Rules.FindSuspensionDay(received: Today, payBy, supply.Voltage)
            : null;

        // The days of a bill that an earlier notice has warned for run on.
        var earlierNotice = overdue.Min(debt => FindRunningNotice(debt)?.Issued.On);
        var starting = overdue.FindAll(debt =>
            debt.Stage <= ArrearsStage.FormalNotice && FindRunningNotice(debt) is null
        );
        var letter = _letters.WriteFormalNotice(overdue, payBy, suspensionFrom, earlierNotice);
        var bills = overdue.ConvertAll(debt => debt.Number);
        var issued = new NoticeIssued(supply.Id, Today, bills, letter.RequiredArrears.Open, payBy, suspensionFrom);
        supply.AddNotice(letter, issued with { Reason = reason });

        var bar = exemption ?? ChaseBar.NoReceipt;
        foreach (var debt in starting)
        {
            Record(debt, new StageReached(ArrearsStage.FormalNotice, Today, FindReviewDay(bar), payBy) { Bar = bar });
        }
    }

    private void SendDueLetters()
    {
        var due = supply.ListOverdue().FindAll(IsDue);
        var lacksWarning = supply.ListUnderNotice().Exists(debt => _terms.Judge(debt).Bar == ChaseBar.NoNotice);
        if (lacksWarning || due.Exists(debt => debt.Stage == ArrearsStage.Reminded))
        {
            GiveFormalNotice();
            return;
        }

        var noticeOn = Today.PlusDays(Settings.NoticeDays);
        foreach (var debt in due.Where(debt => debt.Stage == ArrearsStage.None))
        {
            supply.NewLetters.Add(_letters.WriteReminder(debt, noticeOn));
            Record(debt, new StageReached(ArrearsStage.Reminded, Today, noticeOn));
        }
    }

    private FormalNotice? FindRunningNotice(Debt debt) =>
        _terms.ListWarnings(debt).Find(notice => notice.Outcome != ReceiptOutcome.Returned);

    /// <summary>
    /// Nothing tells when most bars are lifted, so a debt is looked at again from time to time. A proposal, which has
    /// no bar, is looked at daily.
    /// </summary>
    private LocalDate? FindReviewDay(ChaseBar? bar)
    {
        if (bar == ChaseBar.SupplyEnded)
        {
            return null;
        }

        return Today.PlusDays(bar is null or ChaseBar.MoneyWaits ? 1 : Settings.ReviewDays);
    }

    private bool IsDue(Debt debt) => debt.ChaseOn <= Today;

    private void Record(Debt debt, StageReached reached) => supply.Receivables.Record(debt.Id, reached);
}
