using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Debts;
using Billing.Pdf;
using Billing.Platform.Storage;
using Billing.Pricing.Offers;
using Marten;

namespace Billing.Invoicing.Dunning;

/// <summary>
/// A reminder, then a formal notice, then at most a proposal to suspend. Each step counts its days from the one before,
/// so downtime never shortens a customer's time.
/// </summary>
internal static class DunningSteps
{
    public static async Task<List<Debt>> LoadDue(IQuerySession session, LocalDate today, int most) =>
        [
            .. (
                await session
                    .Query<Debt>()
                    .Where(debt => debt.ChaseKey != null)
                    .OrderBy(debt => debt.ChaseKey)
                    .Take(most)
                    .ToListAsync()
            ).Where(debt => debt.NextOn <= today),
        ];

    /// <returns>How many debts were due.</returns>
    public static async Task<int> Step(
        UnitOfWork work,
        ReceivablesStore purses,
        ArrearsSettings settings,
        LocalDate today
    )
    {
        var due = await LoadDue(work.Session, today, UnitOfWork.BatchSize);
        var batch = await purses.LockWithUnpaidDebts(work, due.Select(debt => debt.SupplyKey));
        foreach (var purse in due.Select(debt => batch.Ledger[debt.Supply]).Distinct())
        {
            // They are looked at again under the lock, since a payment may just have come.
            foreach (var debt in purse.Debts.Where(debt => debt.ChaseKey is not null && debt.NextOn <= today).ToList())
            {
                var notice =
                    debt.Stage == ArrearsStage.FormalNotice
                        ? await work.Session.LoadAsync<PaperRecord>(LetterId(debt, PaperKind.FormalNotice))
                        : null;
                work.Session.Store(
                    TakeNextStep(purse, debt, batch.Ledger.CurrentOffer(purse), settings, today, notice?.Sent?.On)
                        is { } letter
                        ? [letter]
                        : Array.Empty<PaperRecord>()
                );
            }
        }

        await batch.Save();
        return due.Count;
    }

    /// <param name="noticeSent">The days before a suspension count from the sending of the formal notice.</param>
    /// <returns>The letter that the step sends, if any.</returns>
    public static PaperRecord? TakeNextStep(
        SupplyReceivables purse,
        Debt debt,
        Offer offer,
        ArrearsSettings settings,
        LocalDate today,
        LocalDate? noticeSent
    )
    {
        var account = purse.Tracked.Account;
        var (terms, payBy) = (account.Supply!.TermsOn(today), today.PlusDays(settings.DaysToPay));

        // What is paid goes to the energy first, so what is left last is the canone, for which nobody is ever cut off.
        var suspendable = debt.Claim > debt.Canone && !(account.Supply.End < today);
        var suspensionFrom = LocalDate.Max(
            (debt.PayBy ?? payBy).PlusDays(1),
            (noticeSent ?? today).PlusDays(
                terms.Voltage == Voltage.Medium ? settings.SuspensionDaysMediumVoltage : settings.SuspensionDays
            )
        );
        var (step, kind) = debt.Stage switch
        {
            ArrearsStage.None => (
                new StageReached(ArrearsStage.Reminded, today, today.PlusDays(settings.NoticeDays)),
                PaperKind.Reminder
            ),
            ArrearsStage.Reminded => (
                new StageReached(ArrearsStage.FormalNotice, today, suspendable ? suspensionFrom : null, payBy),
                PaperKind.FormalNotice
            ),
            _ when suspendable && suspensionFrom > today => (new StageReached(debt.Stage, today, suspensionFrom), null),
            _ => (
                new StageReached(suspendable ? ArrearsStage.SuspensionProposed : debt.Stage, today, null),
                (PaperKind?)null
            ),
        };
        purse.Record(debt.Id, step);
        return kind is null
            ? null
            : new PaperRecord(
                LetterId(debt, kind.Value),
                kind.Value,
                debt.Supply,
                today,
                account.Customer!,
                terms.Delivery
            )
            {
                Arrears = new ArrearsLetter(
                    today,
                    account.Customer!,
                    debt.Supply.Pod,
                    debt.Number,
                    debt.Earlier is [.., var last] ? last.Until : debt.Issued,
                    debt.DueDate,
                    debt.Claim,
                    step.PayBy ?? step.NextOn!.Value.PlusDays(-1),
                    kind == PaperKind.FormalNotice ? step.NextOn : null,
                    offer.Billing.LateInterest
                ),
            };
    }

    private static string LetterId(Debt debt, PaperKind kind) => $"{Bill.IdOf(debt.Number)}-{kind.Word()}";
}
