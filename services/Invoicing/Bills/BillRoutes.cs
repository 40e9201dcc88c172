using System.ComponentModel;
using Billing.Invoicing.Accounts;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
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

        routes.MapGet("/supplies/{id}/preview", async (Store store, IClock clock, OfferCopies offers, ReviewSettings limits, SupplyId id) =>
        {
            await using var session = store.Read();
            var account = await session.LoadAsync<Account>(id.ToString());
            return (account is null ? null : await PreviewOf(session, account, clock.Today(), offers, limits)).OrNotFound($"supply {id}");
        }).WithSummary("The bill that a run would issue today from the months rated so far. It has no number, and nothing is stored");
        return api;
    }

    private static async Task<Preview> PreviewOf(IQuerySession session, Account account, LocalDate today, OfferCopies copies, ReviewSettings limits)
    {
        var offers = await copies.For(session, [account]);
        var draft = Draft.Of(account, today, offers);
        if (draft is not { CanIssue: true })
        {
            return new Preview(null, draft?.WaitsFor ?? [], []);
        }

        var costs = (await session.LoadManyAsync<CostCopy>(draft.CostIds())).ToDictionary(copy => copy.Id);
        return new Preview((await BillLines.Attach(session, [draft.ToBill(today, offers, costs)]))[0], draft.WaitsFor, Review.Of(draft, limits));
    }
}
