using Billing.Pdf.Layout;
using Billing.Pdf.Output;
using Billing.Pdf.Words;
using Billing.Pricing;
using Billing.Pricing.Offers;
using Billing.Pricing.Quotes;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Pdf;

/// <summary>What a customer reads before signing.</summary>
public static class SalesDocuments
{
    public static byte[] RenderQuote(Issuer issuer, string id, Offer offer, Quote quote)
    {
        var (terms, shares, costs) = (
            quote.Terms,
            quote.Shares,
            new Table(("Voce", 0), ("Quota prima delle imposte", 110), ("All’anno", 90))
        );
        return LaidOutDocument
            .LayOut(
                issuer,
                quote.On,
                ("Preventivo", "Energia elettrica · mercato libero"),
                $"Preventivo {id}",
                [
                    Panel.Unframed([
                        Text(offer.Name, Style.Title, lines: 3),
                        .. Grid(
                            3,
                            Fact("Preventivo", id),
                            Fact("Data", quote.On.InItalian()),
                            Fact("Da sottoscrivere entro il", SignBy(offer, quote.On)?.InItalian())
                        ),
                    ]),
                    Panel.Unframed(
                        Headline(
                            "Spesa annua stimata",
                            quote.Total.AsEuro(),
                            quote.Instalment is null ? "In media al mese" : "Rata mensile",
                            (quote.Instalment ?? quote.Monthly).AsEuro(),
                            "Imposte incluse. È una stima: la spesa effettiva dipende dai consumi e dai corrispettivi in vigore.",
                            quote.Canone == 0
                                ? null
                                : $"Il canone TV, di {quote.Canone.AsEuro()} all’anno, non è nella spesa stimata{(offer.Plan is { IncludesCanone: true } ? ", ma è compreso nella rata" : "")}."
                        )
                    ),
                    new Panel(
                        "Come si forma la spesa",
                        costs.With([
                            costs.Row(
                                "Spesa per la vendita di energia elettrica",
                                Share(shares.Sale),
                                quote.Sale.AsEuro()
                            ),
                            costs.Row(
                                Style.Small,
                                "di cui corrispettivi fissi",
                                Share(shares.FixedFee),
                                quote.FixedFee.AsEuro()
                            ),
                            costs.Row(
                                Style.Small,
                                "di cui mercato della capacità",
                                Share(shares.Capacity),
                                quote.Capacity.AsEuro()
                            ),
                            costs.Row(
                                "Spesa per la rete e gli oneri generali di sistema",
                                Share(shares.NetworkAndSystem),
                                (quote.Network + quote.System).AsEuro()
                            ),
                            costs.Row(
                                Style.Small,
                                $"di cui componente ASOS ({Share(shares.Asos)} di questa voce)",
                                "",
                                quote.Asos.AsEuro()
                            ),
                            costs.Row("Accise", "", quote.Excise.AsEuro()),
                            costs.Row("IVA", "", quote.Vat.AsEuro()),
                            Table.Total("Totale", quote.Total.AsEuro()),
                        ])
                    ),
                    new Panel(
                        "Ipotesi del calcolo",
                        Grid(
                            3,
                            Fact("Consumo annuo", terms.AnnualKwh.AsKwh()),
                            Fact("Potenza impegnata", $"{terms.Kw.AsNumber()} kW"),
                            Fact("Tipologia di cliente", $"{terms.Use.InItalian()}, {terms.Voltage.InItalian()}"),
                            Fact("Pagamento", terms.Payment.InItalian()),
                            Fact("Recapito", terms.Delivery.InItalian()),
                            Fact("PUN utilizzato", quote.PunMonth?.InItalian())
                        )
                    ),
                    Conditions(
                        offer.Code,
                        offer.Energy.Bands,
                        offer.Prices(),
                        offer.Charges,
                        offer.PassThrough,
                        offer.Billing,
                        offer.Renewal,
                        offer.Deposit,
                        Fact("Perdite di rete", offer.Energy.Losses()),
                        Fact("Piano a rate", offer.Plan?.InItalian())
                    ),
                    new Panel("Contatti", CommonSections.Contacts(issuer)),
                ]
            )
            .ToPdf();

        static string Share(decimal percent) => $"{percent.WithDecimals(2)}%";
    }

