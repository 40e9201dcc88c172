using Billing.Invoicing.Bills;
using Billing.Papers.Layout;
using Billing.Papers.Words;
using static Billing.Papers.Layout.Pieces;
using static Billing.Papers.Layout.Texts;

namespace Billing.Invoicing.Papers.Pdf;

/// <summary>The Frontespizio unificato: the items of article 5, and no others.</summary>
internal static class FrontPage
{
    private const double Large = 9.5;

    public static IEnumerable<Panel> Of(Dossier dossier)
    {
        var (bill, issuer, wording, year) = (dossier.Bill, dossier.Issuer, dossier.Wording(), dossier.Year());
        return
        [
            Paper.Opening(bill.Customer, Fact(wording.InvoiceNumber, bill.Number, 11), Fact("Data di emissione", bill.Issued.Written(), 11)),
            Panel.Of(Headline(
                "Totale da pagare", bill.Due.Euro(), "Termine di pagamento", bill.DueDate.Written(), wording.SeeReceipt,
                bill.Canone > 0 ? $"{wording.Canone}: {bill.Canone.Euro()}, incluso nel totale da pagare" : null)),
            new Panel("Consumi", Roomy(Grid(
                2,
                Fact("Periodo oggetto di fatturazione", bill.Days?.Written() ?? bill.Plan?.Month?.Written(), Large),
                Fact("Consumo totale fatturato", bill.Kwh.Kwh() + (bill.EstimatedKwh > 0 ? $", di cui stimati {bill.EstimatedKwh.Kwh()}" : ""), Large),
                year is null ? null : Fact($"{year.Name}, {year.Days.Written()}", year.Kwh.Kwh(), Large)))),
            new Panel("Pagamenti", Roomy(Grid(2, Fact("Situazione dei pagamenti", Standing(dossier.Facts.Unpaid), Large), Fact("Domiciliazione", Mandate(dossier), Large)))),
            new Panel("Offerta", Roomy(Grid(2, Fact("Nome dell’offerta", dossier.Offer.Name, Large), Fact("Scadenza delle condizioni economiche", dossier.PricesEnd(), Large)))),
            new Panel("Contatti", Roomy(Common.Contacts(issuer))),
            Panel.Of(string.IsNullOrWhiteSpace(issuer.FaultsPhone) ? [] : [Callout(Fact("Servizio guasti del distributore", issuer.FaultsPhone, 13))]),
            new Panel("Spazio informativo del venditore", Notes(dossier).OfType<string>().Take(3).Select(note => Text(note, lines: 2))),
        ];
    }

    private static IEnumerable<Piece> Roomy(IEnumerable<Piece> rows) => rows.Select(row => row.Padded(0, 2));

    private static string Standing(IReadOnlyList<UnpaidBill> unpaid) => unpaid.Count == 0
        ? "I pagamenti precedenti risultano regolari"
        : $"{(unpaid.Count == 1 ? "1 bolletta scaduta" : $"{unpaid.Count} bollette scadute")}, per {unpaid.Sum(bill => bill.Open).Euro()}";

    private static string? Mandate(Dossier dossier) => dossier.Facts.Terms.Payment == Payment.Transfer ? null
        : dossier.Bill.Due - (dossier.Bill.Prescribed ?? 0) is > 0 and var debit ? $"Addebito di {debit.Euro()} con {dossier.Facts.Terms.Payment.Name()}"
        : "Attiva: nessun addebito per questa bolletta";

    /// <summary>The most pressing first. Three notes of two lines stay within the 15% of the page that article 5.4 allows.</summary>
    private static string?[] Notes(Dossier dossier) =>
    [
        dossier.Bill.Prescribed is > 0 and var old ? $"Il totale comprende {old.Euro()} per consumi risalenti a più di due anni, che potrebbero non essere dovuti: si veda l’avviso negli Elementi informativi essenziali." : null,
        dossier is { Facts.Terms.Payment: Payment.Transfer, Bill.Due: > 0 } ? Common.Transfer(dossier.Issuer, dossier.Bill.Number) : null,
        Italian.Joined(". ", PlanFacts.Of(dossier.Bill).Where(fact => fact.Leading).Select(fact => $"{fact.Name}: {fact.Value}")) is { } plan ? $"{plan}." : null,
        dossier.Bill.CreditLeft > 0 ? $"Il credito di {dossier.Bill.CreditLeft.Euro()} sarà {(dossier.Bill.Kind == BillKind.Closing || dossier.Facts.SupplyEnd < dossier.Bill.Issued ? "rimborsato" : "detratto dalle prossime bollette")}." : null,
        dossier.Bill.Corrects is { } earlier ? $"Questa bolletta rettifica la n. {earlier.Number} del {earlier.Issued.Written()}." : null,
    ];
}
