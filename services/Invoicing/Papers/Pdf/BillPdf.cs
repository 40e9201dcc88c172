using Billing.Invoicing.Bills;
using Billing.Papers.Layout;
using Billing.Papers.Output;
using Billing.Papers.Words;

namespace Billing.Invoicing.Papers.Pdf;

/// <summary>A bill in the format of ARERA 315/2024, Allegato A, whose articles these files cite.</summary>
internal static class BillPdf
{
    public static byte[] Render(Dossier dossier) => LayOut(dossier).ToPdf();

    public static Paper LayOut(Dossier dossier)
    {
        var bill = dossier.Bill;
        var kind = bill.Kind switch { BillKind.CreditNote => "Nota di credito", BillKind.Closing => "Bolletta di chiusura", _ => "Bolletta" };
        Panel[] panels = bill.Kind == BillKind.CreditNote
            ? [Panel.OnePage(CreditNotePage.Of(dossier))]
            : [Panel.OnePage(FrontPage.Of(dossier)), ReceiptPage.Of(dossier), OfferBox.Of(dossier), .. Essentials.Of(dossier), .. Details.Of(dossier)];
        return Paper.Of(dossier.Issuer, bill.Issued, (kind, "Energia elettrica · mercato libero"), $"{kind} {(bill.Number is null ? "in bozza" : $"n. {bill.Number}")} del {bill.Issued.Written()}", panels);
    }
}
