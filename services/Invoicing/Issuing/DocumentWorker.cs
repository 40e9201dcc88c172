using Billing.Invoicing.Common.Failures;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Issuing.Runs;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Marten;

namespace Billing.Invoicing.Issuing;

/// <summary>
/// Works through the documents that are still to be produced. It gives way to a bill run, which needs the same cores.
/// </summary>
internal sealed class DocumentWorker(
    Store store,
    DocumentCommands documents,
    DocumentSettings settings,
    FailureCommands failures,
    IClock clock,
    ILogger<DocumentWorker> log
) : Worker(TimeSpan.FromSeconds(2), log)
{
    protected override async Task<bool> Step(CancellationToken stop) =>
        settings.Automatic && await store.InTransaction(work => ProduceNextBatch(work, stop));

    /// <returns>False if no document can be taken now.</returns>
    private async Task<bool> ProduceNextBatch(UnitOfWork work, CancellationToken stop)
    {
        var isRunUnderWay = await work.Session.Query<BillRun>().AnyAsync(run => !run.Finished, stop);
        if (isRunUnderWay)
        {
            return false;
        }

        var round = WorkRound.ForDay(WorkStep.Producing, clock.Today());
        var ids = await PaperQueries.ListWaiting(work.Session, round, PaperSteps.Make, UnitOfWork.BatchSize);
        if (ids.Count == 0)
        {
            await FailureCommands.ForgetOlder(work, round);
            return false;
        }

        var issuer = await work.Session.LoadAsync<IssuerCopy>(IssuerCopy.Current, stop);
        if (issuer?.ToValues() is not { CanIssue: true })
        {
            return false;
        }

        await failures.WorkThrough(work, round, ids, documents.Produce);
        return true;
    }
}
