using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Receivables.Refunds;

internal sealed record PayRefund(string Reference);

/// <param name="Amount">Left out, it is all the credit.</param>
internal sealed record RequestRefund(SupplyId Supply, string Reason, decimal? Amount = null);

internal static class RefundRoutes
{
    public static IEndpointRouteBuilder MapRefunds(this IEndpointRouteBuilder api)
    {
        var refunds = api.MapGroup("/refunds").WithTags("Refunds");
        refunds.MapGet("", List).WithSummary("What is owed back to customers, and what was paid back");
        refunds.MapPost("", Request).WithSummary("Refunds a supply's credit, in place of lowering its next bills");
        refunds
            .MapPost("/{number}/cancellation", Cancel)
            .WithSummary("Puts a refund back into the credit that it was taken from");
        refunds
            .MapPost("/{number}/paid", Pay)
            .WithSummary("Records that a refund was paid today. It is named by its bill's number, or by its id");
        refunds
            .MapPost("/{number}/reversal", Reverse)
            .WithSummary("Says that a refund was not paid after all: it is owed again");
        return api;
    }

    private static async Task<Page<Refund>> List(
        Store store,
        bool? paid,
        SupplyId? supply,
        [AsParameters] PageRequest page
    )
    {
        await using var session = store.OpenReadSession();
        IQueryable<Refund> refunds = session.Query<Refund>();
        if (paid is { } wanted)
        {
            refunds = refunds.Where(refund => refund.Paid == wanted && refund.Amount > 0);
        }

        if (supply?.ToString() is { } key)
        {
            refunds = refunds.Where(refund => refund.SupplyKey == key);
        }

        var found = await page.Fetch(refunds);
        var free = found.Items.Where(refund => refund.IsFree);
        var accounts = await session.LoadMany<Account>(free.Select(refund => refund.SupplyKey));
        var customers = accounts.ToDictionary(account => account.Id, account => account.RequiredCustomer);
        return found.Select(refund => refund.IsFree ? refund.ToAccountOf(customers[refund.SupplyKey]) : refund);
    }

    private static Task<Results<Ok<Refund>, ProblemHttpResult>> Request(MoneyCommands money, RequestRefund request) =>
        money.Act(records => new RefundActions(records).Request(request.Supply, request.Amount, request.Reason));

    private static Task<Results<Ok<Refund>, ProblemHttpResult>> Cancel(
        MoneyCommands money,
        string number,
        WithReason request
    ) => money.Act(records => new RefundActions(records).Cancel(number, request.Reason));

    private static Task<Results<Ok<Refund>, ProblemHttpResult>> Pay(
        MoneyCommands money,
        string number,
        PayRefund request
    ) => money.Act(records => new RefundActions(records).Pay(number, request.Reference));

    private static Task<Results<Ok<Refund>, ProblemHttpResult>> Reverse(
        MoneyCommands money,
        string number,
        WithReason request
    ) => money.Act(records => new RefundActions(records).Reverse(number, request.Reason));
}
