using Billing.Invoicing.Bills;
using Billing.Pdf.Layout;
using Billing.Pdf.Output;
using Billing.Pdf.Words;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>A bill in the format of ARERA 315/2024, Allegato A, whose articles these files cite.</summary>
internal static class BillPdf
{
    public static byte[] Render(BillDocumentData dossier) => LayOut(dossier).ToPdf();

    public static LaidOutDocument LayOut(BillDocumentData dossier)
    {
        var bill = dossier.Bill;
        var kind = bill.Kind switch
        {
            BillKind.CreditNote => "Nota di credito",
            BillKind.Closing => "Bolletta di chiusura",
            _ => "Bolletta",
        };
        Panel[] panels =
            bill.Kind == BillKind.CreditNote
                ? [Panel.OnePage(CreditNotePage.Of(dossier))]
                :
                [
                    Panel.OnePage(FrontPage.Of(dossier)),
                    ScontrinoPage.Of(dossier),
                    OfferBox.Of(dossier),
                    .. EssentialPanels.Of(dossier),
                    .. DetailPanels.Of(dossier),
                ];
        return LaidOutDocument.LayOut(
            dossier.Issuer,
            bill.Issued,
            (kind, "Energia elettrica · mercato libero"),
            $"{kind} {(bill.Number is null ? "in bozza" : $"n. {bill.Number}")} del {bill.Issued.InItalian()}",
            panels
        );
    }
}
