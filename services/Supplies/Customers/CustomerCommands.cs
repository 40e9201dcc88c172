using System.ComponentModel;
using Billing.Inputs;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Supplies.SupplyContracts;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace Billing.Supplies.Customers;

/// <summary>What an action on a customer is decided on.</summary>
/// <param name="Named">The record that the request names, which may have been merged.</param>
/// <param name="Supplies">Those of the customer that it leads to.</param>
internal sealed record LockedCustomer(
    KnownCustomers Known,
    CustomerRecord Named,
    IReadOnlyList<SupplyContract> Supplies
)
{
    public CustomerRecord Current => Known.Follow(Named);
}

/// <summary>Runs an action on the customer that a request names: it locks, decides, and saves the outcome.</summary>
internal sealed record CustomerCommands(
    Store Store,
    string Id,
    [FromHeader(Name = "If-Match")]
    [property: Description("The revision that the sender has seen. If it is sent, it must be the latest")]
        string? Seen
)
{
    /// <param name="other">The id of another customer that the request names.</param>
    /// <param name="codes">Those that the request gives.</param>
    public Task<Results<Ok<CustomerView>, ProblemHttpResult>> Run(
        Func<LockedCustomer, CustomerDecision> decide,
        string? other = null,
        IEnumerable<string>? codes = null
    ) =>
        Store.InTransaction<Results<Ok<CustomerView>, ProblemHttpResult>>(async work =>
        {
            var id = TypedCodes.Compact(Id);
            var customers = await CustomerBatch.Lock(work, [id, TypedCodes.Compact(other) ?? id], codes ?? []);
            var known = customers.Known;
            if (known.Resolve(id) is not { } current)
            {
                return Refuse.NotFound($"customer {id}");
            }

            var (contracts, supplies) = await HolderCommands.LockSupplies(work, current.Id);
            var decision = decide(new LockedCustomer(known, known[id], supplies));
            if (decision.IsRefused)
            {
                return Refuse.Because(decision.Causes);
            }

            var hasSeenLatest = Seen is null || Seen.Trim('"') == $"{current.Revision}";
            if (decision.HasEvents && !hasSeenLatest)
            {
                return SupplyCommands.Conflict("The customer has changed since that revision", current.Revision);
            }

            customers.Record(decision, contracts);
            await customers.Save();
            await contracts.Save();
            return TypedResults.Ok(await LoadAnswer(work, known.Follow(known[id]), decision));
        });

    private static async Task<CustomerView> LoadAnswer(
        UnitOfWork work,
        CustomerRecord customer,
        CustomerDecision decision
    )
    {
        // The view is read from the supplies, which may just have changed hands.
        var write = work.TakeChanges();
        await write();
        var views = await CustomerQueries.LoadViews(work.Session, [customer]);
        return views[0] with { Warnings = decision.Warnings };
    }
}
