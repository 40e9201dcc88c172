using Billing.Supplies.Corrections;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.FirstDays;

/// <summary>
/// Records a corrected first day or a voiding on a locked POD, with what follows for its earlier holder.
/// </summary>
internal sealed class FirstDayBatch(TakeBackBatch batch)
{
    private PodBatch Contracts => batch.Contracts;

    public Decision Correct(SupplyId id, FirstDayCorrected corrected)
    {
        var contract = Contracts.Get(id);
        var replaced = batch.SuccessionAt(id.Pod).FindReplaced(contract);
        var offer = Contracts.Offers[contract.Offer];
        var decision = FirstDayRules.Correct(contract, corrected, Contracts[id.Pod], replaced, offer);
        if (!decision.HasEvents)
        {
            return decision;
        }

        Contracts.Record(id, decision.Events);
        if (replaced is not null)
        {
            batch.End(replaced.SupplyId, Succession.EndBefore(Contracts.Get(id)));
        }

        batch.ShareOutSiiData(id);
        return decision;
    }

    public Decision Void(SupplyId id, string reason, LocalDate today)
    {
        var contract = Contracts.Get(id);
        var earlier = batch.SuccessionAt(id.Pod).FindEndedBy(contract);
        var decision = FirstDayRules.Void(contract, reason);
        Contracts.Record(id, decision.Events);
        if (decision.HasEvents && earlier is not null)
        {
            LetRunOn(earlier, contract, reason, today);
        }

        return decision;
    }

    private void LetRunOn(SupplyContract earlier, SupplyContract voided, string reason, LocalDate today)
    {
        var succession = batch.SuccessionAt(earlier.Order.Pod);
        if (succession.FindEndInPlaceOf(voided) is { } laterEnd)
        {
            batch.End(earlier.SupplyId, laterEnd);
            return;
        }

        foreach (var entry in succession.FindVoidEnds(earlier))
        {
            batch.TakeBack(earlier.SupplyId, new EntryTakenBack(entry, reason, today));
        }
    }
}
