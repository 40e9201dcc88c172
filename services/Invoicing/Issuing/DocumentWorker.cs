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
    DocumentCommands press,
    DocumentSettings settings,
    ILogger<DocumentWorker> log
) : Worker(TimeSpan.FromSeconds(2), log)
{
    protected override async Task<bool> Step(CancellationToken stop) =>
        settings.Automatic
        && await store.InTransaction(async work =>
            !await work.Session.Query<BillRun>().AnyAsync(run => !run.Finished, stop)
            && await work
                .Session.Query<PaperRecord>()
                .Where(paper => paper.Next == "make")
                .OrderBy(paper => paper.Id)
                .Select(paper => paper.Id)
                .Take(UnitOfWork.BatchSize)
                .ToListAsync(stop)
                is { Count: > 0 } ids
            && (await press.Produce(work, ids)).Count > 0
        );
}
