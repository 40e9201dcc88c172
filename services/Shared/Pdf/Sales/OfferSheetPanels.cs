using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using Billing.Pricing.Offers;
using Billing.Pricing.Quotes;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Pdf.Sales;

/// <summary>An offer's summary sheet: its conditions, who may sign it, and how its index has moved.</summary>
internal static class OfferSheetPanels
{
    private const int PunDecimals = 5;

    private static readonly BarChart PunChart = new(new ChartSeries("PUN medio, €/kWh", Ink.Brand));
    private static readonly Table HighestPunTable = new(
        new("Valore massimo del periodo"),
        new("Mese"),
        new("€/kWh", 80)
    );

    public static Panel[] Build(Offer offer, OfferSheet sheet) =>
        [
            Panel.Unframed(Text(sheet.Name, Style.Title, lines: 3)),
            OfferConditions.Build(offer, Fact("Venditore", sheet.Supplier)),
            new Panel("Chi può sottoscriverla", Grid(columns: 3, Eligibility(sheet.Signing))),
            new Panel("Andamento dell’indice PUN", PunHistory(sheet)),
            new Panel("Mix energetico", [CommonSections.FuelShares(sheet.FuelMix)]),
        ];

    private static Piece?[] PunHistory(OfferSheet sheet)
    {
        var bars = sheet.Index.Select(month => new Bar(
            month.Month,
            month.Pun.F0.WithDecimals(PunDecimals),
            [month.Pun.F0]
        ));
        var highestRows = sheet.Highest.Select(highest =>
            HighestPunTable.Row(
                highest.Band.InItalian(),
                highest.Month.InItalian(),
                highest.Pun.WithDecimals(PunDecimals)
            )
        );
        return [PunChart.Draw([.. bars]), .. HighestPunTable.WithHead(highestRows)];
    }

    private static Piece?[] Eligibility(Signing signing) =>
        [
            Fact("Sottoscrivibile dal", signing.From?.InItalian()),
            Fact("Sottoscrivibile fino al", signing.Until?.InItalian()),
            Choices("Tipologia di cliente", signing.Uses?.Select(DescribeUse)),
            Choices("Tensione", signing.Voltages?.Select(ItalianNames.InItalian)),
            Choices("Attivazione", signing.Activations?.Select(ItalianNames.InItalian)),
            Choices("Opzione", signing.Options?.Select(ItalianNames.InItalian)),
            Choices("Pagamento", signing.Payments?.Select(ItalianNames.InItalian)),
            Choices("Recapito", signing.Deliveries?.Select(ItalianNames.InItalian)),
            Choices("Categoria catastale", signing.Cadastral),
            Fact("Consumo annuo inferiore a", signing.UnderKwh?.AsKwh()),
            Fact("Potenza inferiore a", signing.UnderKw?.AsKw()),
            Choices("Esclusi", signing.Excludes?.Select(ItalianNames.InItalian)),
            Fact("Diritto di ripensamento", signing.CoolingOffDays is { } days ? $"{days} giorni" : null),
        ];

    private static Piece? Choices(string name, IEnumerable<string>? choices) =>
        Fact(name, Italian.JoinGiven(", ", choices ?? []));

    /// <summary>A sheet tells apart the two uses that a bill calls "altri usi".</summary>
    private static string DescribeUse(Use use) =>
        use switch
        {
            Use.Resident or Use.NonResident => use.InItalian(),
            Use.OtherUse => "altri usi di una famiglia",
            Use.Business => "imprese",
        };
}
