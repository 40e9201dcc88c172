using Billing.Pdf.Words;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>What the PDF calls a bill's lines and its sections.</summary>
internal static class LineWords
{
    public static string NameLine(Line line)
    {
        var component = ItalianNames.Component(line.Component);
        return line.Band is null or Band.F0 ? component : $"{component} {line.Band}";
    }

    public static string NameSection(Section section, LegalNotices notices) =>
        section switch
        {
            Section.Sale => "Spesa per la vendita di energia elettrica",
            Section.Network => "Spesa per la tariffa per l’uso della rete elettrica",
            Section.System => "Spesa per gli oneri generali di sistema",
            Section.Excise => "Accise",
            Section.Bonus => "Bonus sociale",
            Section.Canone => notices.Canone,
            Section.Recalculations => "Ricalcoli",
            Section.Other => "Altre partite",
            Section.OfferAdjustment => "Importi collegati all’offerta",
            Section.Vat => "IVA",
        };

    public static string DescribeQuantity(Line line)
    {
        var unit = line.Unit switch
        {
            "day" when line.Quantity == 1 => "giorno",
            "day" => "giorni",
            "kvarh" => "kVARh",
            _ => line.Unit,
        };
        return $"{line.Quantity.AsNumber()} {unit}";
    }
}
