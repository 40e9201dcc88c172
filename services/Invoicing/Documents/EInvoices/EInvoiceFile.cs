using Billing.Invoicing.Documents.EInvoices.Xml;

namespace Billing.Invoicing.Documents.EInvoices;

/// <summary>An e-invoice that is written, and not yet stored.</summary>
internal sealed record EInvoiceFile(string Name, string BillNumber, int Sequence, byte[] Xml)
{
    /// <param name="sequence">From the <see cref="EInvoiceCounter"/>.</param>
    public static EInvoiceFile Write(BillDocumentData data, int sequence, EInvoiceSettings settings)
    {
        var progressive = FatturaPa.ToProgressive(sequence);
        var xml = FatturaPa.Write(data, progressive, settings);
        return new EInvoiceFile(
            FatturaPa.FileName(data.Issuer.Vat, progressive),
            data.Bill.RequiredNumber,
            sequence,
            xml
        );
    }

    public EInvoice ToRecord(LocalDate made, string sha256) => new(Name, BillNumber, Sequence, made, sha256);
}
