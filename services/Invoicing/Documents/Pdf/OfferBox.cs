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
    private const double FactSize = 7.5;

    /// <summary>How the name of an input starts when it is the PUN of a band.</summary>
    private const string BandPunPrefix = "pun_";

    private static readonly Table PriceTable = new(
        new("Valori applicati"),
        new("Periodo"),
        new("Elementi della formula", 190),
        new("€/kWh", 60)
    );

    public static Panel Build(BillDocumentData data)
    {
        var offer = data.Offer;
        var otherCharges = Italian.JoinGiven("; ", offer.Charges.InItalian(), offer.PassThrough.InItalian());
        Piece?[] rows =
        [
            Text("spesa per la vendita di energia elettrica", Style.Small),
            .. Grid(columns: 3, [.. OfferFacts(data), .. IndexFacts(offer)]),
            SmallFact("Formula del prezzo dell’energia", offer.DescribePrices()),
            SmallFact("Perdite di rete", offer.Energy.DescribeLosses()),
            SmallFact("Altri corrispettivi dell’offerta", otherCharges),
            .. AppliedPriceRows(data.Bill),
            .. PlanRows(data),
        ];
        return new Panel("Box dell’offerta", rows);
    }

    private static Piece?[] OfferFacts(BillDocumentData data)
    {
        var offer = data.Offer;
        var kind = offer.IsIndexed() ? "offerta a prezzo variabile" : "offerta a prezzo fisso";
        return
        [
            SmallFact("Nome dell’offerta", offer.Name),
            offer.Code is null ? null : OfferCode(offer.Code),
            SmallFact("Tipologia di offerta", kind),
            SmallFact("Tipologia di prezzo", offer.Energy.Bands.InItalian()),
            SmallFact("Decorrenza delle condizioni economiche", data.Facts.OfferSince.InItalian()),
            SmallFact("Scadenza delle condizioni economiche", PricesEnd.Describe(data)),
            SmallFact("Scadenza del contratto", data.Facts.SupplyEnd?.InItalian() ?? "a tempo indeterminato"),
        ];
    }

    /// <summary>The code stays on one line, and shrinks if it must.</summary>
    private static Piece OfferCode(string code) =>
        Stack(
            gap: 0,
            Text("Codice offerta", Style.Small),
            Figure(code, new Style(FactSize, Bold: true), Alignment.Left)
        );

    private static Piece?[] IndexFacts(Offer offer)
    {
        if (!offer.IsIndexed())
        {
            return [];
        }

        var howOften = offer.Energy.Bands == BandScheme.Hourly ? "orario" : "mensile";
        return [SmallFact("Indice di riferimento", "PUN"), SmallFact("Aggiornamento dell’indice", howOften)];
    }

    private static Piece[] AppliedPriceRows(Bill bill)
    {
        var saleLines = bill.LinesIn(Section.Sale).ToList();
        var energyLines = saleLines.FindAll(line => line.Quota == Quota.Energy);
        var rows = energyLines.Where(line => line.Component != "LOSSES").Select(AppliedPriceRow);

        var total = saleLines.SumAmounts();
        var energyPart = energyLines.SumAmounts();
        var fixedPart = total - energyPart;
        var totalName =
            "Totale di spesa per l’offerta: "
            + $"quota per consumi {energyPart.AsEuro()}, quota fissa {fixedPart.AsEuro()}";
        return [.. PriceTable.WithHead(rows), Table.Total(totalName, total.AsEuro())];
    }

    private static Piece AppliedPriceRow(Line line)
    {
        var inputs = line.Inputs.DistinctBy(input => input.Name).Select(DescribeInput).OfType<string>();
        return PriceTable.Row(
            new Style(7),
            LineWords.NameLine(line),
            line.Days.InBrief(),
            string.Join("; ", inputs),
            line.UnitPrice.AsPrice()
        );
    }

    /// <returns>Null for an input that is not an element of the price's formula.</returns>
    private static string? DescribeInput(Input input)
    {
        if (input.Kind == InputKind.Price)
        {
            return $"{NamePun(input.Name)} {input.Value.AsNumber()}";
        }

        if (input.Name.EndsWith("_days", StringComparison.Ordinal))
        {
            return null;
        }

        if (input.Name.StartsWith("LOSSES", StringComparison.Ordinal))
        {
            return $"perdite {input.Value.AsNumber()}";
        }

        return input.Kind == InputKind.Rate ? $"corrispettivo {input.Value.AsNumber()}" : null;
    }

    private static string NamePun(string inputName)
    {
        if (!inputName.StartsWith(BandPunPrefix, StringComparison.Ordinal))
        {
            return "PUN orario ponderato";
        }

        var band = inputName[BandPunPrefix.Length..];
        return band == nameof(Band.F0) ? "PUN medio del mese" : $"PUN {band}";
    }

    /// <summary>Article 7.5: what explains the row "importi collegati all'offerta".</summary>
    private static Piece?[] PlanRows(BillDocumentData data)
    {
        if (data.Bill.Plan is not { } plan)
        {
            return [];
        }

        const string Explanation =
            "Gli importi collegati all’offerta portano la spesa effettiva a quelli del piano, imposte comprese. "
            + "Bonus e altre partite restano a parte.";
        return
        [
            Stack(gap: 2, Text("Piano a rate", Style.Heading), Text(Explanation, Style.Small)).Padded(0, 2),
            .. plan.Items.Select(item => Entry(PlanFacts.NameItem(item, plan), item.Amount.AsEuro())),
            plan.CanoneInside == 0 ? null : Entry("di cui canone TV", plan.CanoneInside.AsEuro(), Style.Small),
            .. plan.AtOtherRates.Select(taxed => Text(PlanFacts.ExplainOtherRate(taxed), Style.Small)),
            .. Grid(columns: 3, PlanFacts.List(data).Select(fact => Fact(fact.Name, fact.Value))),
        ];
    }

    private static Piece? SmallFact(string name, string? value) => Fact(name, value, FactSize);
}
