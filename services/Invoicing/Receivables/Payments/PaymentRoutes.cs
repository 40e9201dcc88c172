using Billing.Invoicing.Common;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Api;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Receivables.Payments;

internal sealed record EnterPayments(IReadOnlyList<EnteredPayment> Payments);

internal sealed record PaymentsEntered(IReadOnlyList<PaymentResult> Results);

internal sealed record MatchPayment(string Bill);

internal static class PaymentRoutes
{
    public static IEndpointRouteBuilder MapPayments(this IEndpointRouteBuilder api)
    {
        var payments = api.MapGroup("/payments").WithTags("Payments");
        payments.MapGet("", List).WithSummary("The payments, from bank files or entered by hand");
        payments
            .MapPost("", Enter)
            .WithSummary("Enters payments that no bank file brings. Each gets a result of its own");
        payments.MapPost("/{id}/match", Match).WithSummary("Puts an unmatched payment against a bill");
        payments.MapPost("/{id}/dismissal", Dismiss).WithSummary("Says that an unmatched movement is not for any bill");
        payments.MapPost("/{id}/reversal", Reverse).WithSummary("Takes a payment back: its bills are open again");
        return api;
    }

    private static async Task<Page<PaymentRecord>> List(Store store, bool? unmatched, [AsParameters] PageRequest page)
    {
        await using var session = store.OpenReadSession();
        IQueryable<PaymentRecord> payments = session.Query<PaymentRecord>();
        if (unmatched == true)
        {
            payments = payments.Where(payment => payment.Unmatched);
        }

        return await page.Fetch(payments);
    }

    private static async Task<PaymentsEntered> Enter(PaymentCommands payments, EnterPayments request) =>
        new(await payments.Enter(request.Payments.RequireNoNulls()));

    private static Task<Results<Ok<PaymentRecord>, ProblemHttpResult>> Match(
        Store store,
        PaymentCommands payments,
        string id,
        MatchPayment request
    ) => store.InTransaction(work => payments.Match(work, id, request.Bill));

    private static Task<Results<Ok<PaymentRecord>, ProblemHttpResult>> Dismiss(
        Store store,
        PaymentCommands payments,
        string id,
        WithReason request
    ) => store.InTransaction(work => payments.Dismiss(work, id, request.Reason));

    private static Task<Results<Ok<PaymentRecord>, ProblemHttpResult>> Reverse(
        Store store,
        PaymentCommands payments,
        string id,
        WithReason request
    ) => store.InTransaction(work => payments.Reverse(work, id, request.Reason));
}
