using Billing.Inputs;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Api;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Receivables.Payments;

/// <param name="Reference">The office's own name for it. The same one again pays nothing again.</param>
internal sealed record EnteredPayment(string Reference, string Bill, decimal Amount, LocalDate On);

internal sealed record EnterPayments(IReadOnlyList<EnteredPayment> Payments);

/// <param name="Payment">Null if it was refused.</param>
internal sealed record PaymentResult(string Reference, PaymentRecord? Payment, IReadOnlyList<string> Causes);

internal sealed record PaymentsEntered(IReadOnlyList<PaymentResult> Results);

internal sealed record MatchPayment(string Bill);

internal static class PaymentRoutes
{
    public static IEndpointRouteBuilder MapPayments(this IEndpointRouteBuilder api)
    {
        var payments = api.MapGroup("/payments").WithTags("Payments");

        payments
            .MapGet("", async (Store store, bool? unmatched, [AsParameters] PageRequest page) =>
            {
                await using var session = store.OpenReadSession();
                return await page.Fetch(
                    unmatched == true
                        ? session.Query<PaymentRecord>().Where(payment => payment.Unmatched)
                        : session.Query<PaymentRecord>()
                );
            })
            .WithSummary("The payments, from bank files or entered by hand");

        payments
            .MapPost("", async (Store store, ReceivablesStore purses, EnterPayments request) =>
            {
                List<PaymentResult> results = [];
                foreach (var batch in request.Payments.RequireNoNulls().Chunk(UnitOfWork.BatchSize))
                {
                    results.AddRange(await store.InTransaction(work => Enter(work, purses, batch)));
                }

                return new PaymentsEntered(results);
            })
            .WithSummary("Enters payments that no bank file brings. Each gets a result of its own");

        payments
            .MapPost(
                "/{id}/match",
                (Store store, ReceivablesStore purses, IClock clock, string id, MatchPayment request) =>
                    Decide(store, clock, id, async (work, payment) =>
                    {
                        if (
                            payment is not { Unmatched: true, Amount: > 0 }
                            || await work.Session.LoadAsync<Bill>(Bill.IdOf(request.Bill) ?? "") is not { } bill
                        )
                        {
                            return (
                                null,
                                payment is { Unmatched: true, Amount: > 0 }
                                    ? $"there is no bill {request.Bill}"
                                    : "only money in that is unmatched can be matched"
                            );
                        }

                        var batch = await purses.LockWithUnpaidDebts(work, [bill.Supply.ToString()]);
                        var paid = batch.Ledger.Pay(payment, bill.Supply, bill.DebtId);
                        await batch.Save();
                        return (paid, null);
                    })
            )
            .WithSummary("Puts an unmatched payment against a bill");

        payments
            .MapPost("/{id}/dismissal", (Store store, IClock clock, string id, WithReason request) =>
                Decide(store, clock, id, (_, payment) =>
                    Task.FromResult(
                        (
                            SupplyOrders.Text("reason", request.Reason)
                            ?? (payment.Unmatched ? null : "only an unmatched payment can be dismissed")
                        )
                            is { } cause
                            ? (null, cause)
                            : (
                                (PaymentRecord?)(
                                    payment with
                                    {
                                        Status = PaymentStatus.Dismissed,
                                        Note = request.Reason,
                                    }
                                ),
                                (string?)null
                            )
                    )
                )
            )
            .WithSummary("Says that an unmatched movement is not for any bill");

        payments
            .MapPost(
                "/{id}/reversal",
                (Store store, ReceivablesStore purses, IClock clock, RunSignal runs, string id, WithReason request) =>
                    Decide(store, clock, id, async (work, payment) =>
                    {
                        if (
                            (
                                SupplyOrders.Text("reason", request.Reason)
                                ?? (
                                    payment.Status is PaymentStatus.Matched or PaymentStatus.Reversed
                                        ? null
                                        : "only a matched payment can be reversed"
                                )
                            ) is
                            { } cause
                        )
                        {
                            return (null, cause);
                        }

                        var batch = await purses.LockWithAllDebts(work, [payment.SupplyKey!]);
                        await batch.LockRefunds([payment.Id]);
                        var reversed =
                            payment.Status == PaymentStatus.Reversed
                                ? payment
                                : batch.Ledger.Reverse(payment, batch.Ledger.Today, request.Reason);
                        await batch.Save();
                        work.AfterCommit(runs.Wake);
                        return (reversed, null);
                    })
            )
            .WithSummary("Takes a payment back: its bills are open again");
        return api;
    }

    private static async Task<List<PaymentResult>> Enter(
        UnitOfWork work,
        ReceivablesStore purses,
        EnteredPayment[] entered
    )
    {
        await work.Lock(Locks.Payments);
        var bills = await work.Load<Bill>(entered.Select(each => Bill.IdOf(each.Bill)).OfType<string>());
        var known = await work.Load<PaymentRecord>(entered.Select(IdOf));
        var batch = await purses.LockWithUnpaidDebts(work, bills.Values.Select(bill => bill.Supply.ToString()));
        List<PaymentResult> results = [];
        foreach (var each in entered)
        {
            var (bill, earlier) = (
                bills.GetValueOrDefault(Bill.IdOf(each.Bill) ?? ""),
                known.GetValueOrDefault(IdOf(each))
            );
            List<string> causes =
            [
                .. new[]
                {
                    SupplyOrders.Text("reference", each.Reference),
                    SupplyOrders.Euros("amount", each.Amount, least: 0.01m),
                    bill is null ? $"there is no bill {each.Bill}" : null,
                    each.On > batch.Ledger.Today || each.On < Rome.BillableDays.From
                        ? "on must be a day up to today"
                        : null,
                    earlier is not null
                    && (earlier.Amount, earlier.Supply, earlier.On, earlier.EnteredFor ?? bill?.Id)
                        != (each.Amount, bill?.Supply, each.On, bill?.Id)
                        ? "this reference was used for another payment"
                        : null,
                }.OfType<string>(),
            ];
            if (causes.Count == 0 && earlier is null)
            {
                earlier = known[IdOf(each)] = batch.Ledger.Pay(
                    new PaymentRecord(IdOf(each), each.On, each.Amount)
                    {
                        Remittance = each.Reference,
                        EnteredFor = bill!.Id,
                    },
                    bill.Supply,
                    bill.DebtId
                );
                work.Append(earlier, [new PaymentStep(earlier.Status, batch.Ledger.Today, "entered by hand")]);
            }

            results.Add(new PaymentResult(each.Reference, causes.Count == 0 ? earlier : null, causes));
        }

        await batch.Save();
        return results;

        static string IdOf(EnteredPayment each) => Fingerprint.Compute($"entered {each.Reference}");
    }

    private static Task<Results<Ok<PaymentRecord>, ProblemHttpResult>> Decide(
        Store store,
        IClock clock,
        string id,
        Func<UnitOfWork, PaymentRecord, Task<(PaymentRecord? After, string? Cause)>> decide
    ) =>
        store.InTransaction<Results<Ok<PaymentRecord>, ProblemHttpResult>>(async work =>
        {
            await work.Lock(Locks.Payments);
            if (await work.Session.LoadAsync<PaymentRecord>(id) is not { } payment)
            {
                return Refuse.NotFound($"payment {id}");
            }

            var (after, cause) = await decide(work, payment);
            if (after is null)
            {
                return Refuse.Because(cause!);
            }

            work.Append(after, after == payment ? [] : [new PaymentStep(after.Status, clock.Today(), after.Note)]);
            return TypedResults.Ok(after);
        });
}
