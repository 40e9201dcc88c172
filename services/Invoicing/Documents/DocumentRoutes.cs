using System.ComponentModel;
using System.IO.Compression;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Invoicing.Documents.Printing;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Marten;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Documents;

/// <param name="Next">make, mail or print; or mend, if it could not be produced.</param>
internal sealed record PaperView(
    string Id,
    PaperKind Kind,
    SupplyId Supply,
    LocalDate On,
    string? Next,
    string? Fault,
    string? MailRefusal,
    PaperSent? Sent
)
{
    public static PaperView From(PaperRecord paper) =>
        new(paper.Id, paper.Kind, paper.Supply, paper.On, paper.Next, paper.Fault, paper.MailRefusal, paper.Sent);
}

internal static class DocumentRoutes
{
    private const int MostInBatch = 1000;
    private const int MostBytes = 50_000_000;

    public static IEndpointRouteBuilder MapPapers(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Documents");

        routes
            .MapGet(
                "/documents",
                async (
                    Store store,
                    SupplyId? supply,
                    [Description("make, mail, print or mend")] string? next,
                    [AsParameters] PageRequest page
                ) =>
                {
                    await using var session = store.OpenReadSession();
                    var key = supply?.ToString();
                    var papers = key is null
                        ? session.Query<PaperRecord>()
                        : session.Query<PaperRecord>().Where(paper => paper.SupplyKey == key);
                    return (await page.Fetch(next is null ? papers : papers.Where(paper => paper.Next == next))).Select(
                        PaperView.From
                    );
                }
            )
            .WithSummary("Bills and letters, and how and when each was sent");

        routes
            .MapGet("/documents/{id}/pdf", (Store store, DocumentCommands press, string id) =>
                Produced(store, press, id, paper => store.Download(paper.Pdf, paper.FileName(), "PDF"))
            )
            .WithSummary("A bill or a letter, as the customer gets it");

        routes
            .MapGet("/bills/{number}/pdf", (Store store, DocumentCommands press, string number) =>
                Produced(store, press, Bill.IdOf(number) ?? "", paper =>
                    store.Download(paper.Pdf, $"{number}.pdf", "PDF")
                )
            )
            .WithSummary("The bill, as the customer gets it");

        routes
            .MapGet("/bills/{number}/xml", (Store store, DocumentCommands press, string number) =>
                Produced(store, press, Bill.IdOf(number) ?? "", async paper =>
                {
                    await using var session = store.OpenReadSession();
                    var spelt = (await session.LoadAsync<Bill>(paper.Id))!.Number;
                    var latest = (
                        await session.Query<EInvoice>().Where(file => file.Bill == spelt).ToListAsync()
                    ).MaxBy(file => file.Sequence)!;
                    return await store.Download(latest.Sha256, latest.Id, "e-invoice");
                })
            )
            .WithSummary("The bill's latest e-invoice, under its file name");

        routes
            .MapPost("/print-batches", (Store store, IClock clock) =>
                store.InTransaction(work => Print(work, store, clock.Today()))
            )
            .WithSummary($"Gathers up to {MostInBatch} documents that are to go on paper, and records them as sent");

        routes
            .MapGet(
                "/print-batches",
                async (Store store, [Description("Newest first")] bool? newest, [AsParameters] PageRequest page) =>
                {
                    await using var session = store.OpenReadSession();
                    return await page.Fetch(session.Query<PrintBatch>(), newest);
                }
            )
            .WithSummary("The print batches, oldest first");

        routes
            .MapGet("/print-batches/{id}/zip", async (Store store, string id) =>
                await store.Download((await store.Find<PrintBatch>(id))?.Sha256, $"{id}.zip", $"print batch {id}")
            )
            .WithSummary("A batch's PDFs");
        return api;
    }

    /// <summary>A document that is asked for before its turn is produced now.</summary>
    private static async Task<Results<FileContentHttpResult, ProblemHttpResult>> Produced(
        Store store,
        DocumentCommands press,
        string id,
        Func<PaperRecord, Task<Results<FileContentHttpResult, ProblemHttpResult>>> send
    ) =>
        (
            await store.Find<PaperRecord>(id) is { Pdf: not null } made
                ? made
                : (await store.InTransaction(work => press.Produce(work, [id]))).SingleOrDefault()
        ) switch
        {
            null => Refuse.NotFound("such document"),
            { Fault: { } fault } => Refuse.Because(fault),
            var paper => await send(paper),
        };

    private static async Task<Results<Ok<PrintBatch>, ProblemHttpResult>> Print(
        UnitOfWork work,
        Store store,
        LocalDate today
    )
    {
        await work.Lock(Locks.Printing);
        var papers = await work
            .Session.Query<PaperRecord>()
            .Where(paper => paper.Next == "print")
            .OrderBy(paper => paper.Id)
            .Take(MostInBatch)
            .ToListAsync();
        if (papers.Count == 0)
        {
            return Refuse.Because("no document is waiting to be printed");
        }

        var sent = new PaperSent(
            today,
            Delivery.Paper,
            $"{today.Iso()}-{await work.Session.Query<PrintBatch>().CountAsync() + 1:D6}"
        );
        var count = 0;
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var paper in papers.TakeWhile(_ => bytes.Length < MostBytes))
            {
                await using var entry = await zip.CreateEntry(paper.FileName(), CompressionLevel.NoCompression)
                    .OpenAsync();
                await entry.WriteAsync(await store.LoadBlob(paper.Pdf!));
                work.Append(paper with { Sent = sent }, [sent]);
                count++;
            }
        }

        var batch = new PrintBatch(sent.Batch!, today, count, await work.StoreBlob(bytes.ToArray()));
        work.Session.Insert(batch);
        return TypedResults.Ok(batch);
    }
}
