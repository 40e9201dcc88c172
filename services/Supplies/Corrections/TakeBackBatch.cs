using Billing.Platform.Storage;
using Billing.Platform.Verifying;
using Billing.Supplies.FirstDays;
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

    public Succession SuccessionAt(Pod pod) => new(contracts[pod], HistoryOf);

    /// <summary>Records the take-back, unless it is refused or a repeat.</summary>
    public Decision TakeBack(SupplyId id, EntryTakenBack takeBack)
    {
        var history = HistoryOf(id);
        var standIn = FindStandIn(history, takeBack);
        var inTheWay = contracts[id.Pod].Where(other => other.Id != standIn?.Id).ToList();
        var decision = new TakeBackRules(history).Decide(takeBack, inTheWay, contracts.Offers);
        if (decision.HasEvents)
        {
            var daysBefore = contracts.Get(id).Days;
            contracts.Restate(history.With([takeBack]).Replay(), takeBack);
            if (standIn is not null)
            {
                End(standIn.SupplyId, Succession.EndBefore(contracts.Get(id)));
            }

            if (contracts.Get(id).Days != daysBefore)
            {
                ShareOutSiiData(id);
            }
        }

        return decision;
    }

    /// <summary>Moves a holder's last day for the sake of another supply.</summary>
    public void End(SupplyId id, SupplyEnded ended)
    {
        contracts.Record(id, [ended]);
        ShareOutSiiData(id);
    }

    /// <summary>The SII's data of the days that a supply has gained are its own, and no later holder's.</summary>
    public void ShareOutSiiData(SupplyId id)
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

    /// <returns>Null unless a voiding is being taken back, and an earlier holder has run on since.</returns>
    private SupplyContract? FindStandIn(ContractHistory history, EntryTakenBack takeBack)
    {
        if (!history.Entries.Contains(takeBack.Entry) || history[takeBack.Entry] is not SupplyVoided)
        {
            return null;
        }

        var revived = history.With([takeBack]).Replay();
        return SuccessionAt(revived.Order.Pod).FindStandIn(revived);
    }
}
