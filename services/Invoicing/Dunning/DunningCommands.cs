using Billing.Invoicing.Documents;
using Billing.Invoicing.Receivables;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Dunning;

/// <summary>
/// Loads some supplies' debts that are due to be chased, and stores their <see cref="DunningSteps"/>.
/// </summary>
internal static class DunningCommands
{
    public static async Task TakeDueSteps(
        UnitOfWork work,
        IReadOnlyList<string> supplies,
        ReceivablesStore receivables,
        ArrearsSettings settings,
        LocalDate today
    )
    {
        var batch = await receivables.LockWithUnpaidDebts(work, supplies);

        // Nobody is chased for what their own credit covers.
        batch.Ledger.SetOffCredits();

        // They are looked at again under the lock, since a payment may just have come.
        var due = DunningSteps.FindDue(batch.Ledger, today);
        var notices = await work.Load<PaperRecord>(due.Select(DunningLetters.FormalNoticeId).OfType<string>());

        foreach (var letter in DunningSteps.TakeNextSteps(batch.Ledger, due, notices, settings, today))
        {
            work.Session.Store(letter);
        }

        await batch.Save();
    }
}
