using System.ComponentModel;
using Billing.Inputs;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Api;
using Billing.Supplies.Corrections;
using Billing.Supplies.Signing;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Supplies.SupplyContracts;

internal sealed record StartSupplies(IReadOnlyList<SupplyOrder> Supplies);

internal sealed record SuppliesStarted(IReadOnlyList<SigningResult> Results);

internal static class SupplyRoutes
{
    public static void MapSupplies(this IEndpointRouteBuilder api)
    {
        var supplies = api.MapGroup("/supplies").WithTags("Supplies");

        supplies.MapGet("", ListSupplies).WithSummary("The supplies, by POD and first day");
        supplies
            .MapPost("", Start)
            .WithSummary(
                "Starts supplies. Each gets a result of its own, with every reason for a refusal, "
                    + "and sending one again changes nothing"
            );
        supplies.MapGet("/{id}", GetSupply).WithSummary("A supply, with its terms over time");
        supplies
            .MapGet("/{id}/history", GetHistory)
            .WithSummary("Every revision of a supply, and which can be taken back");
    }

    private static async Task<Page<SupplyView>> ListSupplies(
        Store store,
        Pod? pod,
        [Description("A tax code or VAT number")] string? customer,
        [AsParameters] PageRequest page
    )
    {
        await using var session = store.OpenReadSession();
        IQueryable<SupplyContract> query = session.Query<SupplyContract>();
        if (pod?.ToString() is { } podCode)
        {
            query = query.Where(contract => contract.Pod == podCode);
        }

        if (TypedCodes.VatNumber(customer) is { } code)
        {
            query = query.Where(contract => contract.TaxCode == code || contract.VatNumber == code);
        }

        var contracts = await page.Fetch(query);
        return contracts.Select(SupplyView.From);
    }

    private static async Task<SuppliesStarted> Start(SigningCommands signings, StartSupplies request)
    {
        var orders = request.Supplies.RequireNoNulls().Select(order => new SourcedOrder(order, Source: null));
        return new SuppliesStarted(await signings.Start([.. orders]));
    }

    private static async Task<Results<Ok<SupplyView>, ProblemHttpResult>> GetSupply(Store store, SupplyId id)
    {
        var contract = await store.Find<SupplyContract>(id.ToString());
        var view = contract is null ? null : SupplyView.From(contract);
        return view.OrNotFound($"supply {id}");
    }

    private static async Task<Results<Ok<History>, ProblemHttpResult>> GetHistory(Store store, SupplyId id)
    {
        if (await store.LoadHistory<SupplyContract>(id.ToString()) is not { } stored)
        {
            return Refuse.NotFound($"supply {id}");
        }

        var history = new ContractHistory(stored.EventsOfType<ISupplyContractEvent>());
        var rules = new TakeBackRules(history);
        var entries = stored.Events.Select(entry =>
            entry with
            {
                CanTakeBack = rules.IsOpen(entry.Version),
                TakenBackBy = history.FindTakeBackOf(entry.Version),
            }
        );
        return TypedResults.Ok(new History([.. entries]));
    }
}
