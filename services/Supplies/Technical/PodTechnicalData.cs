using Billing.Platform.Storage;
using Billing.Supplies.SupplyContracts;
using Marten;

namespace Billing.Supplies.Technical;

/// <summary>All that the SII has said of a POD, kept for the supplies that have yet to appear.</summary>
internal sealed record PodTechnicalData(string Id, IReadOnlyList<SourcedTechnicalData> Data) : IDocument
{
    public static string StreamPrefix => "point";

    public static void Register(StoreOptions store) =>
        store.Event<TechnicalDataKept>("technical_data_kept").Document<PodTechnicalData>();
}

internal sealed record TechnicalDataKept(SourcedTechnicalData Data);

internal sealed class TechnicalDataHandler : Platform.Messaging.IHandler<TechnicalDataReceived>
{
    public async Task Handle(TechnicalDataReceived message, UnitOfWork work)
    {
        var points = await PodBatch.Lock(work, message.Points.Select(each => each.Data.Pod));
        var known = await work.Load<PodTechnicalData>(message.Points.Select(each => each.Data.Pod.ToString()));
        foreach (var arrived in message.Points.GroupBy(each => each.Data.Pod))
        {
            var point = known.GetValueOrDefault(arrived.Key.ToString())
                ?? new PodTechnicalData(arrived.Key.ToString(), []);
            var fresh = arrived.ExceptBy(point.Data.Select(each => each.Data), each => each.Data).ToList();
            work.Append(
                point with
                {
                    Data = [.. point.Data, .. fresh],
                },
                fresh.ConvertAll(each => new TechnicalDataKept(each))
            );
            foreach (var agreement in points[arrived.Key].Where(agreement => !agreement.Withdrawn))
            {
                points.Record(agreement.SupplyId, SiiChanges.ToTermsChanges(agreement, points[arrived.Key], fresh));
            }
        }

        await points.Save();
    }
}
