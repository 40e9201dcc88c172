using System.Xml.Linq;

namespace Billing.Cli.Simulation.MadeUp;

/// <summary>Made-up answers to e-invoices that never left.</summary>
internal static class SdiReceipts
{
    private static readonly XNamespace Messages =
        "http://ivaservizi.agenziaentrate.gov.it/docs/xsd/fattura/messaggi/v1.0";

    public static string Delivered(int id, string file, LocalDate day) =>
        Receipt("RicevutaConsegna", id, file, day, new XElement("DataOraConsegna", $"{day.Iso()}T09:00:00"));

    public static string Rejected(int id, string file, LocalDate day, string code, string description)
    {
        var error = new XElement("Errore", new XElement("Codice", code), new XElement("Descrizione", description));
        return Receipt("RicevutaScarto", id, file, day, new XElement("ListaErrori", error));
    }

    private static string Receipt(string root, int id, string file, LocalDate day, XElement outcome) =>
        new XElement(
            Messages + root,
            new XElement("IdentificativoSdI", id),
            new XElement("NomeFile", file),
            new XElement("DataOraRicezione", $"{day.Iso()}T08:00:00"),
            outcome
        ).ToString();
}
