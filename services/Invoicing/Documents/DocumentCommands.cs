using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Invoicing.Documents.EInvoices.Xml;
using Billing.Invoicing.Documents.Sending;
using Billing.Platform.Storage;
using Billing.Pricing;
using Billing.Pricing.Calendar;

namespace Billing.Invoicing.Documents;

/// <summary>
/// Produces each document's PDF, and each bill's e-invoice, exactly once. It takes no lock that a run needs.
/// </summary>
internal sealed class DocumentCommands(
    EInvoiceSettings eInvoices,
    OfferCopyStore offerCopies,
    SdiSettings sdi,
    IClock clock,
    ILogger<DocumentCommands> log
)
{
    /// <returns>Those that exist, produced unless they have a fault or the company is not set.</returns>
    public async Task<List<PaperRecord>> Produce(UnitOfWork work, IReadOnlyList<string> ids)
    {
        await work.Lock(Locks.Rendering);
        var papers = await work.Load<PaperRecord>(ids);
        if (await IssuerQueries.Load(work.Session, papers.Values) is not { } issuers)
        {
            return [.. papers.Values];
        }

        var sources = await LoadSources(work, papers.Values);
        var counter = await EInvoiceQueries.LoadCounter(work.Session, sdi);

        // The files are numbered before the threads start, so their numbers follow those of the bills.
        var jobs = papers
            .Values.Where(paper => paper.Pdf is null)
            .OrderBy(paper => paper.Id, StringComparer.Ordinal)
            .Select(paper => (Paper: paper, Sequence: paper.Facts is null ? 0 : counter.TakeNext()))
            .ToList();
        var outcomes = jobs.AsParallel()
            .AsOrdered()
            .Select(job => TryRender(job.Paper, job.Sequence, sources, issuers))
            .ToList();

        await work.StoreBlobs([.. outcomes.SelectMany(outcome => outcome.Files)]);
        work.Session.Store(counter);
        work.Session.Insert(outcomes.Select(outcome => outcome.EInvoice).OfType<EInvoice>());
        foreach (var paper in outcomes.Select(outcome => outcome.Paper))
        {
            papers[paper.Id] = paper;
            work.StoreWithEvents(paper, paper.Pdf is null ? [] : [new PaperMade(paper.Pdf)]);
        }

        return [.. papers.Values];
    }

    private async Task<DocumentSources> LoadSources(UnitOfWork work, IReadOnlyCollection<PaperRecord> papers)
    {
        var billIds = papers.Where(paper => paper is { Pdf: null, Kind: PaperKind.Bill }).Select(paper => paper.Id);
        var bills = await work.Load<Bill>(billIds);
        var costs = await work.Load<CostCopy>(bills.Values.SelectMany(BillLines.CostIds));

        var notices = papers.Select(paper => paper.Notice).OfType<TermsNotice>();
        var offersOfNotices = notices.SelectMany(notice => new[] { notice.Old, notice.Offer });
        var offersOfBills = bills.Values.Select(bill => bill.Offer);
        var offers = await offerCopies.Load(work.Session, offersOfBills.Concat(offersOfNotices));
        var corrected = await EInvoiceQueries.LoadCorrected(work.Session, bills.Values);
        return new DocumentSources(bills, costs, offers, corrected);
    }

    /// <summary>One document that cannot be made must not stop those behind it, so it gets a fault instead.</summary>
    private RenderOutcome TryRender(
        PaperRecord paper,
        int sequence,
        DocumentSources sources,
        Dictionary<string, Issuer> issuers
    )
    {
        try
        {
            var renderer = new DocumentRenderer(issuers[paper.Issuer ?? IssuerCopy.Current], eInvoices);
            var (pdf, eInvoice) = renderer.Render(paper, sequence, sources);
            var produced = paper with { Pdf = Blobs.HashOf(pdf), Fault = null };
            if (eInvoice is null)
            {
                return new RenderOutcome(produced, EInvoice: null, [pdf]);
            }

            var record = eInvoice.ToRecord(clock.Today(), Blobs.HashOf(eInvoice.Xml));
            return new RenderOutcome(produced, record, [pdf, eInvoice.Xml]);
        }
        catch (Exception failure)
        {
            log.LogError(failure, "A document could not be produced");
            var fault = $"it could not be produced ({failure.GetType().Name}): see the service's log";
            return new RenderOutcome(paper with { Fault = fault }, EInvoice: null, Files: []);
        }
    }

    /// <summary>What is to be stored for one document.</summary>
    private sealed record RenderOutcome(PaperRecord Paper, EInvoice? EInvoice, byte[][] Files);
}
