using Billing.Invoicing.Bills;
using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using static Billing.Pdf.Layout.Pieces;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>The Frontespizio unificato: the items of article 5, and no others.</summary>
internal static class FrontPage
{
    public static Panel Build(BillDocumentData data) =>
        Panel.OnePage(
            Opening(data),
            AmountDue(data),
            RoomyPanel("Consumi", ConsumptionRows(data)),
            RoomyPanel("Pagamenti", PaymentRows(data)),
            RoomyPanel("Offerta", OfferRows(data)),
            RoomyPanel("Contatti", CommonSections.Contacts(data.Issuer)),
            FaultsPhone(data.Issuer.FindFaultsPhone(data.Bill.Supply.Pod)),
            SupplierBox.Build(data)
        );

    private static Panel Opening(BillDocumentData data) =>
        CommonSections.Opening(
            data.Bill.Customer,
            Fact(data.Notices.InvoiceNumber, data.Bill.Number, size: 11),
            Fact("Data di emissione", data.Bill.Issued.InItalian(), size: 11)
        );

    private static Panel AmountDue(BillDocumentData data)
    {
        var bill = data.Bill;
        var canoneNote =
            bill.Canone > 0 ? $"{data.Notices.Canone}: {bill.Canone.AsEuro()}, incluso nel totale da pagare" : null;
        var headline = Headline(
            ("Totale da pagare", bill.Due.AsEuro()),
            ("Termine di pagamento", bill.DueDate.InItalian()),
            data.Notices.SeeReceipt,
            canoneNote
        );
        return Panel.Unframed(headline);
    }

    private static IEnumerable<Piece> ConsumptionRows(BillDocumentData data)
    {
        var bill = data.Bill;
        var ofWhichEstimated = bill.EstimatedKwh > 0 ? $", di cui stimati {bill.EstimatedKwh.AsKwh()}" : "";
        var year = YearSoFar.From(data.Facts);
        return Grid(
            columns: 2,
            LargeFact("Periodo oggetto di fatturazione", DescribePeriod(bill)),
            LargeFact("Consumo totale fatturato", bill.Kwh.AsKwh() + ofWhichEstimated),
            year is null ? null : LargeFact(year.ConsumptionCaption, year.Kwh.AsKwh())
        );
    }

    /// <returns>Null for a bill that has only one-off items.</returns>
    private static string? DescribePeriod(Bill bill)
    {
        if (bill.Days is { } days)
        {
            return days.InItalian();
        }

        if (bill.Plan?.Month is { } month)
        {
            return $"rata di {month.InItalian()}";
        }

        var recalculated = bill.Recalculated.Select(recalculation => recalculation.Month);
        return bill.Recalculated.Count == 0 ? null : $"ricalcolo: {recalculated.InItalian()}";
    }

    private static IEnumerable<Piece> PaymentRows(BillDocumentData data) =>
        Grid(
            columns: 2,
            LargeFact("Situazione dei pagamenti", DescribeArrears(data.Facts.Unpaid)),
            LargeFact("Domiciliazione", DescribeMandate(data))
        );

    private static IEnumerable<Piece> OfferRows(BillDocumentData data) =>
        Grid(
            columns: 2,
            LargeFact("Nome dell’offerta", data.Offer.Name),
            LargeFact("Scadenza delle condizioni economiche", PricesEnd.Describe(data))
        );

    private static Panel FaultsPhone(string? phone) =>
        Fact("Servizio guasti del distributore", phone, size: 13) is { } fact
            ? Panel.Unframed(Callout(fact))
            : Panel.Unframed();

    private static Panel RoomyPanel(string title, IEnumerable<Piece> rows) =>
        new(title, rows.Select(row => row.Padded(0, 2)));

    private static Piece? LargeFact(string name, string? value) => Fact(name, value, size: 9.5);

    private static string DescribeArrears(IReadOnlyList<UnpaidBill> unpaid)
    {
        if (unpaid.Count == 0)
        {
            return "I pagamenti precedenti risultano regolari";
        }

        var bills = unpaid.Count == 1 ? "1 bolletta scaduta" : $"{unpaid.Count} bollette scadute";
        return $"{bills}, per {unpaid.Sum(bill => bill.Open).AsEuro()}";
    }

    private static string? DescribeMandate(BillDocumentData data)
    {
        if (data.PaysByTransfer)
        {
            return null;
        }

        var debited = data.Facts.ToDebit(data.Bill);
        return debited > 0
            ? $"Addebito di {debited.AsEuro()} con {data.Facts.Terms.Payment.InItalian()}"
            : "Attiva: nessun addebito per questa bolletta";
    }
}
