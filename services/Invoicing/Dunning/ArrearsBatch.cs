using Billing.Invoicing.Receivables;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Dunning;

/// <summary>Some supplies that are locked for one transaction. Decide on them, and then <see cref="Save"/>.</summary>
internal sealed class ArrearsBatch(UnitOfWork work, ReceivablesBatch receivables, IReadOnlyList<SupplyArrears> supplies)
{
    public IReadOnlyList<SupplyArrears> Supplies => supplies;

    public Task Save()
    {
        foreach (var supply in supplies)
        {
            work.Append(supply.Case, supply.CaseEvents);
            foreach (var (id, events) in supply.NoticeEvents)
            {
                work.Append(supply.GetNotice(id), events);
            }

            foreach (var letter in supply.NewLetters)
            {
                work.Insert(letter);
            }
        }

        return receivables.Save();
    }
}
