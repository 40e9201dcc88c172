using System.Diagnostics.Metrics;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Common;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Invoicing.Plans.Sagas;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Platform.Hosting;
using Billing.Pricing.Offers;
using Marten;

namespace Billing.Invoicing.Reports;

/// <summary>
/// They count what is open, through an index, so their cost does not grow with the years. Only the sagas' reads its
/// whole table.
/// </summary>
internal static class InvoicingGauges
{
    public static IEnumerable<Gauge> Create(IServiceProvider services) =>
        [
            .. RunGauges.Create(services.GetRequiredService<IClock>(), services.GetRequiredService<RunSettings>()),
            Gauge.Count<Account>("billing.bills.held", "Bills that are due and not issued", accounts =>
                accounts.Where(account => account.Held)
            ),
            Gauge.Count<PaperRecord>(
                "billing.documents.waiting",
                "Documents, by what is next",
                "next",
                ["make", "mend", "mail", "print"],
                (papers, next) => papers.Where(paper => paper.Next == next)
            ),
            Gauge.Count<EInvoice>(
                "billing.e_invoices.open",
                "E-invoices that SdI has not accepted",
                "state",
                ["waiting", "sent", "rejected"],
                (files, state) => files.Where(file => file.State == state)
            ),
            Gauge.Count<PaymentRecord>("billing.payments.unmatched", "Payments that fit no bill", payments =>
                payments.Where(payment => payment.Unmatched)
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
            Gauge.Count<PlanYearSaga>("billing.sagas.attention", "Plan years that wait for a person", years =>
                years.Where(year => year.Attention)
            ),
            new("billing.sagas.open", "Plan years, by plan and state", OpenSagas),
        ];

    private static async Task<List<Measurement<double>>> OpenSagas(IQuerySession session, CancellationToken cancel)
    {
        var counts = await session.AdvancedSql.QueryAsync<string, string, long>(
            $"select row(plan), row(state), row(count(*)) from (select data ->> 'kind' as plan, data ->> 'current_state' as state from {session.DocumentStore.Options.Schema.For<PlanYearSaga>()}) years group by plan, state",
            cancel
        );
        return
        [
            .. Enum.GetValues<PlanKind>()
                .SelectMany(PlanSagas.OpenStates, (plan, state) =>
                    new Measurement<double>(
                        counts
                            .Where(count => (count.Item1, count.Item2) == (plan.Word(), state))
                            .Sum(count => count.Item3),
                        new("plan", plan.Word()),
                        new("state", state)
                    )
                ),
        ];
    }
}
