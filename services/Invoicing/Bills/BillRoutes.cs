using System.ComponentModel;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Issuing;
using Billing.Invoicing.Issuing.Previews;
using Billing.Platform.Api;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Bills;

internal static class BillRoutes
{
    public static IEndpointRouteBuilder MapBills(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Bills");

        routes.MapGet("/bills", async (Store store, Pod? pod, [Description("Whether to give every line")] bool? lines, [Description("Newest first")] bool? newest, [AsParameters] PageRequest page) =>
        {
            await using var session = store.OpenReadSession();
            var code = pod?.ToString();
            var bills = await page.Fetch(code is null ? session.Query<Bill>() : session.Query<Bill>().Where(bill => bill.Pod == code), newest);
            return lines == true ? bills with { Items = await BillLines.Attach(session, bills.Items) } : bills;
        }).WithSummary("The bills, in the order of their numbers");

        routes.MapGet("/bills/{number}", async (Store store, string number) =>
        {
            await using var session = store.OpenReadSession();
            var bill = Bill.IdOf(number) is { } id ? await session.LoadAsync<Bill>(id) : null;
            return (bill is null ? null : (await BillLines.Attach(session, [bill]))[0]).OrNotFound($"bill {number}");
        }).WithSummary("A bill, with every line, its formula and its inputs");

        routes.MapGet("/supplies/{id}/preview", async (Store store, IssuingStore tills, Biller biller, SupplyId id, [Description("If a bill is held, that one, as a release would issue it")] bool? held) =>
        {
            await using var session = store.OpenReadSession();
            var file = (await AccountBatch.Load(session, [id.ToString()]))[id.ToString()];
            var till = await tills.Open(session, [file.Account], _ => []);
            var preview = file.Account.Supply is null ? null : await Preview.Calculate(file, (held == true ? file.Account.Hold?.RunDay : null) ?? till.Today, till, biller);
            return (preview?.Bill is { } bill ? preview with { Bill = (await BillLines.Attach(session, [bill]))[0] } : preview).OrNotFound($"supply {id}");
        }).WithSummary("The bill that a run would issue today from the months rated so far. It has no number, and nothing is stored");
        return api;
    }
}
