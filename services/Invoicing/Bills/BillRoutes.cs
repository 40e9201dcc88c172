using System.ComponentModel;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Bills;

internal static class BillRoutes
{
    public static IEndpointRouteBuilder MapBills(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Bills");
        routes.MapGet("/bills", ListBills).WithSummary("The bills, in the order of their numbers");
        routes.MapGet("/bills/{number}", GetBill).WithSummary("A bill, with every line, its formula and its inputs");
        return api;
    }

    private static async Task<Page<Bill>> ListBills(
        Store store,
        Pod? pod,
        [Description("Whether to give every line")] bool? lines,
        [Description("Newest first")] bool? newest,
        [AsParameters] PageRequest page
    )
    {
        await using var session = store.OpenReadSession();
        IQueryable<Bill> query = session.Query<Bill>();
        if (pod?.ToString() is { } code)
        {
            query = query.Where(bill => bill.Pod == code);
        }

        var bills = await page.Fetch(query, newest);
        return lines == true ? bills with { Items = await BillQueries.AttachLines(session, bills.Items) } : bills;
    }

    private static async Task<Results<Ok<Bill>, ProblemHttpResult>> GetBill(Store store, string number)
    {
        await using var session = store.OpenReadSession();
        if (Bill.IdOf(number) is not { } id || await session.LoadAsync<Bill>(id) is not { } bill)
        {
            return Refuse.NotFound($"bill {number}");
        }

        return TypedResults.Ok(await BillQueries.AttachLines(session, bill));
    }
}
