using Billing.Invoicing.Bills;
using Billing.Pdf.Layout;
using Billing.Pdf.Output;
using Billing.Pdf.Words;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>A bill in the format of ARERA 315/2024, Allegato A, whose articles these files cite.</summary>
internal static class BillPdf
{
    public static byte[] Render(BillDocumentData data) => LayOut(data).ToPdf();

    public static LaidOutDocument LayOut(BillDocumentData data)
    {
        var bill = data.Bill;
        var panels = bill.Kind == BillKind.CreditNote ? [CreditNotePage.Build(data)] : BuildBillPanels(data);
        return Stationery.LayOut(data.Issuer, bill.Issued, BuildHeading(bill), panels);
    }

    /// <summary>In the order that the regulator prescribes.</summary>
    private static Panel[] BuildBillPanels(BillDocumentData data) =>
        [
            FrontPage.Build(data),
            ScontrinoPage.Build(data),
            OfferBox.Build(data),
            .. EssentialPanels.Build(data),
            .. DetailPanels.Build(data),
        ];

    private static DocumentHeading BuildHeading(Bill bill)
    {
        var kind = bill.Kind switch
        {
            BillKind.Periodic => "Bolletta",
            BillKind.Closing => "Bolletta di chiusura",
            BillKind.CreditNote => "Nota di credito",
        };
        var number = bill.Number is null ? "in bozza" : $"n. {bill.Number}";
        return new DocumentHeading(kind, Title: $"{kind} {number} del {bill.Issued.InItalian()}");
    }
}
