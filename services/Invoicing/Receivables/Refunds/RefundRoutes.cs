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
        return api;
    }

    private static async Task<Page<Refund>> List(Store store, bool? paid, [AsParameters] PageRequest page)
    {
        await using var session = store.OpenReadSession();
        IQueryable<Refund> refunds = session.Query<Refund>();
        if (paid is { } wanted)
        {
            refunds = refunds.Where(refund => refund.Paid == wanted);
        }

        return await page.Fetch(refunds);
    }

    private static Task<Results<Ok<Refund>, ProblemHttpResult>> Pay(
        Store store,
        RefundCommands refunds,
        string number,
        PayRefund request
    ) => store.InTransaction(work => refunds.PayByHand(work, number, request.Reference));
}
