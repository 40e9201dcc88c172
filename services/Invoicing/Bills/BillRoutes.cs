using System.ComponentModel;
using Billing.Platform.Api;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Bills;

internal static class BillRoutes
{
    public static IEndpointRouteBuilder MapBills(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Bills");

        routes
            .MapGet(
                "/bills",
                async (
                    Store store,
                    Pod? pod,
                    [Description("Whether to give every line")] bool? lines,
                    [Description("Newest first")] bool? newest,
                    [AsParameters] PageRequest page
                ) =>
                {
                    await using var session = store.OpenReadSession();
                    var code = pod?.ToString();
                    var bills = await page.Fetch(
                        code is null ? session.Query<Bill>() : session.Query<Bill>().Where(bill => bill.Pod == code),
                        newest
                    );
                    return lines == true ? bills with { Items = await BillLines.Attach(session, bills.Items) } : bills;
                }
            )
            .WithSummary("The bills, in the order of their numbers");

        routes
            .MapGet("/bills/{number}", async (Store store, string number) =>
            {
                await using var session = store.OpenReadSession();
                var bill = Bill.IdOf(number) is { } id ? await session.LoadAsync<Bill>(id) : null;
                return (bill is null ? null : (await BillLines.Attach(session, [bill]))[0]).OrNotFound(
                    $"bill {number}"
                );
            })
            .WithSummary("A bill, with every line, its formula and its inputs");

        return api;
    }
}
