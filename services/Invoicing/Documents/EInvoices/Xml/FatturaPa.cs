using Billing.Invoicing.Common;
using Billing.Pricing;

namespace Billing.Invoicing.Documents.EInvoices.Xml;

/// <summary>A bill as an e-invoice: FatturaPA 1.2.3, format FPR12.</summary>
internal static class FatturaPa
{
    private const string Base36Digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    private const int ProgressiveLength = 5;
    private const int ProgressiveCount = 36 * 36 * 36 * 36 * 36;

    /// <summary>
    /// Why SdI would reject the bill, each cause with SdI's code and the field. It needs no number, and writes no XML.
    /// </summary>
    public static IReadOnlyList<string> Check(BillDocumentData data, EInvoiceSettings settings) =>
        SdiChecks.Check(InvoiceContent.From(data, settings));

    /// <summary>
    /// The file is valid if <see cref="Check"/> and <see cref="FindMistakes"/> find nothing. The same arguments give
    /// the same bytes.
    /// </summary>
    /// <param name="progressive">The 5 characters of the file's name.</param>
    public static byte[] Write(BillDocumentData data, string progressive, EInvoiceSettings settings)
    {
        if (data.Bill.Number is null)
        {
            throw new ArgumentException("The bill has no number yet.", nameof(data));
        }

        var root = InvoiceXml.Build(InvoiceContent.From(data, settings), data, progressive, settings.TaxRegime);
        return XmlText.Bytes(root.Save);
    }

    /// <summary>
    /// 5 characters in base 36. It throws where it would start again, since SdI rejects a name that it has seen.
    /// </summary>
    public static string ToProgressive(int sequence)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(sequence);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(sequence, ProgressiveCount);

        var digits = new char[ProgressiveLength];
        var rest = sequence;
        for (var place = digits.Length - 1; place >= 0; place--)
        {
            digits[place] = Base36Digits[rest % Base36Digits.Length];
            rest /= Base36Digits.Length;
        }

        return new string(digits);
    }

    public static string FileName(string vat, string progressive) => $"IT{vat}_{progressive}.xml";

    /// <summary>What in the supplier's details would have its e-invoices rejected.</summary>
    public static IEnumerable<string> FindMistakes(Issuer issuer)
    {
        List<string> mistakes = [.. SdiChecks.CheckSupplier(Party.From(issuer))];
        if (!string.IsNullOrWhiteSpace(issuer.Iban) && !Ibans.IsValid(issuer.Iban))
        {
            mistakes.Add("00200 IBAN: the supplier's IBAN is not valid");
        }

        return mistakes;
    }
}
