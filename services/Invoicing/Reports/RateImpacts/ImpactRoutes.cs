using Billing.Platform.Api;
using Billing.Platform.Storage;
using Microsoft.AspNetCore.Http.HttpResults;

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
        api.MapGet("/rates/proposals/{id}/impact", Show)
            .WithTags("Rates")
            .WithSummary("How many billed months the proposed rates would rate again, and for how much");

    private static async Task<Results<Ok<ImpactView>, ProblemHttpResult>> Show(Store store, string id)
    {
        if (await store.Find<RateImpact>(id) is not { } impact)
        {
            return Refuse.NotFound($"trial of {id}, or it has only just begun");
        }

        var view = new ImpactView(
            Complete: impact.Received.Count == impact.Parts,
            impact.BilledMonths,
            impact.BilledSupplies,
            impact.Difference,
            impact.UnbilledMonths
        );
        return TypedResults.Ok(view);
    }
}
