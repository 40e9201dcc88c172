using System.ComponentModel;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Api;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Receivables.Debts;

/// <param name="NextOn">When the next step of chasing it falls due.</param>
internal sealed record DebtView(
    string Bill,
    SupplyId Supply,
    LocalDate Issued,
    LocalDate DueDate,
    decimal Amount,
    decimal Open,
    decimal Prescribed,
    bool ByDebit,
    ArrearsStage Stage,
    LocalDate? NextOn,
    LocalDate? PayBy,
    IReadOnlyList<Received> Receipts,
    IReadOnlyList<DebitAttempt> Attempts
)
{
    public static DebtView From(Debt debt) =>
        new(
            debt.Number,
            debt.Supply,
            debt.Issued,
            debt.DueDate,
            debt.Amount,
            debt.Open,
            debt.Prescribed,
            debt.ByDebit,
            debt.Stage,
            debt.ChaseKey is null ? null : debt.NextOn,
            debt.PayBy,
            debt.Receipts,
            debt.Attempts
        );
}

internal static class DebtRoutes
{
    public static IEndpointRouteBuilder MapDebts(this IEndpointRouteBuilder api)
    {
        var debts = api.MapGroup("/debts").WithTags("Payments");

        debts
            .MapGet(
                "",
                async (
                    Store store,
                    [Description("Only those due by this day")]
                    [Microsoft.AspNetCore.Mvc.FromQuery(Name = "due_by")]
                        string? dueBy,
                    string? stage,
                    [Description("Only those whose direct debit came back")] bool? returned,
                    [AsParameters] PageRequest page
                ) =>
                {
                    await using var session = store.OpenReadSession();
                    var (last, wanted) = (
                        dueBy is null ? "9" : RouteParameters.ParseDay(dueBy).Iso(),
                        stage is null ? null : RouteParameters.ParseChoice<ArrearsStage>(stage).Word()
                    );
                    var open = session.Query<Debt>().Where(debt => debt.Unpaid && debt.DueKey.CompareTo(last) <= 0);
                    open = returned == true ? open.Where(debt => debt.Returned) : open;
                    return (
                        await page.Fetch(wanted is null ? open : open.Where(debt => debt.StageKey == wanted))
                    ).Select(DebtView.From);
                }
            )
            .WithSummary(
                "The bills that are not paid in full. With stage=suspension-proposed, those for which the office may ask a suspension"
            );

        debts
            .MapGet("/{number}", async (Store store, string number) =>
                (
                    await store.Find<Bill>(Bill.IdOf(number) ?? "") is { } bill
                    && await store.Find<Debt>(bill.DebtId) is { } debt
                        ? DebtView.From(debt)
                        : null
                ).OrNotFound($"amount due on a bill {number}")
            )
            .WithSummary("What was paid of a bill, its debits, and how far it has been chased");

        debts
            .MapPost(
                "/{number}/by-debit",
                (Store store, ReceivablesStore purses, RunSignal runs, string number, DebitSwitched request) =>
                    store.InTransaction<Results<Ok<DebtView>, ProblemHttpResult>>(async work =>
                    {
                        var bill = await work.Session.LoadAsync<Bill>(Bill.IdOf(number) ?? "");
                        var batch = await purses.LockWithUnpaidDebts(
                            work,
                            bill is null ? [] : [bill.Supply.ToString()]
                        );
                        if (
                            bill is null
                            || batch.Ledger[bill.Supply].Debts.FirstOrDefault(debt => debt.Id == bill.DebtId)
                                is not { } debt
                        )
                        {
                            return Refuse.NotFound($"unpaid bill {number}");
                        }

                        if (
                            request.ByDebit
                            && batch.Ledger[bill.Supply].Tracked.Account.WhyNotDebit(batch.Ledger.Today) is { } cause
                        )
                        {
                            return Refuse.Because(cause);
                        }

                        if (debt.ByDebit != request.ByDebit)
                        {
                            batch.Ledger[bill.Supply].Record(debt.Id, request);
                            await batch.Save();
                            work.AfterCommit(runs.Wake);
                        }

                        return TypedResults.Ok(DebtView.From(batch.Ledger[bill.Supply][debt.Id]));
                    })
            )
            .WithSummary("Has a returned bill debited again, or takes one out of direct debit so that it is chased");
        return api;
    }
}
