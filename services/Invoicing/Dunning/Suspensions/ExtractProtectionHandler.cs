using Billing.Invoicing.Common;
using Billing.Invoicing.Receivables.Debts;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Dunning.Suspensions;

/// <summary>Keeps what the RCU extract says of each point, and stops a suspension that it forbids.</summary>
internal sealed class ExtractProtectionHandler(ArrearsStore arrears) : IHandler<ProtectionsReceived>
{
    public async Task Handle(ProtectionsReceived message, UnitOfWork work)
    {
        var rows = message.Points.Select(ExtractProtection.FromRow).OfType<ExtractProtection>().ToList();
        await work.Lock(Locks.Extracts);
        var known = await work.Load<ExtractProtection>(rows.Select(row => row.Id));
        HashSet<string> protectedPods = [];
        foreach (var row in rows.Where(row => row.Replaces(known.GetValueOrDefault(row.Id))))
        {
            known[row.Id] = row;
            work.Store(row);
            if (row.Protected)
            {
                protectedPods.Add(row.Id);
            }
        }

        var debts = await work.Session.LoadWhere<Debt>($"data ->> 'pod' = any($1) and {Debt.IsUnpaid}", protectedPods);
        var underNotice = debts.Where(debt => debt.Stage >= ArrearsStage.FormalNotice).ToList();
        if (underNotice.Count == 0)
        {
            return;
        }

        var batch = await arrears.LockWithUnpaidDebts(work, underNotice.Select(debt => debt.SupplyKey));
        foreach (var supply in batch.Supplies)
        {
            new SuspensionActions(supply).FollowExtract(known[supply.Id.Pod.ToString()]);
        }

        await batch.Save();
    }
}
