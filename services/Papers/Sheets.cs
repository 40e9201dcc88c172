using Billing.Papers.Layout;
using Billing.Papers.Output;
using Billing.Papers.Words;
using Billing.Pricing;
using Billing.Pricing.Offers;
using Billing.Pricing.Quotes;
using static Billing.Papers.Layout.Pieces;
using static Billing.Papers.Layout.Texts;

namespace Billing.Papers;

/// <summary>What a customer reads before signing.</summary>
public static class Sheets
{
    public static byte[] Quote(Issuer issuer, string id, Offer offer, Quote quote)
    {
        var (terms, shares, costs) = (quote.Terms, quote.Shares, new Table(("Voce", 0), ("Quota prima delle imposte", 110), ("All’anno", 90)));
        return Paper.Of(issuer, quote.On, ("Preventivo", "Energia elettrica · mercato libero"), $"Preventivo {id}",
        [
            Panel.Of([Text(offer.Name, Style.Title, lines: 3), .. Grid(3, Fact("Preventivo", id), Fact("Data", quote.On.Written()), Fact("Da sottoscrivere entro il", SignBy(offer, quote.On)?.Written()))]),
            Panel.Of(Headline(
                "Spesa annua stimata", quote.Total.Euro(), quote.Instalment is null ? "In media al mese" : "Rata mensile", (quote.Instalment ?? quote.Monthly).Euro(),
                "Imposte incluse. È una stima: la spesa effettiva dipende dai consumi e dai corrispettivi in vigore.",
                quote.Canone == 0 ? null : $"Il canone TV, di {quote.Canone.Euro()} all’anno, non è nella spesa stimata{(offer.Plan is { IncludesCanone: true } ? ", ma è compreso nella rata" : "")}.")),
            new Panel("Come si forma la spesa", costs.With(
            [
                costs.Row("Spesa per la vendita di energia elettrica", Share(shares.Sale), quote.Sale.Euro()),
                costs.Row(Style.Small, "di cui corrispettivi fissi", Share(shares.FixedFee), quote.FixedFee.Euro()),
                costs.Row(Style.Small, "di cui mercato della capacità", Share(shares.Capacity), quote.Capacity.Euro()),
                costs.Row("Spesa per la rete e gli oneri generali di sistema", Share(shares.NetworkAndSystem), (quote.Network + quote.System).Euro()),
                costs.Row(Style.Small, $"di cui componente ASOS ({Share(shares.Asos)} di questa voce)", "", quote.Asos.Euro()),
                costs.Row("Accise", "", quote.Excise.Euro()),
                costs.Row("IVA", "", quote.Vat.Euro()),
                Table.Total("Totale", quote.Total.Euro()),
            ])),
            new Panel("Ipotesi del calcolo", Grid(
                3, Fact("Consumo annuo", terms.AnnualKwh.Kwh()), Fact("Potenza impegnata", $"{terms.Kw.Number()} kW"), Fact("Tipologia di cliente", $"{terms.Use.Name()}, {terms.Voltage.Name()}"),
                Fact("Pagamento", terms.Payment.Name()), Fact("Recapito", terms.Delivery.Name()), Fact("PUN utilizzato", quote.PunMonth?.Written()))),
            Conditions(
                offer.Code, offer.Energy.Bands, offer.Prices(), offer.Charges, offer.PassThrough, offer.Billing, offer.Renewal, offer.Deposit,
                Fact("Perdite di rete", offer.Energy.Losses()), Fact("Piano a rate", offer.Plan?.Written())),
            new Panel("Contatti", Common.Contacts(issuer)),
        ]).ToPdf();

        static string Share(decimal percent) => $"{percent.Fixed(2)}%";
    }

