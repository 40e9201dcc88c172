using System.Diagnostics.Metrics;
using Billing.Inputs;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.Supplies.Offers;

namespace Billing.Supplies.Signing;

/// <param name="Source">The row of the file, unless the order came through the API.</param>
internal sealed record SourcedOrder(SupplyOrder Order, string? Source);

/// <summary>Starts supplies, from a file or from the API. A refused order never stops the others.</summary>
internal sealed class SigningCommands(Store store)
{
    private const int MostLooksForQuotes = 30;

    private static readonly TimeSpan PauseBetweenLooks = TimeSpan.FromMilliseconds(100);

    private static readonly Counter<long> SuppliesStarted = Telemetry.Meter.CreateCounter<long>(
        "billing.supplies.started"
    );

    /// <returns>One result for each order, in their order.</returns>
    public async Task<List<SigningResult>> Start(IReadOnlyList<SourcedOrder> orders)
    {
        await WaitForQuotes([.. orders.Select(sourced => sourced.Order.Quote).OfType<string>().Distinct()]);

        List<SigningResult> results = [];
        foreach (var chunk in orders.Chunk(UnitOfWork.BatchSize))
        {
            results.AddRange(await store.InTransaction(work => StartBatch(work, chunk)));
        }

        return results;
    }

    /// <summary>What <see cref="Start"/> would answer. Nothing is saved.</summary>
    public async Task<List<SigningResult>> Rehearse(IReadOnlyList<SupplyOrder> orders)
    {
        List<SigningResult> results = [];
        foreach (var chunk in orders.Chunk(UnitOfWork.BatchSize))
        {
            var batch = await store.InTransaction(work => SigningBatch.Lock(work, chunk));
            results.AddRange(chunk.Select(order => batch.Sign(order, source: null)));
        }

        return results;
    }

    private static async Task<List<SigningResult>> StartBatch(UnitOfWork work, SourcedOrder[] orders)
    {
        var batch = await SigningBatch.Lock(work, [.. orders.Select(sourced => sourced.Order)]);
        List<SigningResult> results = [];
        foreach (var (order, source) in orders)
        {
            results.Add(batch.Sign(order, source));
        }

        await batch.Save();
        work.AfterCommit(() => SuppliesStarted.Add(results.Count(result => result.Outcome == SigningOutcome.Started)));
        return results;
    }

    /// <summary>A quote given a moment ago may still be on its way from rating.</summary>
    private async Task WaitForQuotes(List<string> ids)
    {
        if (ids.Count == 0)
        {
            return;
        }

        await using var session = store.OpenReadSession();
        for (var looks = 0; looks < MostLooksForQuotes; looks++)
        {
            var arrived = await session.LoadManyAsync<QuoteCopy>(ids);
            if (arrived.Count >= ids.Count)
            {
                return;
            }

            await Task.Delay(PauseBetweenLooks);
        }
    }
}
