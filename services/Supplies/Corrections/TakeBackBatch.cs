using Billing.Platform.Storage;
using Billing.Platform.Verifying;
using Billing.Supplies.SupplyContracts;
using Billing.Supplies.Technical;

namespace Billing.Supplies.Corrections;

/// <summary>Some locked contracts with their histories, of which entries are to be taken back.</summary>
internal sealed class TakeBackBatch(
    PodBatch contracts,
    Dictionary<SupplyId, ContractHistory> histories,
    Dictionary<string, PodTechnicalData> technicalData
)
{
    public PodBatch Contracts => contracts;

    /// <summary>Locks the supplies' PODs, and loads every contract that those have.</summary>
    public static async Task<TakeBackBatch> Lock(UnitOfWork work, IReadOnlyList<SupplyId> supplies)
    {
        var pods = supplies.Select(id => id.Pod).Distinct().ToList();
        var contracts = await PodBatch.Lock(work, pods);
        var streams = await StoreChecks.LoadEvents(work, pods.SelectMany(pod => contracts[pod]));
        var histories = streams.ToDictionary(
            stream => stream.Stored.SupplyId,
            stream => new ContractHistory(stream.Events)
        );
        var technicalData = await work.Load<PodTechnicalData>(pods.Select(pod => pod.ToString()));
        return new TakeBackBatch(contracts, histories, technicalData);
    }

    /// <summary>With what this batch has recorded so far.</summary>
    public ContractHistory HistoryOf(SupplyId id) => histories[id].With(contracts.RecordedFor(id));

    /// <summary>Records the take-back, unless it is refused or a repeat.</summary>
    public Decision TakeBack(SupplyId id, EntryTakenBack takeBack)
    {
        var history = HistoryOf(id);
        var decision = new TakeBackRules(history).Decide(takeBack, contracts[id.Pod], contracts.Offers);
        if (decision.HasEvents)
        {
            var daysBefore = contracts.Get(id).Days;
            contracts.Restate(history.With([takeBack]).Replay(), takeBack);
            if (contracts.Get(id).Days != daysBefore)
            {
                ShareOutSiiData(id);
            }
        }

        return decision;
    }

    /// <summary>The SII's data of the days that a supply has gained are its own, and no later holder's.</summary>
    private void ShareOutSiiData(SupplyId id)
    {
        var contract = contracts.Get(id);
        var known = contract.Changes.Select(changed => changed.Source).ToHashSet();
        var allData = technicalData.GetValueOrDefault(id.Pod.ToString())?.Data ?? [];
        var missed = allData.Where(data => !known.Contains(data.Source));
        contracts.Record(id, SiiChanges.ToTermsChanges(contract, contracts[id.Pod], missed, contracts.Offers));
        foreach (var holder in contracts[id.Pod])
        {
            contracts.Record(holder.SupplyId, SiiChanges.AfterAnothersEnd(holder, contract.Days.To));
        }
    }
}
