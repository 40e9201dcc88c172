using Billing.Invoicing.Documents.EInvoices.Xml;

namespace Billing.Invoicing.Documents.EInvoices;

/// <summary>An e-invoice that is written, and not yet stored.</summary>
internal sealed record EInvoiceFile(string Name, string BillNumber, int Sequence, byte[] Xml)
{
    public SdiHold? Hold { get; init; }

    /// <param name="sequence">From the <see cref="EInvoiceCounter"/>.</param>
    /// <param name="corrected">The e-invoices of the bill that it corrects, if any, by that bill's number.</param>
    public static EInvoiceFile Write(
        BillDocumentData data,
        int sequence,
        EInvoiceSettings settings,
        ILookup<string, EInvoice> corrected
    )
    {
        if (data.Bill.Corrects is not { } earlier)
        {
            return Write(data, sequence, settings);
        }

        var exchange = new SdiExchange(corrected[earlier.Number]);
        var file = Write(exchange.AdaptCorrection(data), sequence, settings);
        return data.Bill.Cancellation is null ? file : file with { Hold = exchange.HoldOnCreditNote };
    }

    public EInvoice ToRecord(LocalDate made, string sha256) =>
        new(Name, BillNumber, Sequence, made, sha256) { Hold = Hold };

    private static EInvoiceFile Write(BillDocumentData data, int sequence, EInvoiceSettings settings)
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
}
