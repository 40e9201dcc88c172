using Billing.Invoicing.Documents;
using Billing.Invoicing.Issuing.Runs;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Issuing;

/// <summary>
/// Works through the documents that are still to be produced. It gives way to a bill run, which needs the same cores.
/// </summary>
internal sealed class DocumentWorker(
    Store store,
    DocumentCommands documents,
    DocumentSettings settings,
    ILogger<DocumentWorker> log
) : Worker(TimeSpan.FromSeconds(2), log)
{
    protected override async Task<bool> Step(CancellationToken stop) =>
        settings.Automatic && await store.InTransaction(work => ProduceNextBatch(work, stop));

    /// <returns>Whether any document was produced.</returns>
    private async Task<bool> ProduceNextBatch(UnitOfWork work, CancellationToken stop)
    {
        var isRunUnderWay = await work.Session.Query<BillRun>().AnyAsync(run => !run.Finished, stop);
        if (isRunUnderWay)
        {
            return false;
        }

        var ids = await work
            .Session.Query<PaperRecord>()
            .Where(paper => paper.Next == PaperSteps.Make)
            .OrderBy(paper => paper.Id)
            .Select(paper => paper.Id)
            .Take(UnitOfWork.BatchSize)
            .ToListAsync(stop);
        if (ids.Count == 0)
        {
            return false;
        }

        var produced = await documents.Produce(work, ids);
        return produced.Count > 0;
    }
}