    public static byte[] RenderOfferSheet(Issuer issuer, LocalDate on, OfferSheet sheet)
    {
        var prices = OfferWords.Prices(sheet.Prices.Select(price => (price.Band, Formula.Parse(price.Price))));
        var highest = new Table(("Valore massimo del periodo", 0), ("Mese", 0), ("€/kWh", 80));
        return LaidOutDocument
            .LayOut(
                issuer,
                on,
                ("Scheda dell’offerta", $"Energia elettrica · {on.InItalian()}"),
                $"Scheda dell’offerta {sheet.Offer.Id}",
                [
                    Panel.Unframed(Text(sheet.Name, Style.Title, lines: 3)),
                    Conditions(
                        sheet.Code,
                        sheet.Bands,
                        prices,
                        sheet.Charges,
                        sheet.PassThrough,
                        sheet.Billing,
                        sheet.Terms,
                        sheet.Deposit,
                        Fact("Venditore", sheet.Supplier)
                    ),
                    new Panel("Chi può sottoscriverla", Grid(3, Eligibility(sheet.Signing))),
                    new Panel(
                        "Andamento dell’indice PUN",
                        [
                            Pictures.Chart(
                                [("PUN medio, €/kWh", Ink.Brand)],
                                [
                                    .. sheet.Index.Select(month => new Bar(
                                        month.Month,
                                        month.Pun.F0.WithDecimals(5),
                                        [month.Pun.F0]
                                    )),
                                ]
                            ),
                            .. highest.With(
                                sheet.Highest.Select(each =>
                                    highest.Row(each.Band.InItalian(), each.Month.InItalian(), each.Pun.WithDecimals(5))
                                )
                            ),
                        ]
                    ),
                    new Panel("Mix energetico", CommonSections.Mix(sheet.FuelMix) is { } mix ? [mix] : []),
                    new Panel("Contatti", CommonSections.Contacts(issuer)),
                ]
            )
            .ToPdf();
    }

    /// <summary>The offer's days for a quote bind only a plan.</summary>
    private static LocalDate? SignBy(Offer offer, LocalDate on) =>
        offer is { Plan: not null, Signing.QuoteDays: { } days } ? on.PlusDays(days) : null;

    private static Panel Conditions(
        string? code,
        BandScheme bands,
        string? prices,
        IEnumerable<Charge> charges,
        IEnumerable<PassThrough> passed,
        BillingCycle billing,
        Renewal renewal,
        Deposit? deposit,
        params Piece?[] more
    ) =>
        new(
            "Condizioni economiche, al netto delle imposte",
            Grid(
                2,
                [
                    Fact("Prezzo dell’energia", prices),
                    Fact("Tipologia di prezzo", bands.InItalian()),
                    .. charges.Select(charge => Fact(charge.Name, charge.Price())),
                    Fact("Corrispettivi regolati applicati, oltre a rete e oneri", passed.InItalian()),
                    Fact("Fatturazione", billing.InItalian()),
                    Fact("Durata delle condizioni", renewal.InItalian()),
                    Fact("Deposito cauzionale", deposit?.InItalian()),
                    Fact("Codice offerta", code),
                    .. more,
                ]
            )
        );

    private static Piece?[] Eligibility(Signing signing) =>
        [
            Fact("Sottoscrivibile dal", signing.From?.InItalian()),
            Fact("Sottoscrivibile fino al", signing.Until?.InItalian()),
            Fact("Tipologia di cliente", Any(signing.Uses, use => use switch
                    {
                        Use.OtherUse => "altri usi di una famiglia",
                        Use.Business => "imprese",
                        _ => use.InItalian(),
                    })),
            Fact("Tensione", Any(signing.Voltages, ItalianNames.InItalian)),
            Fact("Attivazione", Any(signing.Activations, kind => kind switch
                    {
                        Activation.Switch => "cambio di venditore",
                        Activation.ChangeOfHolder => "voltura",
                        _ => "nuova attivazione",
                    })),
            Fact(
                "Opzione",
                Any(signing.Options, option => option == PaymentOption.Instalment ? "a rate" : "a consumo")
            ),
            Fact("Pagamento", Any(signing.Payments, ItalianNames.InItalian)),
            Fact("Recapito", Any(signing.Deliveries, ItalianNames.InItalian)),
            Fact("Categoria catastale", Any(signing.Cadastral, category => category)),
            Fact("Consumo annuo inferiore a", signing.UnderKwh?.AsKwh()),
            Fact("Potenza inferiore a", signing.UnderKw is { } kw ? $"{kw.AsNumber()} kW" : null),
            Fact("Esclusi", Any(signing.Excludes, who => who switch
                    {
                        Excluded.PublicBodies => "pubbliche amministrazioni",
                        Excluded.ExistingCustomers => "già clienti",
                        _ => "multisito con altri usi",
                    })),
            Fact("Diritto di ripensamento", signing.CoolingOffDays is { } days ? $"{days} giorni" : null),
        ];

    private static string? Any<T>(IEnumerable<T>? choices, Func<T, string> name) =>
        Italian.JoinGiven(", ", choices?.Select(name) ?? []);
}
