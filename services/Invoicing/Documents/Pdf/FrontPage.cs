using Billing.Invoicing.Bills;
using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>The Frontespizio unificato: the items of article 5, and no others.</summary>
internal static class FrontPage
{
    // Three notes of two lines stay within the 15% of the page that article 5.4 allows.
    private const int MostNotes = 3;
    private const int LinesPerNote = 2;

    public static Panel Build(BillDocumentData data)
    {
        var notes = ListNotes(data).Take(MostNotes).Select(note => Text(note, lines: LinesPerNote));
        return Panel.OnePage(
            Opening(data),
            AmountDue(data),
            RoomyPanel("Consumi", ConsumptionRows(data)),
            RoomyPanel("Pagamenti", PaymentRows(data)),
            RoomyPanel("Offerta", OfferRows(data)),
            RoomyPanel("Contatti", CommonSections.Contacts(data.Issuer)),
            FaultsPhone(data.Issuer.FaultsPhone),
            new Panel("Spazio informativo del venditore", notes)
        );
    }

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
        var period = bill.Days?.InItalian() ?? bill.Plan?.Month?.InItalian();
        var ofWhichEstimated = bill.EstimatedKwh > 0 ? $", di cui stimati {bill.EstimatedKwh.AsKwh()}" : "";
        var year = YearSoFar.From(data.Facts.History);
        return Grid(
            columns: 2,
            LargeFact("Periodo oggetto di fatturazione", period),
            LargeFact("Consumo totale fatturato", bill.Kwh.AsKwh() + ofWhichEstimated),
            year is null ? null : LargeFact(year.ConsumptionCaption, year.Kwh.AsKwh())
        );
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
            LargeFact("Scadenza delle condizioni economiche", data.DescribePricesEnd())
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

        var debited = data.Bill.Due - (data.Bill.Prescribed ?? 0);
        return debited > 0
            ? $"Addebito di {debited.AsEuro()} con {data.Facts.Terms.Payment.InItalian()}"
            : "Attiva: nessun addebito per questa bolletta";
    }

    /// <summary>The most pressing first.</summary>
    private static IEnumerable<string> ListNotes(BillDocumentData data)
    {
        var bill = data.Bill;
        if (bill.FindPrescribed() is { } prescribed)
        {
            yield return $"Il totale comprende {prescribed.AsEuro()} per consumi risalenti a più di due anni, "
                + "che potrebbero non essere dovuti: si veda l’avviso negli Elementi informativi essenziali.";
        }

        var needsTransfer = data.PaysByTransfer && bill.Due > 0;
        if (needsTransfer && CommonSections.ExplainTransfer(data.Issuer, bill.Number) is { } transfer)
        {
            yield return transfer;
        }

        var planFacts = PlanFacts
            .List(bill)
            .Where(fact => fact.OnFrontPage)
            .Select(fact => $"{fact.Name}: {fact.Value}");
        if (Italian.JoinGiven(". ", planFacts) is { } plan)
        {
            yield return $"{plan}.";
        }

        if (bill.CreditLeft > 0)
        {
            var supplyHasEnded = bill.Kind == BillKind.Closing || data.Facts.SupplyEnd < bill.Issued;
            var fate = supplyHasEnded ? "rimborsato" : "detratto dalle prossime bollette";
            yield return $"Il credito di {bill.CreditLeft.AsEuro()} sarà {fate}.";
        }

        if (bill.Corrects is { } earlier)
        {
            yield return $"Questa bolletta rettifica la n. {earlier.Number} del {earlier.Issued.InItalian()}.";
        }
    }
}
