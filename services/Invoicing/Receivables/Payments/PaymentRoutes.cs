using Billing.Invoicing.Common;
using Billing.Invoicing.Receivables.BankMovements;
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
        payments
            .MapPost("/{id}/parting", Part)
            .WithSummary("Says that a payment keyed by hand and the bank's are two, so that both count");
        return api;
    }

    private static async Task<Page<PaymentRecord>> List(Store store, bool? unmatched, [AsParameters] PageRequest page)
    {
        await using var session = store.OpenReadSession();
        return unmatched == true
            ? await PaymentQueries.ListUnmatched(session, page)
            : await PaymentQueries.ListAll(session, page);
    }

    private static async Task<PaymentsEntered> Enter(MoneyCommands money, EnterPayments request) =>
        new(await money.Enter(request.Payments.RequireNoNulls()));

    private static Task<Results<Ok<PaymentRecord>, ProblemHttpResult>> Match(
        MoneyCommands money,
        string id,
        MatchPayment request
    ) => money.Act(records => new PaymentActions(records).Match(id, request.Bill));

    private static Task<Results<Ok<PaymentRecord>, ProblemHttpResult>> Dismiss(
        MoneyCommands money,
        string id,
        WithReason request
    ) => money.Act(records => new PaymentActions(records).Dismiss(id, request.Reason));

    private static Task<Results<Ok<PaymentRecord>, ProblemHttpResult>> Reverse(
        MoneyCommands money,
        string id,
        WithReason request
    ) => money.Act(records => new PaymentActions(records).Reverse(id, request.Reason));

    private static Task<Results<Ok<PaymentRecord>, ProblemHttpResult>> Part(
        MoneyCommands money,
        string id,
        WithReason request
    ) => money.Act(records => new PaymentActions(records).Part(id, request.Reason));
}
