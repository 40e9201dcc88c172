namespace Billing.Invoicing.Receivables.Debts;

/// <summary>
/// A suspension rests on how a supply's debts stood. When they change, a proposal is taken back until the next review,
/// which is due at once, and a request that stands goes on the work list.
/// </summary>
internal static class SuspensionDoubts
{
    /// <summary>Looks at what a transaction has done to the debts.</summary>
    public static void FollowChanges(ReceivablesLedger ledger)
    {
        foreach (var receivables in ledger.Supplies.Where(supply => supply.Events.Count > 0))
        {
            var changes = receivables
                .Events.Values.SelectMany(events => events)
                .Where(happened => happened is not (StageReached or RequestDoubted))
                .ToList();
            if (changes.Count > 0)
            {
                WithdrawProposal(receivables, ledger.Today);
            }

            if (changes.Exists(MayFavourCustomer))
            {
                DoubtRequest(receivables);
            }
        }
    }

    public static void WithdrawProposal(SupplyReceivables receivables, LocalDate today)
    {
        var proposed = receivables.Debts.Where(debt => debt.Stage == ArrearsStage.SuspensionProposed && debt.Unpaid);
        foreach (var debt in proposed.ToList())
        {
            receivables.Record(debt.Id, new StageReached(ArrearsStage.FormalNotice, today, NextOn: today));
        }
    }

    public static void DoubtRequest(SupplyReceivables receivables)
    {
        var requested = receivables.Debts.Where(debt => debt.Stage == ArrearsStage.SuspensionRequested);
        foreach (var debt in requested.Where(debt => !debt.RequestInDoubt).ToList())
        {
            receivables.Record(debt.Id, new RequestDoubted(true));
        }
    }

    private static bool MayFavourCustomer(object happened) =>
        happened is not (Received { Amount: <= 0 } or DebitAttempt or DebitSwitched { ByDebit: false });
}
