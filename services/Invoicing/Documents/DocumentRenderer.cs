using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents.EInvoices;
using Billing.Invoicing.Documents.EInvoices.Xml;
using Billing.Invoicing.Documents.Pdf;
using Billing.Pdf;
using Billing.Pricing;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Documents;

/// <summary>The stored records that some documents refer to.</summary>
internal sealed record DocumentSources(
    IReadOnlyDictionary<string, Bill> Bills,
    IReadOnlyDictionary<string, CostCopy> Costs,
    IReadOnlyDictionary<OfferRef, Offer> Offers,
    ILookup<string, EInvoice> CorrectedEInvoices
);

/// <param name="EInvoice">Null for a letter.</param>
internal sealed record RenderedDocument(byte[] Pdf, EInvoiceFile? EInvoice = null);

/// <summary>Turns a document's record into its files. It loads and stores nothing, and threads may share it.</summary>
internal sealed class DocumentRenderer(Issuer supplier, EInvoiceSettings settings)
{
    /// <param name="sequence">For a bill, the number of its e-invoice's file. A letter has no use for it.</param>
    public RenderedDocument Render(PaperRecord paper, int sequence, DocumentSources sources) =>
        paper.Kind switch
        {
            PaperKind.Bill => RenderBill(paper, sequence, sources),
            PaperKind.Reminder => new(Letters.RenderReminder(supplier, paper.RequiredArrears)),
            PaperKind.FormalNotice => new(Letters.RenderFormalNotice(supplier, paper.RequiredArrears)),
            PaperKind.DataMismatch => new(MismatchLetterPdf.Render(supplier, paper.RequiredMismatch)),
            PaperKind.Arrangement => new(ArrangementLetterPdf.Render(supplier, paper.RequiredArrangement)),
            PaperKind.NewTerms => new(Letters.RenderNewTerms(supplier, ToTermsLetter(paper, sources.Offers))),
            PaperKind.TermsReversal => new(
                TermsReversalPdf.Render(supplier, ToTermsLetter(paper, sources.Offers), paper.RequiredReversal)
            ),
        };

    private static TermsLetter ToTermsLetter(PaperRecord paper, IReadOnlyDictionary<OfferRef, Offer> offers)
    {
        var notice = paper.RequiredNotice;
        return new TermsLetter(
            notice.On,
            paper.Customer,
            paper.Supply.Pod,
            notice.From,
            Old: offers[notice.Old],
            New: offers[notice.Offer],
            Indemnity: notice.Indemnity > 0 ? notice.Indemnity : null
        )
        {
            Replaces = paper.ReplacesNoticeOf,
        };
    }

    private RenderedDocument RenderBill(PaperRecord paper, int sequence, DocumentSources sources)
    {
        var bill = sources.Bills[paper.Id];
        var data = BillDocumentBuilder.Build(bill, paper.RequiredFacts, sources.Offers, sources.Costs, supplier);
        return new RenderedDocument(
            BillPdf.Render(data),
            EInvoiceFile.Write(data, sequence, settings, sources.CorrectedEInvoices)
        );
    }
}
