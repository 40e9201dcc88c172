using System.Xml.Linq;
using Billing.Inputs;
using Billing.Invoicing.Documents.EInvoices.Xml;

namespace Billing.Invoicing.Documents.EInvoices;

/// <summary>A rejection for the customer's tax code or VAT number, which the same file would meet again.</summary>
internal static class CodeRejections
{
    private static readonly string[] Codes = ["00305", "00306", "00324"];

    /// <returns>SdI's code, or null if the receipt has no such error.</returns>
    public static string? FindIn(SdiReceipt receipt) =>
        Codes.FirstOrDefault(code => receipt.Errors.Any(error => error.StartsWith(code, StringComparison.Ordinal)));

    /// <returns>Null if the customer has changed since the file was written.</returns>
    public static string? CheckChanged(string code, byte[] rejectedXml, Party customer)
    {
        if (ReadCustomer(rejectedXml) != customer)
        {
            return null;
        }

        return $"SdI rejected the customer's tax code or VAT number ({code}), and nothing has changed since: "
            + "correct it first, or send with unchanged=true if it is right";
    }

    private static Party ReadCustomer(byte[] xml)
    {
        using var stream = new MemoryStream(xml);
        var customer = XDocument.Load(stream).Descendants("CessionarioCommittente").Single();
        return new Party(
            Find("Denominazione") ?? "",
            Find("IdCodice"),
            Find("CodiceFiscale"),
            Find("Indirizzo") ?? "",
            Find("CAP") ?? "",
            Find("Comune") ?? "",
            Find("Provincia")
        );

        string? Find(string tag) => customer.Descendants(tag).FirstOrDefault()?.Value;
    }
}
