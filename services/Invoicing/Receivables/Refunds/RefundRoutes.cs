using Billing.Invoicing.Common;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Receivables.Refunds;

internal sealed record PayRefund(string Reference);

internal static class RefundRoutes
{
    public static IEndpointRouteBuilder MapRefunds(this IEndpointRouteBuilder api)
    {
        var refunds = api.MapGroup("/refunds").WithTags("Refunds");
        refunds.MapGet("", List).WithSummary("What closing bills and payouts owe to customers");
        refunds
            .MapPost("/{number}/paid", Pay)
            .WithSummary("Records that a refund was paid today. It is named by its bill's number, or by its id");
        refunds
            .MapPost("/{number}/reversal", Reverse)
            .WithSummary("Says that a refund was not paid after all: it is owed again");
        return api;
    }

    private static async Task<Page<Refund>> List(Store store, bool? paid, [AsParameters] PageRequest page)
    {
        await using var session = store.OpenReadSession();
        IQueryable<Refund> refunds = session.Query<Refund>();
        if (paid is { } wanted)
        {
            refunds = refunds.Where(refund => refund.Paid == wanted && refund.Amount > 0);
        }

        return await page.Fetch(refunds);
    }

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
