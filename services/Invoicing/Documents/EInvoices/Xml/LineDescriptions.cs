using Billing.Invoicing.Common;

namespace Billing.Invoicing.Documents.EInvoices.Xml;

/// <summary>
/// A line's description and unit, in Italian. A component that is not known here, such as an offer's own charge, goes
/// by the name that it was given.
/// </summary>
internal static class LineDescriptions
{
    /// <summary>The component of the line that stands in when a bill has none.</summary>
    public const string NothingDue = "NOTHING_DUE";

    private const int LongestDescription = 1000;
    private const int LongestUnit = 10;

    /// <summary>It starts with fixed words, so it is never empty whatever an offer calls its charges.</summary>
    public static string Describe(Line line)
    {
        var description = line.Section switch
        {
            Section.Sale => $"Vendita di energia elettrica: {DescribeSale(line.Component)}, {DescribePart(line)}",
            Section.Network => $"Uso della rete elettrica: {DescribeNetwork(line.Component)}, {DescribePart(line)}",
            Section.System => $"Oneri generali di sistema: {line.Component}, {DescribePart(line)}",
            Section.Excise => "Accisa sull'energia elettrica",
            Section.Bonus => DescribeBonus(line.Component),
            Section.Canone => DescribeCanone(line.Component),
            Section.Recalculations => "Ricalcolo di importi già fatturati",
            Section.OfferAdjustment => "Importi collegati all'offerta",
            Section.Other => DescribeItem(line.Component),
            Section.Vat => throw new ArgumentException("An e-invoice has VAT in its summaries only.", nameof(line)),
        };
        return Alphabet.Latin1.Fit(description, LongestDescription);
    }

    /// <returns>Null for an amount that is not counted in anything.</returns>
    public static string? DescribeUnit(Line line)
    {
        if (line.Unit is "month" or "bill")
        {
            return null;
        }

        var unit = line.Unit == "day" ? "giorni" : Alphabet.Ascii.Fit(line.Unit, LongestUnit);
        return unit.Length > 0 ? unit : null;
    }

    private static string DescribeSale(string component) =>
        component switch
        {
            "ENERGY" => "energia",
            "LOSSES" => "perdite di rete",
            "DISPATCHING" => "dispacciamento",
            "CAPACITY" => "mercato della capacità",
            "DISPBT" => "componente di dispacciamento DISPbt",
            _ => component,
        };

    private static string DescribeNetwork(string component) =>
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

    /// <summary>Which part of its component the line is: a band, or else a quota.</summary>
    private static string DescribePart(Line line)
    {
        if (line.Band is { } band and not Band.F0)
        {
            return $"fascia {band.Word()}";
        }

        return line.Quota switch
        {
            Quota.Energy => "quota consumi",
            Quota.Power => "quota potenza",
            Quota.Fixed or Quota.Monthly or Quota.Ratio => "quota fissa",
        };
    }

    private static string DescribeBonus(string component) =>
        component.StartsWith("BONUS_HEALTH", StringComparison.Ordinal)
            ? "Bonus sociale per disagio fisico"
            : "Bonus sociale per disagio economico";

    private static string DescribeCanone(string component)
    {
        const string Canone = "Canone di abbonamento alla televisione per uso privato";
        return component == "RECALCULATION" ? $"{Canone}: ricalcolo" : Canone;
    }

    private static string DescribeItem(string component) =>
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
