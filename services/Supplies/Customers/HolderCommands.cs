using Billing.Inputs;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Supplies.SupplyContracts;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Supplies.Customers;

using SupplyResult = Results<Ok<SupplyView>, ProblemHttpResult>;

/// <summary>Runs the actions on one supply that may also change its customer, or their other supplies.</summary>
internal static class HolderCommands
{
    public static Task<SupplyResult> Change(SupplyCommands action, CustomerChange change)
    {
        if (!change.ConcernsCustomer)
        {
            return action.Run(supply => Amendments.ChangeCustomer(supply.Contract, change));
        }

        return Run(action, otherCustomer: null, change.ToCodeCorrection().Codes, (known, supply) =>
            supply.Contract.WhyNotInForce is { } cause
                ? CustomerDecision.FromChecks(cause)
                : HolderChanges.Decide(known, supply, change)
        );
    }

    public static Task<SupplyResult> Assign(SupplyCommands action, AssignSupply request) =>
        Run(action, TypedCodes.Compact(request.CustomerId), codes: [], (known, supply) =>
            SupplyAssignment.Decide(known, supply, request)
        );

    /// <summary>The caller holds <see cref="CustomerBatch.LockName"/>, so no supply joins or leaves.</summary>
    public static async Task<(PodBatch Batch, List<SupplyContract> Supplies)> LockSupplies(
        UnitOfWork work,
        string customerId
    )
    {
        var texts = await CustomerQueries.ListSupplyIds(work.Session, customerId);
        var ids = texts.ConvertAll(text => SupplyId.Parse(text));
        var batch = await PodBatch.Lock(work, ids.Select(id => id.Pod));
        return (batch, ids.ConvertAll(batch.Get));
    }

    private static Task<SupplyResult> Run(
        SupplyCommands action,
        string? otherCustomer,
        IEnumerable<string> codes,
        Func<KnownCustomers, HeldSupply, CustomerDecision> decide
    ) =>
        action.Store.InTransaction<SupplyResult>(async work =>
        {
            await work.Lock(CustomerBatch.LockName);
            if (await work.Session.LoadAsync<SupplyContract>(action.Id.ToString()) is not { } stored)
            {
                return Refuse.NotFound($"supply {action.Id}");
            }

            string[] customerIds = [stored.CustomerId, otherCustomer ?? stored.CustomerId];
            var customers = await CustomerBatch.Lock(
                work,
                customerIds,
                [.. codes, .. stored.CurrentLink.Details.Codes]
            );
            var (contracts, supplies) = await LockSupplies(work, stored.CustomerId);
            var contract = contracts.Get(action.Id);
            var others = supplies.FindAll(other => other.Id != contract.Id);
            var decision = decide(
                customers.Known,
                new HeldSupply(contract, customers.Known[contract.CustomerId], others)
            );
            if (decision.IsRefused)
            {
                return Refuse.Because(decision.Causes);
            }

            if (decision.HasEvents && action.FindConflict(contract, decision.Overwrites) is { } conflict)
            {
                return conflict;
            }

            customers.Record(decision, contracts);
            await customers.Save();
            await contracts.Save();
            return TypedResults.Ok(SupplyView.From(contracts.Get(action.Id)) with { Warnings = decision.Warnings });
        });
}
