using System.ComponentModel;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.Pricing.Offers;
using Billing.Supplies.Extras;
using Billing.Supplies.Signing;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace Billing.Supplies.SupplyContracts;

internal sealed record EndSupply(LocalDate LastDay);

internal sealed record SiiData(decimal? AnnualKwh = null, decimal? Kw = null, Use? Use = null);

/// <param name="Document">Names the written notice, where hourly prices need one.</param>
internal sealed record MeterReplaced(LocalDate Day, Treatment Treatment, string? Document = null);

/// <summary>What every action on a supply works with.</summary>
internal sealed record SupplyCommands(
    Store Store,
    IClock Clock,
    SupplyId Id,
    [FromHeader(Name = "If-Match")]
    [property: Description("The revision that the sender has seen. Needed to replace what was entered before")]
        string? Seen
)
{
    /// <param name="day">The day whose offer rules. Null for today.</param>
    public Task<Results<Ok<SupplyView>, ProblemHttpResult>> Decide(
        LocalDate? day,
        Func<SupplyContract, Offer, PodBatch, Decision> decide
    ) =>
        Store.InTransaction<Results<Ok<SupplyView>, ProblemHttpResult>>(async work =>
        {
            var points = await PodBatch.Lock(work, [Id.Pod]);
            if (points.Find(Id) is not { } agreement)
            {
                return Refuse.NotFound($"supply {Id}");
            }

            var decision = agreement.Withdrawn
                ? Decision.Refused("the contract was withdrawn")
                : decide(agreement, points.Offers[agreement.ToSupply().TermsOn(day ?? Clock.Today()).Offer], points);
            if (
                decision.Events.Count > 0
                && (Seen is null ? decision.Overwrites : Seen.Trim('"') != $"{agreement.Revision}")
            )
            {
                var cause = Seen is null
                    ? "This replaces something that was entered before"
                    : "The supply has changed since that revision";
                return TypedResults.Problem(
                    $"{cause}. Look at its revision {agreement.Revision}, and send that number as If-Match.",
                    statusCode: StatusCodes.Status409Conflict
                );
            }

            points.Record(Id, decision.Events);
            await points.Save();
            return decision.Causes.Count > 0
                ? Refuse.Because(decision.Causes)
                : TypedResults.Ok(SupplyView.From(points.Find(Id)!));
        });
}

/// <summary>Each action is whole or refused, and one that only repeats itself changes nothing.</summary>
internal static class SupplyActionRoutes
{
    public static IEndpointRouteBuilder MapActions(this IEndpointRouteBuilder api)
    {
        var supply = api.MapGroup("/supplies/{id}").WithTags("Supplies");

        supply
            .MapPost("/withdrawal", ([AsParameters] SupplyCommands action) =>
                action.Decide(null, (agreement, offer, _) =>
                    SigningRules.Withdraw(agreement, offer, action.Clock.Today())
                )
            )
            .WithSummary("Withdraws a switch during its cooling-off period");

        supply
            .MapPost("/end", ([AsParameters] SupplyCommands action, EndSupply end) =>
                action.Decide(null, (agreement, _, points) =>
                    Amendments.End(agreement, end.LastDay, points[action.Id.Pod])
                )
            )
            .WithSummary("Sets or corrects the last day of supply");

        supply
            .MapPost("/changes", ([AsParameters] SupplyCommands action, TermsChange change) =>
                action.Decide(change.From, (agreement, offer, _) =>
                    Amendments.ChangeTerms(agreement, change, offer, action.Clock.Now())
                )
            )
            .WithSummary("Changes contract data from a day on. Billed months are rated again");

        supply
            .MapPost("/sii-data", ([AsParameters] SupplyCommands action, SiiData data) =>
                action.Decide(null, (agreement, offer, _) => Amendments.EnterSiiData(
                        agreement,
                        new TermsChange
                        {
                            From = action.Clock.Today(),
                            AnnualKwh = data.AnnualKwh,
                            Kw = data.Kw,
                            Use = data.Use,
                        },
                        offer,
                        action.Clock.Now()
                    ))
            )
            .WithSummary(
                "Enters what the SII says of the point: from today or, in the month of activation, from the first day"
            );

        supply
            .MapPost("/meter-replaced", ([AsParameters] SupplyCommands action, MeterReplaced meter) =>
                action.Decide(meter.Day, (agreement, offer, _) =>
                    Amendments.ReplaceMeter(
                        agreement,
                        meter.Day,
                        meter.Treatment,
                        meter.Document,
                        offer,
                        action.Clock.Now()
                    )
                )
            )
            .WithSummary("Changes the treatment from the month that the offer sets");

        supply
            .MapPost("/customer", ([AsParameters] SupplyCommands action, CustomerChange change) =>
                action.Decide(null, (agreement, _, _) => Amendments.ChangeCustomer(agreement, change))
            )
            .WithSummary("Changes the holder's name, address, e-mail or bank details");

        supply
            .MapPost(
                "/items",
                (
                    [AsParameters] SupplyCommands action,
                    AddItem item,
                    [FromHeader(Name = "Idempotency-Key"), Description("Makes it safe to send again")] string key
                ) =>
                    action.Decide(null, (agreement, _, _) => OneOffRules.Add(agreement, item, Fingerprint.Compute(key)))
            )
            .WithSummary("Puts a one-off charge or credit on the next bill");

        supply
            .MapPost("/waivers", ([AsParameters] SupplyCommands action, Waive waive) =>
                action.Decide(null, (agreement, offer, _) => OneOffRules.Waive(agreement, waive, offer))
            )
            .WithSummary(
                "Waives the deposit, or a year's compensation for guarantees of origin. What was billed of it comes back"
            );
        return api;
    }
}
