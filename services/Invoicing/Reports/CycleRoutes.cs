using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Invoicing.Issuing.Holds;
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
        api.MapGet("/cycle", Show)
            .WithTags("Runs")
            .WithSummary(
                "Where this month's billing stands: bills issued and held, "
                    + "and what is still to be produced, sent and debited"
            );
        return api;
    }

    private static async Task<Cycle> Show(Store store, IClock clock, RunSettings settings)
    {
        await using var session = store.OpenReadSession();
        var today = clock.Today();
        var month = today.ToYearMonth().Iso();
        return new Cycle(
            today,
            NextRun: await RunQueries.NextMonthlyDay(session, today, settings),
            Running: await FindRunning(session),
            Issued: await session.Query<Bill>().CountAsync(bill => bill.Month == month),
            Held: await HoldQueries.CountHeld(session),
            ToMake: await CountPapers(session, PaperSteps.Make),
            ToMail: await CountPapers(session, PaperSteps.Mail),
            ToPrint: await CountPapers(session, PaperSteps.Print),
            ToSend: await session.Query<EInvoice>().CountAsync(eInvoice => eInvoice.State == EInvoiceStates.Waiting),
            ToDebit: await session.Query<Debt>().CountAsync(debt => debt.ToDebit)
        );
    }

    private static async Task<RunView?> FindRunning(IQuerySession session)
    {
        var running = await session
            .Query<BillRun>()
            .Where(run => !run.Finished)
            .OrderBy(run => run.Id)
            .FirstOrDefaultAsync();
        return running is null ? null : RunView.From(running);
    }

    private static Task<int> CountPapers(IQuerySession session, string next) =>
        session.Query<PaperRecord>().CountAsync(paper => paper.Next == next);
}
