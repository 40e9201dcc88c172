using Billing.Invoicing.Documents;
using Billing.Invoicing.Receivables.Debts;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Dunning;

/// <summary>
/// Earlier notices went like bills, had no receipt, and did not say all that they must. No suspension may rest on one,
/// so its debts get a new notice at their next review.
/// </summary>
internal static class DunningUpgradeCommands
{
    public static async Task CountFromReceipt(UnitOfWork work)
    {
        var proposed = await work.Session.LoadWhere<Debt>(
            $"{Debt.IsUnpaid} and data ->> 'stage_key' = any($1)",
            [ArrearsStage.SuspensionProposed.Word()]
        );
        foreach (var debt in proposed)
        {
            var lastDay = debt.PayBy ?? debt.DueDate;
            var back = new StageReached(ArrearsStage.FormalNotice, lastDay, lastDay) { Bar = ChaseBar.NoNotice };
            work.Append(debt.Apply(back), [back]);
        }

        // Storing one again changes its next step from e-mail to registered post.
        var toMail = await work.Session.LoadWhere<PaperRecord>(
            $"data ->> 'next' = any($1) and data ->> 'kind' = '{PaperKind.FormalNotice.Word()}'",
            [PaperSteps.Mail]
        );
        foreach (var notice in toMail)
        {
            work.Store(notice);
        }
    }
}