    public static byte[] Offer(Issuer issuer, LocalDate on, OfferSheet sheet)
    {
        var prices = OfferWords.Prices(sheet.Prices.Select(price => (price.Band, Formula.Parse(price.Price))));
        var highest = new Table(("Valore massimo del periodo", 0), ("Mese", 0), ("€/kWh", 80));
        return Paper.Of(issuer, on, ("Scheda dell’offerta", $"Energia elettrica · {on.Written()}"), $"Scheda dell’offerta {sheet.Offer.Id}",
        [
            Panel.Of(Text(sheet.Name, Style.Title, lines: 3)),
            Conditions(sheet.Code, sheet.Bands, prices, sheet.Charges, sheet.PassThrough, sheet.Billing, sheet.Terms, sheet.Deposit, Fact("Venditore", sheet.Supplier)),
            new Panel("Chi può sottoscriverla", Grid(3, Eligibility(sheet.Signing))),
            new Panel("Andamento dell’indice PUN",
            [
                Pictures.Chart([("PUN medio, €/kWh", Ink.Brand)], [.. sheet.Index.Select(month => new Bar(month.Month, month.Pun.F0.Fixed(5), [month.Pun.F0]))]),
                .. highest.With(sheet.Highest.Select(each => highest.Row(each.Band.Name(), each.Month.Written(), each.Pun.Fixed(5)))),
            ]),
            new Panel("Mix energetico", Common.Mix(sheet.FuelMix) is { } mix ? [mix] : []),
            new Panel("Contatti", Common.Contacts(issuer)),
        ]).ToPdf();
    }

    /// <summary>The offer's days for a quote bind only a plan.</summary>
    private static LocalDate? SignBy(Offer offer, LocalDate on) => offer is { Plan: not null, Signing.QuoteDays: { } days } ? on.PlusDays(days) : null;

    private static Panel Conditions(
        string? code, BandScheme bands, string? prices, IEnumerable<Charge> charges, IEnumerable<PassThrough> passed, BillingCycle billing, Renewal renewal, Deposit? deposit, params Piece?[] more) =>
        new("Condizioni economiche, al netto delle imposte", Grid(
            2,
            [
                Fact("Prezzo dell’energia", prices), Fact("Tipologia di prezzo", bands.Name()), .. charges.Select(charge => Fact(charge.Name, charge.Price())),
                Fact("Corrispettivi regolati applicati, oltre a rete e oneri", passed.Written()), Fact("Fatturazione", billing.Written()), Fact("Durata delle condizioni", renewal.Written()),
                Fact("Deposito cauzionale", deposit?.Written()), Fact("Codice offerta", code), .. more,
            ]));

    private static Piece?[] Eligibility(Signing signing) =>
    [
        Fact("Sottoscrivibile dal", signing.From?.Written()),
        Fact("Sottoscrivibile fino al", signing.Until?.Written()),
        Fact("Tipologia di cliente", Any(signing.Uses, use => use switch { Use.OtherUse => "altri usi di una famiglia", Use.Business => "imprese", _ => use.Name() })),
        Fact("Tensione", Any(signing.Voltages, Names.Name)),
        Fact("Attivazione", Any(signing.Activations, kind => kind switch { Activation.Switch => "cambio di venditore", Activation.ChangeOfHolder => "voltura", _ => "nuova attivazione" })),
        Fact("Opzione", Any(signing.Options, option => option == PaymentOption.Instalment ? "a rate" : "a consumo")),
        Fact("Pagamento", Any(signing.Payments, Names.Name)),
        Fact("Recapito", Any(signing.Deliveries, Names.Name)),
        Fact("Categoria catastale", Any(signing.Cadastral, category => category)),
        Fact("Consumo annuo inferiore a", signing.UnderKwh?.Kwh()),
        Fact("Potenza inferiore a", signing.UnderKw is { } kw ? $"{kw.Number()} kW" : null),
        Fact("Esclusi", Any(signing.Excludes, who => who switch { Excluded.PublicBodies => "pubbliche amministrazioni", Excluded.ExistingCustomers => "già clienti", _ => "multisito con altri usi" })),
        Fact("Diritto di ripensamento", signing.CoolingOffDays is { } days ? $"{days} giorni" : null),
    ];

    private static string? Any<T>(IEnumerable<T>? choices, Func<T, string> name) => Italian.Joined(", ", choices?.Select(name) ?? []);
}
