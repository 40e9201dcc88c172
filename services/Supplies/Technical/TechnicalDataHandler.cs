using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Technical;

/// <summary>Keeps what the SII says of each POD, and changes the terms of the POD's contracts by it.</summary>
internal sealed class TechnicalDataHandler : IHandler<TechnicalDataReceived>
{
    public async Task Handle(TechnicalDataReceived message, UnitOfWork work)
    {
        var pods = message.Points.Select(sourced => sourced.Data.Pod).ToList();
        var batch = await PodBatch.Lock(work, pods);
        var stored = await work.Load<PodTechnicalData>(pods.Select(pod => pod.ToString()));

        foreach (var arrived in message.Points.GroupBy(sourced => sourced.Data.Pod))
        {
            var pod = arrived.Key;
            var known = stored.GetValueOrDefault(pod.ToString()) ?? new PodTechnicalData(pod.ToString(), []);
            var news = known.SelectNew(arrived);
            work.Append(
                known with
                {
                    Data = [.. known.Data, .. news],
                },
                news.ConvertAll(data => new TechnicalDataKept(data))
            );

            foreach (var contract in batch[pod].Where(contract => !contract.Withdrawn))
            {
                batch.Record(contract.SupplyId, SiiChanges.ToTermsChanges(contract, batch[pod], news, batch.Offers));
            }
        }

        await batch.Save();
    }
}
