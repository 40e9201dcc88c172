using System.ComponentModel;
using Billing.Invoicing.Bills;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Api;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace Billing.Invoicing.Receivables.Debts;

internal static class DebtRoutes
{
    // Days are compared as text, and this sorts after all of them.
    private const string AfterEveryDay = "9";

    public static IEndpointRouteBuilder MapDebts(this IEndpointRouteBuilder api)
    {
        var debts = api.MapGroup("/debts").WithTags("Payments");
        debts
            .MapGet("", ListUnpaid)
            .WithSummary(
                "The bills that are not paid in full. "
                    + "With stage=suspension-proposed, those for which the office may ask a suspension"
            );
        debts
            .MapGet("/{number}", Show)
            .WithSummary("What was paid of a bill, its debits, and how far it has been chased");
        debts
            .MapPost("/{number}/by-debit", SwitchDebit)
            .WithSummary("Has a returned bill debited again, or takes one out of direct debit so that it is chased");
        return api;
    }

    private static async Task<Page<DebtView>> ListUnpaid(
        Store store,
        [Description("Only those due by this day")] [FromQuery(Name = "due_by")] string? dueBy,
        string? stage,
        [Description("Only those whose direct debit came back")] bool? returned,
        [AsParameters] PageRequest page
    )
    {
        await using var session = store.OpenReadSession();
        var lastDay = dueBy is null ? AfterEveryDay : RouteParameters.ParseDay(dueBy).Iso();
        var debts = session.Query<Debt>().Where(debt => debt.Unpaid && debt.DueKey.CompareTo(lastDay) <= 0);
        if (returned == true)
        {
            debts = debts.Where(debt => debt.Returned);
        }

        if (stage is not null)
        {
            var stageKey = RouteParameters.ParseChoice<ArrearsStage>(stage).Word();
            debts = debts.Where(debt => debt.StageKey == stageKey);
        }

        var unpaid = await page.Fetch(debts);
        return unpaid.Select(DebtView.From);
    }

    private static async Task<Results<Ok<DebtView>, ProblemHttpResult>> Show(Store store, string number)
    {
        var bill = await store.Find<Bill>(Bill.IdOf(number) ?? "");
        if (bill is null || await store.Find<Debt>(bill.DebtId) is not { } debt)
        {
            return Refuse.NotFound($"amount due on a bill {number}");
        }

        return TypedResults.Ok(DebtView.From(debt));
    }

    private static Task<Results<Ok<DebtView>, ProblemHttpResult>> SwitchDebit(
        Store store,
        DebtCommands debts,
        string number,
        DebitSwitched request
    ) => store.InTransaction(work => debts.SwitchDebit(work, number, request));
}
