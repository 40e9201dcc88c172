using System.Diagnostics.Metrics;
using Billing.Inputs;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.Supplies.Offers;
using Billing.Supplies.SupplyContracts;
using Billing.Supplies.Technical;
using Marten;

namespace Billing.Supplies.Signing;

internal enum SigningOutcome
{
    Started,
    Unchanged,
    Refused,
}

internal sealed record SigningResult(SupplyId Id, SigningOutcome Outcome, IReadOnlyList<string> Causes);

/// <summary>Starts supplies, from a file or from the API. A refused order never stops the others.</summary>
internal sealed class SigningCommands(Store store)
{
    private static readonly Counter<long> Started = Telemetry.Meter.CreateCounter<long>("billing.supplies.started");

    /// <returns>One result for each order, in their order.</returns>
    public async Task<List<SigningResult>> Start(IReadOnlyList<(SupplyOrder Order, string? Source)> orders)
    {
        await AwaitQuotes([.. orders.Select(each => each.Order.Quote).OfType<string>().Distinct()]);
        List<SigningResult> results = [];
        foreach (var batch in orders.Chunk(UnitOfWork.BatchSize))
        {
            results.AddRange(await store.InTransaction(work => Start(work, batch)));
        }

        Started.Add(results.Count(result => result.Outcome == SigningOutcome.Started));
        return results;
    }

    private static async Task<List<SigningResult>> Start(UnitOfWork work, (SupplyOrder Order, string? Source)[] orders)
    {
        var points = await PodBatch.Lock(work, orders.Select(each => each.Order.Pod));
        var known = await work.Load<PodTechnicalData>(orders.Select(each => each.Order.Pod.ToString()));
        var quotes = await work.Load<QuoteCopy>(orders.Select(each => each.Order.Quote).OfType<string>());
        var customers = await SuppliesOf(
            work,
            orders.Select(each => each.Order).Where(order => order.SignedOn is not null)
        );

        List<SigningResult> results = [];
        foreach (var (order, source) in orders)
        {
            var (id, quote) = (
                new SupplyId(order.Pod, order.Start),
                quotes.GetValueOrDefault(order.Quote ?? "")?.Quote
            );
            var version =
                quote?.Terms.Offer.Id == order.Offer ? quote.Terms.Offer : points.Offers.FindLatest(order.Offer);
            var application = new SigningApplication(
                order,
                points[order.Pod],
                version is null ? null : (version, points.Offers[version])
            )
            {
                Source = source,
                Quote = quote,
                CustomerContracts = customers.FindAll(other => CodesOf(other.Order).Intersect(CodesOf(order)).Any()),
            };
            var decision = SigningRules.Decide(application);
            if (decision.Events.Count > 0)
            {
                if (application.Outgoing is { } outgoing)
                {
                    points.Record(
                        outgoing.SupplyId,
                        [new SupplyEnded(order.Start.PlusDays(-1), $"the holder changed, and the supply {id} follows")]
                    );
                }

                points.Record(id, decision.Events);
                points.Record(
                    id,
                    SiiChanges.ToTermsChanges(
                        points.Find(id)!,
                        points[order.Pod],
                        known.GetValueOrDefault(order.Pod.ToString())?.Data ?? []
                    )
                );
                customers.Add(points.Find(id)!);
            }

            var outcome =
                decision.Causes.Count > 0 ? SigningOutcome.Refused
                : decision.Events.Count > 0 ? SigningOutcome.Started
                : SigningOutcome.Unchanged;
            results.Add(new SigningResult(id, outcome, decision.Causes));
        }

        await points.Save();
        return results;
    }

    private static IEnumerable<string> CodesOf(SupplyOrder order) =>
        new[] { order.TaxCode, order.VatNumber }.OfType<string>();

    private static async Task<List<SupplyContract>> SuppliesOf(UnitOfWork work, IEnumerable<SupplyOrder> customers) =>
        customers.SelectMany(CodesOf).Distinct().ToList() is { Count: > 0 } codes
            ?
            [
                .. await work
                    .Session.Query<SupplyContract>()
                    .Where(agreement => agreement.TaxCode!.IsOneOf(codes) || agreement.VatNumber!.IsOneOf(codes))
                    .ToListAsync(),
            ]
            : [];

    /// <summary>A quote given a moment ago may still be on its way from rating.</summary>
    private async Task AwaitQuotes(List<string> ids)
    {
        await using var session = store.OpenReadSession();
        for (
            var tries = 0;
            tries < 30 && ids.Count > 0 && (await session.LoadManyAsync<QuoteCopy>(ids)).Count < ids.Count;
            tries++
        )
        {
            await Task.Delay(100);
        }
    }
}
