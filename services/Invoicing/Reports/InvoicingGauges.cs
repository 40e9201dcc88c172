using System.Diagnostics.Metrics;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Common;
using Billing.Invoicing.Common.Failures;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Invoicing.Issuing.Holds;
using Billing.Invoicing.Plans.Sagas;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Platform.Hosting;
using Billing.Pricing.Offers;
using Marten;

namespace Billing.Invoicing.Reports;

/// <summary>
/// Invoicing's gauges. They count what is open, through an index, so their cost does not grow with the years. Only that
/// of the open sagas reads its whole table.
/// </summary>
internal static class InvoicingGauges
{
    public static IEnumerable<Gauge> Create(IServiceProvider services)
    {
        var runs = new RunGauges(services.GetRequiredService<IClock>(), services.GetRequiredService<RunSettings>());
        return [.. runs.Create(), .. DocumentGauges(), .. MoneyGauges(), .. PlanGauges()];
    }

    private static Gauge[] DocumentGauges() =>
        [
            Gauge.SingleValue("billing.bills.held", "Bills that are due and not issued", async (session, _) =>
                await HoldQueries.CountHeld(session)
            ),
            Gauge.Count<WorkFailure>(
                "billing.failures.open",
                "Accounts and documents for which a step has failed",
                failures => failures
            ),
            Gauge.Count<PaperRecord>(
                "billing.documents.waiting",
                "Documents, by what is next",
                "next",
                [PaperSteps.Make, PaperSteps.Mend, PaperSteps.Mail, PaperSteps.Print],
                (papers, next) => papers.Where(paper => paper.Next == next)
            ),
            Gauge.Count<EInvoice>(
                "billing.e_invoices.open",
                "E-invoices that SdI has not accepted",
                "state",
                [EInvoiceStates.Waiting, EInvoiceStates.Sent, EInvoiceStates.Rejected],
                (eInvoices, state) => eInvoices.Where(eInvoice => eInvoice.State == state)
            ),
        ];

    private static Gauge[] MoneyGauges() =>
        [
            Gauge.Count<Movement>("billing.payments.unmatched", "Payments that fit no bill", movements =>
                movements.Where(movement => movement.StatusKey == "waiting")
            ),
            Gauge.Count<Refund>("billing.refunds.owed", "Refunds that are not paid", refunds =>
                refunds.Where(refund => !refund.Paid)
            ),
            Gauge.Count<Debt>(
                "billing.debts.unpaid",
                "Unpaid bills, by how far they have been chased",
                "stage",
                WireText.WordsOf(typeof(ArrearsStage)),
                (debts, stage) => debts.Where(debt => debt.Unpaid && debt.StageKey == stage)
            ),
            Gauge.Count<Debt>(
                "billing.debits.open",
                "Unpaid bills that are to be debited, or whose debit came back",
                "state",
                ["due", "returned"],
                (debts, state) =>
                    state == "due"
                        ? debts.Where(debt => debt.ToDebit)
                        : debts.Where(debt => debt.Unpaid && debt.Attempts.Any(attempt => attempt.Returned))
            ),
        ];

    private static Gauge[] PlanGauges() =>
        [
            Gauge.Count<PlanYearSaga>("billing.sagas.attention", "Plan years that wait for a person", years =>
                years.Where(year => year.Attention)
            ),
            new("billing.sagas.open", "Plan years, by plan and state", CountOpenSagas),
        ];

    private static async Task<List<Measurement<double>>> CountOpenSagas(IQuerySession session, CancellationToken cancel)
    {
        var table = session.DocumentStore.Options.Schema.For<PlanYearSaga>();
        var rows = await session.AdvancedSql.QueryAsync<string, string, long>(
            "select row(plan), row(state), row(count(*)) "
                + $"from (select data ->> 'kind' as plan, data ->> 'current_state' as state from {table}) years "
                + "group by plan, state",
            cancel
        );

        Dictionary<(string Plan, string State), long> counts = [];
        foreach (var (plan, state, count) in rows)
        {
            counts[(plan, state)] = count;
        }

        List<Measurement<double>> measurements = [];
        foreach (var plan in Enum.GetValues<PlanKind>())
        {
            foreach (var state in PlanSagas.OpenStates(plan))
            {
                var count = counts.GetValueOrDefault((plan.Word(), state));
                measurements.Add(new Measurement<double>(count, new("plan", plan.Word()), new("state", state)));
            }
        }

        return measurements;
    }
}
