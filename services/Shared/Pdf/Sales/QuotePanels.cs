using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using Billing.Pricing.Offers;
using Billing.Pricing.Quotes;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Pdf.Sales;

/// <summary>A quote: the yearly cost, how it is made up, and what it assumes.</summary>
internal static class QuotePanels
{
    private const string EstimateNotice =
        "Imposte incluse. È una stima: la spesa effettiva dipende dai consumi e dai corrispettivi in vigore.";

    private static readonly Table CostTable = new(
        new("Voce"),
        new("Quota prima delle imposte", 110),
        new("All’anno", 90)
    );

    public static Panel[] Build(string id, Offer offer, Quote quote)
    {
        var conditions = OfferConditions.Build(offer);
        return [Opening(id, offer, quote), YearlyCost(offer, quote), Breakdown(quote), Assumptions(quote), conditions];
    }

    private static Panel Opening(string id, Offer offer, Quote quote)
    {
        var facts = Grid(
            columns: 3,
            Fact("Preventivo", id),
            Fact("Data", quote.On.InItalian()),
            SigningDeadline(offer, quote.On)
        );
        return Panel.Unframed([Text(offer.Name, Style.Title, lines: 3), .. facts]);
    }

    /// <summary>A quote that is given after the offer has closed cannot be signed.</summary>
    private static Piece? SigningDeadline(Offer offer, LocalDate on) =>
        offer.Signing.Until is { } until && until < on
            ? Fact("Offerta non più sottoscrivibile", $"chiusa il {until.InItalian()}")
            : Fact("Da sottoscrivere entro il", LastDayToSign(offer, on)?.InItalian());

    /// <summary>The days for which an offer holds its quote apply only if it has a plan.</summary>
    private static LocalDate? LastDayToSign(Offer offer, LocalDate on) =>
        offer is { Plan: not null, Signing.QuoteDays: { } days } ? on.PlusDays(days) : null;

    private static Panel YearlyCost(Offer offer, Quote quote)
    {
        var yearly = ("Spesa annua stimata", quote.Total.AsEuro());
        var monthly = quote.Instalment is { } instalment
            ? ("Rata mensile", instalment.AsEuro())
            : ("In media al mese", quote.Monthly.AsEuro());
        return Panel.Unframed(
            Headline(yearly, monthly, EstimateNotice, ExplainInstalment(quote), ExplainCanone(offer, quote))
        );
    }

    /// <summary>Twelve instalments may come to less than the yearly cost beside them.</summary>
    private static string? ExplainInstalment(Quote quote) =>
        quote.Instalment is null
            ? null
            : "La rata è un acconto: ogni anno si conteggia la differenza tra le rate e la spesa effettiva.";

    private static string? ExplainCanone(Offer offer, Quote quote)
    {
        if (quote.Canone == 0)
        {
            return null;
        }

        var inInstalment = offer.Plan is { IncludesCanone: true } ? ", ma è compreso nella rata" : "";
        return $"Il canone TV, di {quote.Canone.AsEuro()} all’anno, non è nella spesa stimata{inInstalment}.";
    }

    private static Panel Breakdown(Quote quote)
    {
        var shares = quote.Shares;
        Piece[] rows =
        [
            CostTable.Row("Spesa per la vendita di energia elettrica", AsShare(shares.Sale), quote.Sale.AsEuro()),
            CostTable.Row(Style.Small, "di cui corrispettivi fissi", AsShare(shares.FixedFee), quote.FixedFee.AsEuro()),
            CostTable.Row(
                Style.Small,
                "di cui mercato della capacità",
                AsShare(shares.Capacity),
                quote.Capacity.AsEuro()
            ),
            CostTable.Row(
                "Spesa per la rete e gli oneri generali di sistema",
                AsShare(shares.NetworkAndSystem),
                (quote.Network + quote.System).AsEuro()
            ),
            CostTable.Row(
                Style.Small,
                $"di cui componente ASOS ({AsShare(shares.Asos)} di questa voce)",
                "",
                quote.Asos.AsEuro()
            ),
            CostTable.Row("Accise", "", quote.Excise.AsEuro()),
            CostTable.Row("IVA", "", quote.Vat.AsEuro()),
            Table.Total("Totale", quote.Total.AsEuro()),
        ];
        return new Panel("Come si forma la spesa", CostTable.WithHead(rows));
    }

    private static Panel Assumptions(Quote quote)
    {
        var terms = quote.Terms;
        var facts = Grid(
            columns: 3,
            Fact("Consumo annuo", terms.AnnualKwh.AsKwh()),
            Fact("Potenza impegnata", terms.Kw.AsKw()),
            Fact("Tipologia di cliente", $"{terms.Use.InItalian()}, {terms.Voltage.InItalian()}"),
            Fact("Pagamento", terms.Payment.InItalian()),
            Fact("Recapito", terms.Delivery.InItalian()),
            Fact("PUN utilizzato", quote.PunMonth?.InItalian())
        );
        return new Panel("Ipotesi del calcolo", facts);
    }

    private static string AsShare(decimal percent) => $"{percent.WithDecimals(2)}%";
}
