using System.ComponentModel;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.Pricing.Offers;
using Billing.Supplies.Technical;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace Billing.Supplies.SupplyContracts;

/// <summary>What an action on a supply is decided on.</summary>
/// <param name="Offer">The version that is in force on the action's day.</param>
/// <param name="AtPod">Every contract of its POD, this one too.</param>
internal sealed record LockedSupply(SupplyContract Contract, Offer Offer, IReadOnlyList<SupplyContract> AtPod);

/// <summary>
/// Runs an action on the supply that a request names: it locks the POD, decides, and saves the outcome.
/// </summary>
internal sealed record SupplyCommands(
    Store Store,
    IClock Clock,
    SupplyId Id,
    [FromHeader(Name = "If-Match")]
    [property: Description("The revision that the sender has seen. Needed to replace what was entered before")]
        string? Seen
)
{
    /// <param name="offerDay">The day whose offer rules. Left out, it is today.</param>
    public Task<Results<Ok<SupplyView>, ProblemHttpResult>> Run(
        Func<LockedSupply, Decision> decide,
        LocalDate? offerDay = null
    ) => Store.InTransaction(work => Run(work, decide, offerDay));

    private async Task<Results<Ok<SupplyView>, ProblemHttpResult>> Run(
        UnitOfWork work,
        Func<LockedSupply, Decision> decide,
        LocalDate? offerDay
    )
    {
        var batch = await PodBatch.Lock(work, [Id.Pod]);
        if (batch.Find(Id) is not { } contract)
        {
            return Refuse.NotFound($"supply {Id}");
        }

        if (contract.WhyNotInForce is { } notInForce)
        {
            return Refuse.Because(notInForce);
        }

        var terms = contract.ToSupply().TermsOn(offerDay ?? Clock.Today());
        var decision = decide(new LockedSupply(contract, batch.Offers[terms.Offer], batch[Id.Pod]));
        if (decision.HasEvents && FindConflict(contract, decision.Overwrites) is { } conflict)
        {
            return conflict;
        }

        if (decision.IsRefused)
        {
            return Refuse.Because(decision.Causes);
        }

        batch.Record(Id, decision.Events);
        foreach (var ended in decision.Events.OfType<SupplyEnded>())
        {
            foreach (var holder in batch[Id.Pod])
            {
                batch.Record(holder.SupplyId, SiiChanges.AfterAnothersEnd(holder, ended.LastDay));
            }
        }

        await batch.Save();
        return TypedResults.Ok(SupplyView.From(batch.Get(Id)));
    }

    /// <summary>A revision that is sent must be the latest, and only an action that overwrites needs one.</summary>
    public ProblemHttpResult? FindConflict(SupplyContract contract, bool overwrites)
    {
        if (Seen is null)
        {
            return overwrites ? Conflict("This replaces something that was entered before", contract.Revision) : null;
        }

        var hasSeenLatest = Seen.Trim('"') == $"{contract.Revision}";
        return hasSeenLatest ? null : Conflict("The supply has changed since that revision", contract.Revision);
    }

    public static ProblemHttpResult Conflict(string conflict, int revision) =>
        TypedResults.Problem(
            $"{conflict}. Look at its revision {revision}, and send that number as If-Match.",
            statusCode: StatusCodes.Status409Conflict
        );
}
