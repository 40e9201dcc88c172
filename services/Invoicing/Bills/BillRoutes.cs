using System.ComponentModel;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Runs;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Bills;

/// <param name="Bill">Null if nothing is due, or all that is due waits.</param>
internal sealed record Preview(Bill? Bill, IReadOnlyList<string> WaitsFor, IReadOnlyList<string> Review);

internal static class BillRoutes
{
    public static IEndpointRouteBuilder MapBills(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Bills");

        routes.MapGet("/bills", async (Store store, Pod? pod, [Description("Whether to give every line")] bool? lines, [AsParameters] PageRequest page) =>
        {
            await using var session = store.Read();
            var code = pod?.ToString();
            var bills = await page.Of(code is null ? session.Query<Bill>() : session.Query<Bill>().Where(bill => bill.Pod == code));
            return lines == true ? bills with { Items = await BillLines.Attach(session, bills.Items) } : bills;
        }).WithSummary("The bills, in the order of their numbers");

        routes.MapGet("/bills/{number}", async (Store store, string number) =>
        {
            await using var session = store.Read();
            var bill = Bill.IdOf(number) is { } id ? await session.LoadAsync<Bill>(id) : null;
            return (bill is null ? null : (await BillLines.Attach(session, [bill]))[0]).OrNotFound($"bill {number}");
        }).WithSummary("A bill, with every line, its formula and its inputs");

        routes.MapGet("/supplies/{id}/preview", async (Store store, Tills tills, Biller biller, SupplyId id) =>
        {
            await using var session = store.Read();
            var file = (await AccountBatch.Load(session, [id.ToString()]))[id.ToString()];
            return (file.Account.Supply is null ? null : await PreviewOf(session, file, await tills.Open(session, [file.Account], _ => []), biller)).OrNotFound($"supply {id}");
        }).WithSummary("The bill that a run would issue today from the months rated so far. It has no number, and nothing is stored");
        return api;
    }

    /// <summary>An instalment bill takes the plan's latest outlook, where a run would ask for a new one.</summary>
    private static async Task<Preview> PreviewOf(IQuerySession session, Casefile file, Till till, Biller biller)
    {
        var draft = Biller.NextDraft(file.Account, till.Today, till);
        if (draft is not { CanIssue: true })
        {
            return new Preview(null, draft?.WaitsFor ?? [], []);
        }

        if (OutlookRequests.For(file, draft, till.Today, till.Offers) is { } wanted && !OutlookRequests.CanStandIn(file.Account, wanted))
        {
            return new Preview(null, ["rating's estimates for the plan's new year or the deposit, which the run asks for"], []);
        }

        var (documents, waitsFor, doubts) = await biller.Try(file, draft, till);
        return new Preview(documents is [.., var bill] ? (await BillLines.Attach(session, [bill]))[0] : null, [.. draft.WaitsFor, .. waitsFor], doubts);
    }
}
