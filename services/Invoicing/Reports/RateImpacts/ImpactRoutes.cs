using Billing.Platform.Api;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Reports.RateImpacts;

/// <param name="Complete">False while the trial is still running, and the figures are those so far.</param>
internal sealed record ImpactView(
    bool Complete,
    int BilledMonths,
    int BilledSupplies,
    decimal Difference,
    int UnbilledMonths
);

internal static class ImpactRoutes
{
    public static void MapImpacts(this IEndpointRouteBuilder api) =>
        api.MapGet("/rates/proposals/{id}/impact", async (Store store, string id) =>
                (
                    await store.Find<RateImpact>(id) is { } impact
                        ? new ImpactView(
                            impact.Received.Count == impact.Parts,
                            impact.BilledMonths,
                            impact.BilledSupplies,
                            impact.Difference,
                            impact.UnbilledMonths
                        )
                        : null
                ).OrNotFound($"trial of {id}, or it has only just begun")
            )
            .WithTags("Rates")
            .WithSummary("How many billed months the proposed rates would rate again, and for how much");
}
