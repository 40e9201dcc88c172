using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Invoicing.Issuing.Runs;
using Billing.Invoicing.Receivables.Debts;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Marten;

namespace Billing.Invoicing.Reports;

/// <summary>Where this month's billing stands.</summary>
/// <param name="NextRun">The day of the next monthly run. It is in the past if this month's is late.</param>
/// <param name="Running">The run that is under way, if one is.</param>
/// <param name="Issued">The bills of this calendar month.</param>
/// <param name="ToSend">E-invoices that have not left.</param>
/// <param name="ToDebit">Bills that are in no direct debit file yet.</param>
internal sealed record Cycle(
    LocalDate Today,
    LocalDate NextRun,
    RunView? Running,
    int Issued,
    int Held,
    int ToMake,
    int ToMail,
    int ToPrint,
    int ToSend,
    int ToDebit
);

internal static class CycleRoutes
{
    public static IEndpointRouteBuilder MapCycle(this IEndpointRouteBuilder api)
    {
        api.MapGet("/cycle", async (Store store, IClock clock, RunSettings settings) =>
            {
                await using var session = store.OpenReadSession();
                var (today, month) = (clock.Today(), clock.Today().ToYearMonth().Iso());
                return new Cycle(
                    today,
                    await RunQueries.NextMonthlyDay(session, today, settings),
                    await session
                        .Query<BillRun>()
                        .Where(run => !run.Finished)
                        .OrderBy(run => run.Id)
                        .FirstOrDefaultAsync()
                        is { } running
                        ? RunView.From(running)
                        : null,
                    await session.Query<Bill>().CountAsync(bill => bill.Month == month),
                    await session.Query<Account>().CountAsync(account => account.Held),
                    await Papers("make"),
                    await Papers("mail"),
                    await Papers("print"),
                    await session.Query<EInvoice>().CountAsync(file => file.State == "waiting"),
                    await session.Query<Debt>().CountAsync(debt => debt.ToDebit)
                );

                Task<int> Papers(string next) => session.Query<PaperRecord>().CountAsync(paper => paper.Next == next);
            })
            .WithTags("Runs")
            .WithSummary(
                "Where this month's billing stands: bills issued and held, and what is still to be produced, sent and debited"
            );
        return api;
    }
}
