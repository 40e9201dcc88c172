using Billing.Inputs;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Invoicing.Documents.EInvoices.Xml;
using Billing.Invoicing.Documents.Pdf;
using Billing.Invoicing.Documents.Sending;
using Billing.Pdf;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.Pricing.Offers;
using Billing.ServiceDefaults.Hosting;
using Marten;

namespace Billing.Invoicing.Documents;

/// <summary>
/// Produces each document's PDF, and each bill's e-invoice, exactly once. It takes no lock that a run needs.
/// </summary>
internal sealed class DocumentCommands(
    OfferCopyStore copies,
    SupplierSettings supplier,
    EInvoiceSettings eInvoices,
    SdiSettings sdi,
    IClock clock,
    ILogger<DocumentCommands> log
)
{
    /// <returns>Those that exist, produced unless they have a fault.</returns>
    public async Task<List<PaperRecord>> Produce(UnitOfWork work, IReadOnlyList<string> ids)
    {
        await work.Lock(Locks.Rendering);
        var papers = await work.Load<PaperRecord>(ids);
        var bills = await work.Load<Bill>(
            papers.Values.Where(paper => paper is { Pdf: null, Kind: PaperKind.Bill }).Select(paper => paper.Id)
        );
        var costs = await work.Load<CostCopy>(bills.Values.SelectMany(BillLines.CostIds));
        var offers = await copies.Load(
            work.Session,
            bills
                .Values.Select(bill => bill.Offer)
                .Concat(
                    papers.Values.SelectMany(paper =>
                        paper.Notice is { } notice ? [notice.Old, notice.Offer] : Array.Empty<OfferRef>()
                    )
                )
        );
        var names = await EInvoiceCounter.Load(work, sdi);
        var jobs = papers
            .Values.Where(paper => paper.Pdf is null)
            .OrderBy(paper => paper.Id, StringComparer.Ordinal)
            .Select(paper => (Paper: paper, Sequence: paper.Facts is null ? 0 : ++names.Last))
            .ToList();
        var made = jobs.AsParallel()
            .AsOrdered()
            .Select(job =>
                Render(job.Paper, job.Sequence, offers, facts =>
                    BillDocumentBuilder.Build(bills[job.Paper.Id], facts, offers, costs, supplier)
                )
            )
            .ToList();
        await work.StoreBlobs([.. made.SelectMany(each => each.Files)]);
        work.Session.Store(names);
        work.Session.Insert(made.Select(each => each.EInvoice).OfType<EInvoice>());
        foreach (var (paper, _, _) in made)
        {
            work.StoreWithEvents(papers[paper.Id] = paper, paper.Pdf is null ? [] : [new PaperMade(paper.Pdf)]);
        }

        return [.. papers.Values];
    }

    /// <summary>
    /// A rejected e-invoice goes again with the same number and amounts, the holder's details as they are now, and a
    /// new file name.
    /// </summary>
    /// <returns>The new file, or else why there is none.</returns>
    public async Task<(EInvoice? File, IReadOnlyList<string> Causes)> RemakeRejectedEInvoice(UnitOfWork work, Bill bill)
    {
        await work.Lock(Locks.Rendering);
        var latest = (await work.Session.Query<EInvoice>().Where(file => file.Bill == bill.Number).ToListAsync()).MaxBy(
            file => file.Sequence
        );
        if (latest?.Receipt?.Kind != ReceiptKind.Rejected)
        {
            return (null, ["only an e-invoice that SdI has rejected is sent again"]);
        }

        var (paper, account) = (
            (await work.Session.LoadAsync<PaperRecord>(bill.Id))!,
            (await work.Session.LoadAsync<Account>(bill.Supply.ToString()))!
        );
        var dossier = BillDocumentBuilder.Build(
            bill with
            {
                Customer = account.Customer!,
            },
            paper.Facts!,
            await copies.Load(work.Session, [bill.Offer]),
            await work.Load<CostCopy>(BillLines.CostIds(bill)),
            supplier
        );
        if (FatturaPa.Check(dossier, eInvoices) is { Count: > 0 } causes)
        {
            return (null, causes);
        }

        var names = await EInvoiceCounter.Load(work, sdi);
        var (file, xml) = Write(dossier, ++names.Last);
        await work.StoreBlobs([xml]);
        work.Session.Store(names);
        work.Session.Insert(file);
        work.Session.Store(latest with { ReplacedBy = file.Id });
        return (file, []);
    }

    /// <summary>One document that cannot be made must not stop those behind it, so it gets a fault instead.</summary>
    private (PaperRecord Paper, EInvoice? EInvoice, byte[][] Files) Render(
        PaperRecord paper,
        int sequence,
        IReadOnlyDictionary<OfferRef, Offer> offers,
        Func<BillFacts, BillDocumentData> dossierOf
    )
    {
        try
        {
            var dossier = paper.Facts is { } facts ? dossierOf(facts) : null;
            var pdf = paper switch
            {
                { Kind: PaperKind.Reminder } => Letters.RenderReminder(supplier, paper.Arrears!),
                { Kind: PaperKind.FormalNotice } => Letters.RenderFormalNotice(supplier, paper.Arrears!),
                { Notice: { } notice } => Letters.RenderNewTerms(
                    supplier,
                    new TermsLetter(
                        notice.On,
                        paper.Customer,
                        paper.Supply.Pod,
                        notice.From,
                        offers[notice.Old],
                        offers[notice.Offer],
                        notice.Indemnity
                    )
                ),
                _ => BillPdf.Render(dossier!),
            };
            var done = paper with { Pdf = Blobs.HashOf(pdf), Fault = null };
            return dossier is not null && Write(dossier, sequence) is var (file, xml)
                ? (done, file, [pdf, xml])
                : (done, null, [pdf]);
        }
        catch (Exception e)
        {
            log.LogError(e, "A document could not be produced");
            return (
                paper with
                {
                    Fault = $"it could not be produced ({e.GetType().Name}): see the service's log",
                },
                null,
                []
            );
        }
    }

    private (EInvoice File, byte[] Xml) Write(BillDocumentData dossier, int sequence)
    {
        var progressive = FatturaPa.ToProgressive(sequence);
        var xml = FatturaPa.Write(dossier, progressive, eInvoices);
        return (
            new EInvoice(
                FatturaPa.FileName(supplier.Vat, progressive),
                dossier.Bill.Number!,
                sequence,
                clock.Today(),
                Blobs.HashOf(xml)
            ),
            xml
        );
    }
}
