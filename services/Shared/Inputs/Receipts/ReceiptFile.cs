using Billing.Inputs.Bank;
using Billing.Inputs.Values;
using Billing.Inputs.Xml;

namespace Billing.Inputs.Receipts;

/// <summary>SdI's receipts, under the names of both its schemas. The signature is passed over, not verified.</summary>
internal static class ReceiptFile
{
    private const int MostFields = 50;
    private const int LongestId = 50;
    private const string SignedFileEnding = ".p7m";

    private static readonly Dictionary<string, ReceiptKind> Kinds = new()
    {
        ["RicevutaConsegna"] = ReceiptKind.Delivered,
        ["RicevutaImpossibilitaRecapito"] = ReceiptKind.NotDelivered,
        ["NotificaMancataConsegna"] = ReceiptKind.NotDelivered,
        ["RicevutaScarto"] = ReceiptKind.Rejected,
        ["NotificaScarto"] = ReceiptKind.Rejected,
    };

    /// <summary>They are recognised only so that a refusal can say what they are.</summary>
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
    public static FileContent Read(ReadContext context)
    {
        using var xml = new XmlBlocks(context.File.Content);
        var root = xml.ReadRoot();
        if (!Kinds.TryGetValue(root.Name, out var kind))
        {
            var actual = OtherMessages.GetValueOrDefault(root.Name, "no receipt");
            throw new RefusalException(
                $"this is {actual}: of SdI's messages, only the receipts RC, MC and NS are read"
            );
        }

        var receipt = root with { Children = [.. xml.ReadBlocks().Take(MostFields)] };
        if (xml.Break is { } refusal)
        {
            throw refusal;
        }

        return new ReceiptContent(ReadReceipt(receipt, kind));
    }

    private static SdiReceipt ReadReceipt(Element receipt, ReceiptKind kind)
    {
        var fileName = ReadId(receipt.Required("NomeFile"));
        var day = FindDay(receipt);
        var sdiId = ReadId(receipt.Required("IdentificativoSdI"));
        var errors = receipt.At("ListaErrori").ChildrenNamed("Errore").Select(DescribeError);
        return new SdiReceipt(WithoutSignedEnding(fileName), kind, sdiId, day.ToIsoDay(), [.. errors]);
    }

    /// <summary>The day of delivery, or of being put at the customer's disposal, or else of arrival at SdI.</summary>
    private static Field FindDay(Element receipt) =>
        receipt.Optional("DataOraConsegna")
        ?? receipt.Optional("DataMessaADisposizione")
        ?? receipt.Required("DataOraRicezione");

    private static string ReadId(Field field) =>
        Printable.IsPrintable(field.Text, LongestId)
            ? field.Text
            : throw field.Refusal("is not up to 50 printable characters");

    private static string WithoutSignedEnding(string fileName) =>
        fileName.EndsWith(SignedFileEnding, StringComparison.OrdinalIgnoreCase)
            ? fileName[..^SignedFileEnding.Length]
            : fileName;

    private static string DescribeError(Element error) =>
        $"{error.TextAt("Codice")} {error.TextAt("Descrizione")}".Trim();
}
