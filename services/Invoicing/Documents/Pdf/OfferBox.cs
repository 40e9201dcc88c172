using Billing.Invoicing.Bills;
using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using Billing.Pricing.Offers;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>
/// The Box dell'offerta (article 7). It follows the Scontrino, and runs on to the next page if it must.
/// </summary>
internal static class OfferBox
{
    private static readonly Table Values = new(
        ("Valori applicati", 0),
        ("Periodo", 0),
        ("Elementi della formula", 190),
        ("€/kWh", 60)
    );

    public static Panel Of(BillDocumentData dossier)
    {
        var (bill, offer) = (dossier.Bill, dossier.Offer);
        var sale = bill.In(Section.Sale).ToList();
        var byUse = sale.FindAll(line => line.Quota == Quota.Energy);
        return new Panel(
            "Box dell’offerta",
            [
                Text("spesa per la vendita di energia elettrica", Style.Small),
                .. Grid(
                    3,
                    Fact("Nome dell’offerta", offer.Name, 7.5),
                    offer.Code is null
                        ? null
                        : Stack(
                            0,
                            Text("Codice offerta", Style.Small),
                            Figure(offer.Code, new Style(7.5, Bold: true), align: 0)
                        ),
                    Fact(
                        "Tipologia di offerta",
                        offer.IsIndexed() ? "offerta a prezzo variabile" : "offerta a prezzo fisso",
                        7.5
                    ),
                    Fact("Tipologia di prezzo", offer.Energy.Bands.InItalian(), 7.5),
                    Fact("Decorrenza delle condizioni economiche", dossier.Facts.OfferSince.InItalian(), 7.5),
                    Fact("Scadenza delle condizioni economiche", dossier.PricesEnd(), 7.5),
                    Fact(
                        "Scadenza del contratto",
                        dossier.Facts.SupplyEnd?.InItalian() ?? "a tempo indeterminato",
                        7.5
                    ),
                    Fact("Indice di riferimento", offer.IsIndexed() ? "PUN" : null, 7.5),
                    Fact(
                        "Aggiornamento dell’indice",
                        !offer.IsIndexed() ? null
                            : offer.Energy.Bands == BandScheme.Hourly ? "orario"
                            : "mensile",
                        7.5
                    )
                ),
                Fact("Formula del prezzo dell’energia", offer.Prices(), 7.5),
                Fact("Perdite di rete", offer.Energy.Losses(), 7.5),
                Fact(
                    "Altri corrispettivi dell’offerta",
                    Italian.JoinGiven("; ", offer.Charges.InItalian(), offer.PassThrough.InItalian()),
                    7.5
                ),
                .. Values.With(
                    byUse
                        .Where(line => line.Component != "LOSSES")
                        .Select(line =>
                            Values.Row(
                                new Style(7),
                                DetailPanels.NameOf(line),
                                line.Days.InBrief(),
                                TermsOf(line),
                                line.UnitPrice.AsPrice()
                            )
                        )
                ),
                Table.Total(
                    $"Totale di spesa per l’offerta: quota per consumi {byUse.Amount().AsEuro()}, quota fissa {(sale.Amount() - byUse.Amount()).AsEuro()}",
                    sale.Amount().AsEuro()
                ),
                .. Plan(bill),
            ]
        );
    }

    private static string TermsOf(Line line) =>
        string.Join(
            "; ",
            line.Inputs.DistinctBy(input => input.Name)
                .Select(input =>
                    input switch
                    {
                        { Kind: InputKind.Price } => $"{PunOf(input.Name)} {input.Value.AsNumber()}",
                        _ when input.Name.EndsWith("_days", StringComparison.Ordinal) => null,
                        _ when input.Name.StartsWith("LOSSES", StringComparison.Ordinal) =>
                            $"perdite {input.Value.AsNumber()}",
                        { Kind: InputKind.Rate } => $"corrispettivo {input.Value.AsNumber()}",
                        _ => null,
                    }
                )
                .OfType<string>()
        );

    private static string PunOf(string input) =>
        input.StartsWith("pun_", StringComparison.Ordinal) ? $"PUN {input[4..]}" : "PUN orario ponderato";

    /// <summary>Article 7.5: what explains the row "importi collegati all'offerta".</summary>
    private static IEnumerable<Piece?> Plan(Bill bill) =>
        bill.Plan is not { } plan
            ? []
            :
            [
                Stack(
                        2,
                        Text("Piano a rate", Style.Heading),
                        Text(
                            "Gli importi collegati all’offerta portano la spesa effettiva a quelli del piano, imposte comprese. Bonus e altre partite restano a parte.",
                            Style.Small
                        )
                    )
                    .Padded(0, 2),
                .. plan.Items.Select(item => Entry(PlanFacts.NameOf(item, plan), item.Amount.AsEuro())),
                plan.CanoneInside == 0 ? null : Entry("di cui canone TV", plan.CanoneInside.AsEuro(), Style.Small),
                .. Grid(3, PlanFacts.Of(bill).Select(fact => Fact(fact.Name, fact.Value))),
            ];
}
