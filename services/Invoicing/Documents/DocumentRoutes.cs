using System.ComponentModel;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Companies;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Documents;

internal static class DocumentRoutes
{
    public static void MapPapers(this IEndpointRouteBuilder routes)
    {
        routes.MapGet("/documents", ListDocuments).WithSummary("Bills and letters, and how and when each was sent");
        routes.MapGet("/documents/{id}/pdf", DownloadPdf).WithSummary("A bill or a letter, as the customer gets it");
        routes.MapGet("/bills/{number}/pdf", DownloadBillPdf).WithSummary("The bill, as the customer gets it");
        routes
            .MapGet("/bills/{number}/xml", DownloadBillXml)
            .WithSummary("The bill's latest e-invoice, under its file name");
    }

    private static async Task<Page<PaperView>> ListDocuments(
        Store store,
        SupplyId? supply,
        [Description("make, mail, pec, print or mend")] string? next,
        [AsParameters] PageRequest page
    )
    {
        await using var session = store.OpenReadSession();
        IQueryable<PaperRecord> papers = session.Query<PaperRecord>();
        if (supply?.ToString() is { } supplyKey)
        {
            papers = papers.Where(paper => paper.SupplyKey == supplyKey);
        }

        if (next is not null)
        {
            papers = papers.Where(paper => paper.Next == next);
        }

        var fetched = await page.Fetch(papers);
        return fetched.Select(PaperView.From);
    }

    private static Task<Results<FileContentHttpResult, ProblemHttpResult>> DownloadPdf(
        Store store,
        DocumentCommands documents,
        string id
    ) => DownloadOnceProduced(store, documents, id, paper => store.Download(paper.Pdf, paper.FileName(), "PDF"));

    private static Task<Results<FileContentHttpResult, ProblemHttpResult>> DownloadBillPdf(
        Store store,
        DocumentCommands documents,
        string number
    )
    {
        var id = Bill.IdOf(number) ?? "";
        return DownloadOnceProduced(store, documents, id, paper => store.Download(paper.Pdf, $"{number}.pdf", "PDF"));
    }

    private static Task<Results<FileContentHttpResult, ProblemHttpResult>> DownloadBillXml(
        Store store,
        DocumentCommands documents,
        string number
    )
    {
        var id = Bill.IdOf(number) ?? "";
        return DownloadOnceProduced(store, documents, id, paper => DownloadLatestEInvoice(store, paper.Id));
    }

    private static async Task<Results<FileContentHttpResult, ProblemHttpResult>> DownloadLatestEInvoice(
        Store store,
        string billId
    )
    {
        // A request may leave out a number's zeros, so e-invoices are found by the bill's own spelling of it.
        await using var session = store.OpenReadSession();
        var bill = await session.LoadAsync<Bill>(billId)
            ?? throw new InvalidOperationException($"The bill {billId} has a document, and is not stored.");
        var latest = await EInvoiceQueries.FindLatest(session, bill)
            ?? throw new InvalidOperationException($"The bill {billId} has a PDF, and no e-invoice.");
        return await store.Download(latest.Sha256, latest.Id, "e-invoice");
    }

    /// <summary>A document that is asked for before its turn is produced now.</summary>
    private static async Task<Results<FileContentHttpResult, ProblemHttpResult>> DownloadOnceProduced(
        Store store,
        DocumentCommands documents,
        string id,
        Func<PaperRecord, Task<Results<FileContentHttpResult, ProblemHttpResult>>> download
    )
    {
        var paper = await store.Find<PaperRecord>(id);
        if (paper?.Pdf is null)
        {
            var produced = await store.InTransaction(work => documents.Produce(work, [id]));
            paper = produced.SingleOrDefault();
        }

        if (paper is null)
        {
            return Refuse.NotFound("such document");
        }

        if (paper.Fault is { } fault)
        {
            return Refuse.Because(fault);
        }

        return paper.Pdf is null ? Refuse.Because(CompanyValues.NotSet) : await download(paper);
    }
}
