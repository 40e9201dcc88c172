using System.ComponentModel;
using Billing.Inputs;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Supplies.SupplyContracts;
using Marten;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Supplies.Customers;

using CustomerResult = Results<Ok<CustomerView>, ProblemHttpResult>;

internal static class CustomerRoutes
{
    public static void MapCustomers(this IEndpointRouteBuilder api)
    {
        var customers = api.MapGroup("/customers").WithTags("Customers");

        customers.MapGet("", Search).WithSummary("The customers, or those with a name, code, e-mail, PEC or phone");
        customers
            .MapGet("/supplies-in-doubt", ListSuppliesInDoubt)
            .WithSummary("The supplies whose name or code contradicts their customer's");
        customers.MapGet("/duplicates", ListDuplicates).WithSummary("The customers who have come by another's code");
        customers.MapGet("/{id}", GetCustomer).WithSummary("A customer. A merged duplicate's id leads here too");
        customers.MapGet("/{id}/supplies", ListSupplies).WithSummary("All of a customer's supplies");
        customers.MapGet("/{id}/history", GetHistory).WithSummary("Every revision of the record with this very id");
        customers
            .MapPost("/{id}/details", Revise)
            .WithSummary("Changes or corrects a customer's details, for all their supplies and from the next bill");
        customers.MapPost("/{id}/merge", Merge).WithSummary("Merges a duplicate into the customer who stays");
        customers.MapPost("/{id}/unmerge", Unmerge).WithSummary("Undoes the merge of this duplicate");
        customers.MapPost("/{id}/distinct", KeepApart).WithSummary("Says that two customers with one code are not one");
    }

    private static Task<Page<CustomerView>> Search(
        Store store,
        [Description("Words, or parts of words, in any order. Case and accents do not count")] string? q,
        [AsParameters] PageRequest page
    ) =>
        store.InTransaction(async work =>
        {
            var customers = await CustomerListingStore.Search(work, q ?? "", page);
            return page.Cut(await CustomerQueries.LoadViews(work.Session, customers), view => view.Id);
        });

    private static async Task<Page<SupplyInDoubt>> ListSuppliesInDoubt(Store store, [AsParameters] PageRequest page)
    {
        await using var session = store.OpenReadSession();
        var contracts = await page.Fetch(session.Query<SupplyContract>().Where(contract => contract.InDoubt));
        var known = await CustomerQueries.Load(session, contracts.Items.Select(contract => contract.CustomerId), []);
        return contracts.Select(contract =>
        {
            var own = contract.CurrentLink.Details;
            var warning = CustomerMatching.DescribeDoubt(own, known[contract.CustomerId]);
            return new SupplyInDoubt(contract.SupplyId, own.Name, contract.CustomerId, warning);
        });
    }

    private static async Task<Page<PossibleDuplicate>> ListDuplicates(Store store, [AsParameters] PageRequest page)
    {
        await using var session = store.OpenReadSession();
        var suspected = await CustomerQueries.ListSuspected(session);
        var known = await CustomerQueries.Load(session, suspected.SelectMany(customer => customer.Suspects), []);
        var pairs = suspected.SelectMany(known.FindDuplicates, (customer, other) =>
            new PossibleDuplicate(
                customer.Id,
                customer.Details.Name,
                other.Id,
                CustomerMatching.DescribeSameCode(other)
            )
        );
        return page.SortAndCut(pairs, pair => $"{pair.CustomerId}-{pair.OtherCustomer}");
    }

    private static async Task<CustomerResult> GetCustomer(Store store, string id)
    {
        await using var session = store.OpenReadSession();
        if (await Resolve(session, id) is not { } customer)
        {
            return Refuse.NotFound($"customer {id}");
        }

        var views = await CustomerQueries.LoadViews(session, [customer]);
        return TypedResults.Ok(views[0]);
    }

    private static async Task<Results<Ok<Page<SupplyView>>, ProblemHttpResult>> ListSupplies(
        Store store,
        string id,
        [AsParameters] PageRequest page
    )
    {
        await using var session = store.OpenReadSession();
        if (await Resolve(session, id) is not { Id: var customerId })
        {
            return Refuse.NotFound($"customer {id}");
        }

        var contracts = await page.Fetch(
            session.Query<SupplyContract>().Where(contract => contract.CustomerId == customerId)
        );
        return TypedResults.Ok(contracts.Select(SupplyView.From));
    }

    private static async Task<Results<Ok<History>, ProblemHttpResult>> GetHistory(Store store, string id)
    {
        var history = await store.LoadHistory<CustomerRecord>(TypedCodes.Compact(id));
        return history.OrNotFound($"customer {id}");
    }

    private static Task<CustomerResult> Revise([AsParameters] CustomerCommands action, ReviseCustomer request) =>
        action.Run(
            customer => CustomerRevision.Decide(customer.Known, customer.Current, customer.Supplies, request),
            codes: request.Codes
        );

    private static Task<CustomerResult> Merge([AsParameters] CustomerCommands action, MergeCustomer request) =>
        action.Run(
            customer => CustomerMerging.Merge(customer.Known, customer.Named, customer.Supplies, request),
            other: request.Into
        );

    private static Task<CustomerResult> Unmerge([AsParameters] CustomerCommands action, UndoMerge request) =>
        action.Run(customer => CustomerMerging.Undo(customer.Known, customer.Named, customer.Supplies, request));

    private static Task<CustomerResult> KeepApart([AsParameters] CustomerCommands action, DistinctCustomer request) =>
        action.Run(
            customer => CustomerMerging.KeepApart(customer.Known, customer.Current, request),
            other: request.From
        );

    private static async Task<CustomerRecord?> Resolve(IQuerySession session, string typedId)
    {
        var id = TypedCodes.Compact(typedId);
        var known = await CustomerQueries.Load(session, [id], codes: []);
        return known.Resolve(id);
    }
}
