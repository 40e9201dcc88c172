using Billing.Inputs;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Invoicing.Documents.EInvoices.Xml;
using Billing.Invoicing.Documents.Printing;
using Billing.Invoicing.Documents.Sending;
using Billing.Pdf;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Hosting;
using Marten;

namespace Billing.Invoicing.Documents;

/// <summary>Bills and letters as PDFs and e-invoices, and their way to the customer and to SdI.</summary>
internal static class DocumentsModule
{
    /// <summary>Takes rejected and cancelled bills off the work list, unless their credit notes left.</summary>
    public static Migration WithholdCreditNotes { get; } = new("withhold-credit-notes", SdiHoldCommands.ReviewRejected);

    public static void AddDocuments(this ServiceHost host)
    {
        CheckSupplier(host.Configuration.Read<SupplierSettings>("Supplier"));

        host.Stores(Register);
        host.Runs<MailWorker>();
        host.Runs<SdiWorker>();
        host.Services.AddSingleton(host.Configuration.Read<DocumentSettings>("Documents"));
        host.Services.AddSingleton(host.Configuration.Read<EInvoiceSettings>("EInvoices"));
        host.Services.AddSingleton(host.Configuration.Read<SdiSettings>("Sdi"));
        host.Services.AddSingleton(host.Configuration.Read<MailSettings>("Mail"));
        host.Services.AddSingleton<DocumentRenderer>();
        host.Services.AddSingleton<DocumentCommands>();
        host.Services.AddSingleton<EInvoiceCommands>();
    }

    public static void MapDocumentsRoutes(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Documents");
        routes.MapPapers();
        routes.MapPrintBatches();
        routes.MapEInvoices();
    }

    public static void Register(StoreOptions store)
    {
        store.Event<PaperMade>("paper_made");
        store.Event<PaperSent>("paper_sent");
        store.Event<MailRefused>("mail_refused");
        store.Document<PaperRecord>().Index(paper => paper.Next!).Index(paper => paper.SupplyKey);
        store.Document<PrintBatch>();

        store.Event<EInvoiceSent>("e_invoice_sent");
        store.Event<SdiHoldChanged>("sdi_hold_changed");
        store.Event<SdiReceipt>("sdi_receipt");
        store.Document<EInvoice>().Index(eInvoice => eInvoice.Bill).Index(eInvoice => eInvoice.State);
        store.Document<EInvoiceCounter>();
    }

    /// <summary>A supplier whose details no document could carry is better told now than at the first run.</summary>
    private static void CheckSupplier(SupplierSettings supplier)
    {
        List<string> mistakes = [.. Branding.FindMistakes(supplier), .. FatturaPa.FindMistakes(supplier)];
        if (mistakes.Count > 0)
        {
            throw new InvalidOperationException(
                "No document could be made, because of the settings under Supplier or the font: "
                    + string.Join("; ", mistakes)
            );
        }
    }
}
