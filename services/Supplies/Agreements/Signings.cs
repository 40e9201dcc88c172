using System.Diagnostics.Metrics;
using Billing.Inputs;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.Pricing.Offers;
using Billing.Supplies.Offers;
using Billing.Supplies.Technical;

namespace Billing.Supplies.Agreements;

internal enum SigningOutcome { Started, Unchanged, Refused }

internal sealed record SigningResult(SupplyId Id, SigningOutcome Outcome, IReadOnlyList<string> Causes);

/// <summary>Starts supplies, from a file or from the API. A refused order never stops the others.</summary>
internal sealed class Signings(Store store)
{
    private static readonly Counter<long> Started = Telemetry.Meter.CreateCounter<long>("billing.supplies.started");

    /// <returns>One result for each order, in their order.</returns>
    public async Task<List<SigningResult>> Start(IReadOnlyList<(SupplyOrder Order, string? Source)> orders)
    {
        await AwaitQuotes([.. orders.Select(each => each.Order.Quote).OfType<string>().Distinct()]);
        List<SigningResult> results = [];
        foreach (var batch in orders.Chunk(Work.BatchSize))
        {
            results.AddRange(await store.Change(work => Start(work, batch)));
        }

        Started.Add(results.Count(result => result.Outcome == SigningOutcome.Started));
        return results;
    }

    private static async Task<List<SigningResult>> Start(Work work, (SupplyOrder Order, string? Source)[] orders)
    {
        var points = await Points.Lock(work, orders.Select(each => each.Order.Pod));
        var known = await work.Load<PointData>(orders.Select(each => each.Order.Pod.ToString()));
        var offers = await work.Load<OfferVersions>(orders.Select(each => each.Order.Offer));
        var quotes = await work.Load<QuoteCopy>(orders.Select(each => each.Order.Quote).OfType<string>());
        var parsed = offers.Values.SelectMany(offer => offer.Versions, (offer, version) => (Ref: new OfferRef(offer.Id, version.Version), version.Yaml))
            .ToDictionary(each => each.Ref, each => new Lazy<Offer>(() => OfferFile.Parse(each.Yaml)));

        List<SigningResult> results = [];
        foreach (var (order, source) in orders)
        {
            var id = new SupplyId(order.Pod, order.Start);
            var quote = quotes.GetValueOrDefault(order.Quote ?? "")?.Quote;
            var version = quote?.Terms.Offer.Id == order.Offer ? quote.Terms.Offer : offers.GetValueOrDefault(order.Offer)?.Latest;
            var decision = Decisions.Start(order, source, points[order.Pod], version is null ? null : (version, parsed[version].Value), quote);
            points.Record(id, decision.Events);
            if (decision.Events.Count > 0 && known.GetValueOrDefault(order.Pod.ToString()) is { } point)
            {
                points.Record(id, SiiChanges.For(points.Find(id)!, points[order.Pod], point.Data));
            }

            var outcome = decision.Causes.Count > 0 ? SigningOutcome.Refused : decision.Events.Count > 0 ? SigningOutcome.Started : SigningOutcome.Unchanged;
            results.Add(new SigningResult(id, outcome, decision.Causes));
        }

        await points.Save();
        return results;
    }

    /// <summary>A quote given a moment ago may still be on its way from rating.</summary>
    private async Task AwaitQuotes(List<string> ids)
    {
        await using var session = store.Read();
        for (var tries = 0; tries < 30 && ids.Count > 0 && (await session.LoadManyAsync<QuoteCopy>(ids)).Count < ids.Count; tries++)
        {
            await Task.Delay(100);
        }
    }
}
