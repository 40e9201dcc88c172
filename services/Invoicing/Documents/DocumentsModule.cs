using Billing.Inputs;
using Billing.Invoicing.Companies;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Invoicing.Documents.EInvoices.Xml;
using Billing.Invoicing.Documents.Printing;
using Billing.Invoicing.Documents.Sending;
using Billing.Pdf;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Companies;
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
        var company = CompaniesModule.ReadSettings(host.Configuration);
        CheckSupplier(company);

        host.Stores(Register);
        host.Runs<MailWorker>();
        host.Runs<PecWorker>();
        host.Runs<SdiWorker>();
        host.Services.AddSingleton(host.Configuration.Read<DocumentSettings>("Documents"));
        host.Services.AddSingleton(host.Configuration.Read<EInvoiceSettings>("EInvoices"));
        host.Services.AddSingleton(company.Others.Read<SdiSettings>("Sdi"));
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
        store.Event<MailBounced>("mail_bounced");
        store.Document<PaperRecord>().Index(paper => paper.Next!).Index(paper => paper.SupplyKey);
        store.Document<IssuerCopy>();
        store.Document<PrintBatch>();

        store.Event<EInvoiceSent>("e_invoice_sent");
        store.Event<SdiHoldChanged>("sdi_hold_changed");
        store.Event<SdiReceipt>("sdi_receipt");
        store.Document<EInvoice>().Index(eInvoice => eInvoice.Bill).Index(eInvoice => eInvoice.State);
        store.Document<EInvoiceCounter>();
    }

    /// <summary>A setting that no document could carry is better named now than at the first run.</summary>
    private static void CheckSupplier(CompanySettings settings)
    {
        // Made-up values stand in for what no setting gives, so that only the settings are judged.
        var given = settings.LayOver(CompanyValues.None).ByName;
        var supplier = new CompanyValues(CompanySettings.MadeUp.ByName.SetItems(given)).ToIssuer();
        supplier.Logo = settings.LogoPath;

        List<string> mistakes = [.. Branding.FindMistakes(supplier), .. FatturaPa.FindMistakes(supplier)];
        if (mistakes.Count > 0)
        {
            throw new SettingException(
                "No document could be made, because of the settings under Supplier or the font: "
                    + string.Join("; ", mistakes)
            );
        }
    }
}
