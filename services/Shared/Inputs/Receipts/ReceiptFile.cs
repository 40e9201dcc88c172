using Billing.Inputs.Bank;
using Billing.Inputs.Values;
using Billing.Inputs.Xml;

namespace Billing.Inputs.Receipts;

/// <summary>SdI's receipts, under the names of both its schemas. The signature is passed over, not verified.</summary>
internal static class ReceiptFile
{
    private const int MostFields = 50;

    private static readonly Dictionary<string, ReceiptKind> Kinds = new()
    {
        ["RicevutaConsegna"] = ReceiptKind.Delivered,
        ["RicevutaImpossibilitaRecapito"] = ReceiptKind.NotDelivered,
        ["NotificaMancataConsegna"] = ReceiptKind.NotDelivered,
        ["RicevutaScarto"] = ReceiptKind.Rejected,
        ["NotificaScarto"] = ReceiptKind.Rejected,
    };

    private static readonly Dictionary<string, string> OtherMessages = new()
    {
        ["NotificaEsito"] = "a public body's answer to an invoice (NE)",
        ["NotificaEsitoCommittente"] = "a public body's answer to an invoice (EC)",
        ["ScartoEsitoCommittente"] = "the rejection of a public body's answer (SE)",
        ["NotificaDecorrenzaTermini"] = "a notice that a public body's time to answer has run out (DT)",
        ["AttestazioneTrasmissioneFattura"] = "a certificate that an invoice could not reach a public body (AT)",
        ["MetadatiInvioFile"] = "the metadata of an invoice that was received (MT)",
        ["FileMetadati"] = "the metadata of an invoice that was received (MT)",
    };

    public static bool IsFromSdi(string root) => Kinds.ContainsKey(root) || OtherMessages.ContainsKey(root);

    /// <summary>A receipt is one row, so any damage refuses all of it.</summary>
    public static FileContent Read(ReadContext intake)
    {
        using var xml = new XmlBlocks(intake.File.Content);
        var root = xml.ReadRoot();
        if (!Kinds.TryGetValue(root.Name, out var kind))
        {
            throw new RefusalException(
                $"this is {OtherMessages.GetValueOrDefault(root.Name, "no receipt")}: of SdI's messages, only the receipts RC, MC and NS are read"
            );
        }

        var receipt = root with { Children = [.. xml.ReadBlocks().Take(MostFields)] };
        return xml.Break is { } refusal ? throw refusal : new ReceiptContent(ReceiptOf(receipt, kind));
    }

    /// <summary>
    /// Its day is that of delivery, or of being put at the customer's disposal, or else of arrival at SdI.
    /// </summary>
    private static SdiReceipt ReceiptOf(Element receipt, ReceiptKind kind)
    {
        var name = Id(receipt.Required("NomeFile"));
        var day = receipt.Optional("DataOraConsegna")
            ?? receipt.Optional("DataMessaADisposizione")
            ?? receipt.Required("DataOraRicezione");
        return new SdiReceipt(
            name.EndsWith(".p7m", StringComparison.OrdinalIgnoreCase) ? name[..^4] : name,
            kind,
            Id(receipt.Required("IdentificativoSdI")),
            day.IsoDay(),
            [
                .. receipt
                    .At("ListaErrori")
                    .All("Errore")
                    .Select(error => $"{error.TextAt("Codice")} {error.TextAt("Descrizione")}".Trim()),
            ]
        );
    }

    private static string Id(Field field) =>
        field.Text.Length <= 50 && Printable.IsPrintable(field.Text)
            ? field.Text
            : throw field.Refusal("is not up to 50 printable characters");
}
