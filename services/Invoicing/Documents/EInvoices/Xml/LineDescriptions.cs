using Billing.Invoicing.Common;

namespace Billing.Invoicing.Documents.EInvoices.Xml;

/// <summary>A line's description and unit, in Italian.</summary>
internal static class LineDescriptions
{
    public const string NothingDue = "NOTHING_DUE";

    /// <summary>It starts with fixed words, so it is never empty whatever an offer calls its charges.</summary>
    public static string Describe(Line line) =>
        Alphabet.Latin1.Fit(
            line.Section switch
            {
                Section.Sale => $"Vendita di energia elettrica: {Sale(line.Component)}{Detail(line)}",
                Section.Network => $"Uso della rete elettrica: {Network(line.Component)}{Detail(line)}",
                Section.System => $"Oneri generali di sistema: {line.Component}{Detail(line)}",
                Section.Excise => "Accisa sull'energia elettrica",
                Section.Bonus => line.Component.StartsWith("BONUS_HEALTH", StringComparison.Ordinal)
                    ? "Bonus sociale per disagio fisico"
                    : "Bonus sociale per disagio economico",
                Section.Canone =>
                    $"Canone di abbonamento alla televisione per uso privato{(line.Component == "RECALCULATION" ? ": ricalcolo" : "")}",
                Section.Recalculations => "Ricalcolo di importi già fatturati",
                Section.OfferAdjustment => "Importi collegati all'offerta",
                _ => Item(line.Component),
            },
            1000
        );

    /// <returns>Null for an amount that is not counted in anything.</returns>
    public static string? UnitOf(Line line) =>
        line.Unit switch
        {
            "day" => "giorni",
            "month" or "bill" => null,
            _ => Alphabet.Ascii.Fit(line.Unit, 10) is { Length: > 0 } unit ? unit : null,
        };

    private static string Sale(string component) =>
        component switch
        {
            "ENERGY" => "energia",
            "LOSSES" => "perdite di rete",
            "DISPATCHING" => "dispacciamento",
            "CAPACITY" => "mercato della capacità",
            "DISPBT" => "componente di dispacciamento DISPbt",
            _ => component,
        };

    private static string Network(string component) =>
        component switch
        {
            "SIGMA1" or "SIGMA2" or "SIGMA3" => "trasporto e gestione del contatore",
            "DIS" => "distribuzione",
            "TRAS" => "trasmissione",
            "MIS" => "misura",
            "REACTIVE_33_75" => "energia reattiva tra il 33% e il 75% dell'attiva",
            "REACTIVE_OVER_75" => "energia reattiva oltre il 75% dell'attiva",
            _ => component,
        };

    private static string Detail(Line line) =>
        line switch
        {
            { Band: { } band and not Band.F0 } => $", fascia {band.Word()}",
            { Quota: Quota.Energy } => ", quota consumi",
            { Quota: Quota.Power } => ", quota potenza",
            _ => ", quota fissa",
        };

    private static string Item(string component) =>
        component switch
        {
            "DISTRIBUTOR_WORK" => "Prestazione del distributore",
            "HANDLING_FEE" => "Contributo per la gestione della pratica",
            "INDEMNITY" => "Indennizzo automatico",
            "CMOR" => "Corrispettivo Cmor",
            "CHARGE" => "Altro addebito",
            "CREDIT" => "Altro accredito",
            "DEPOSIT" => "Deposito cauzionale",
            "DEPOSIT_RETURN" => "Restituzione del deposito cauzionale",
            "DEPOSIT_INTEREST" => "Interessi sul deposito cauzionale",
            "GUARANTEES" => "Garanzie di origine",
            "LATE_INTEREST" => "Interessi di mora",
            "BANK_FEE" => "Spese bancarie per addebito insoluto",
            NothingDue => "Nessun importo da fatturare",
            _ => $"Altre partite: {component}",
        };
}
