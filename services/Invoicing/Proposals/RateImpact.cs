using Billing.Invoicing.Accounts;
using Billing.Platform.Api;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Proposals;

/// <summary>What proposed rates would do, as of the moment when they were imported. Rating tries them, and only invoicing knows what was billed.</summary>
/// <param name="Id">The file's id.</param>
/// <param name="Parts">How many batches the trial has.</param>
internal sealed record RateImpact(string Id, int Parts, IReadOnlyList<int> Received) : IDocument
{
    public static string StreamPrefix => "impact";

    /// <summary>Billed months that would be rated again.</summary>
    public int BilledMonths { get; init; }

    /// <summary>The supplies that those months belong to.</summary>
    public int BilledSupplies { get; init; }

    /// <summary>What their recalculations would come to, in EUR before VAT.</summary>
    public decimal Difference { get; init; }

    /// <summary>Months not billed yet that would change, or stop waiting.</summary>
    public int UnbilledMonths { get; init; }

    public static void Register(StoreOptions store) => store.Document<RateImpact>();
}

/// <param name="Complete">False while the trial is still running, and the figures are those so far.</param>
internal sealed record ImpactView(bool Complete, int BilledMonths, int BilledSupplies, decimal Difference, int UnbilledMonths);

internal sealed class RatesTriedHandler : IHandler<RatesTried>
{
    public async Task Handle(RatesTried message, UnitOfWork work)
    {
        var (id, part, parts) = message.Proposal;
        await work.Lock($"impact/{id}");
        var impact = await work.Session.LoadAsync<RateImpact>(id) ?? new RateImpact(id, parts, []);
        if (impact.Received.Contains(part))
        {
            return;
        }

        var accounts = await work.Load<Account>(message.Months.Select(month => month.Supply.ToString()));
        var billed = message.Months.Where(month => accounts.GetValueOrDefault(month.Supply.ToString())?.CurrentMonth(month.Month)?.Billed is not null).ToList();
        work.Session.Store(impact with
        {
            Received = [.. impact.Received, part],
            BilledMonths = impact.BilledMonths + billed.Count,
            BilledSupplies = impact.BilledSupplies + billed.DistinctBy(month => month.Supply).Count(),
            Difference = impact.Difference + billed.Sum(month => month.Difference ?? 0),
            UnbilledMonths = impact.UnbilledMonths + message.Months.Count - billed.Count,
        });
    }
}

internal static class ImpactRoutes
{
    public static void MapImpacts(this IEndpointRouteBuilder api) => api
        .MapGet("/rates/proposals/{id}/impact", async (Store store, string id) => (await store.Find<RateImpact>(id) is { } impact
            ? new ImpactView(impact.Received.Count == impact.Parts, impact.BilledMonths, impact.BilledSupplies, impact.Difference, impact.UnbilledMonths)
            : null).OrNotFound($"trial of {id}, or it has only just begun"))
        .WithTags("Rates").WithSummary("How many billed months the proposed rates would rate again, and for how much");
}
