using Billing.Invoicing.Common;
using Billing.Pricing;

namespace Billing.Invoicing.Documents.EInvoices.Xml;

/// <summary>A bill as an e-invoice: FatturaPA 1.2.3, format FPR12.</summary>
internal static class FatturaPa
{
    private const string Digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    private const int Progressives = 36 * 36 * 36 * 36 * 36;

    /// <summary>
    /// Why SdI would reject the bill, each cause with SdI's code and the field. It needs no number, and writes no XML.
    /// </summary>
    public static IReadOnlyList<string> Check(BillDocumentData dossier, EInvoiceSettings settings) =>
        SdiChecks.Check(InvoiceContent.From(dossier, settings));

    /// <summary>
    /// The file is valid if <see cref="Check"/> and <see cref="FindMistakes"/> find nothing. The same arguments give
    /// the same bytes.
    /// </summary>
    /// <param name="progressive">The 5 characters of the file's name.</param>
    public static byte[] Write(BillDocumentData dossier, string progressive, EInvoiceSettings settings) =>
        dossier.Bill.Number is null
            ? throw new ArgumentException("The bill has no number yet.", nameof(dossier))
            : XmlText.Bytes(
                InvoiceXml.Build(InvoiceContent.From(dossier, settings), dossier, progressive, settings.TaxRegime).Save
            );

    /// <summary>
    /// 5 characters in base 36. It throws where it would start again, since SdI rejects a name that it has seen.
    /// </summary>
    public static string ToProgressive(int n)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(n);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(n, Progressives);
        return string.Create(5, n, (text, rest) =>
        {
            for (var place = text.Length - 1; place >= 0; place--, rest /= Digits.Length)
            {
                text[place] = Digits[rest % Digits.Length];
            }
        });
    }

    public static string FileName(string vat, string progressive) => $"IT{vat}_{progressive}.xml";

    /// <summary>What in the supplier's details would have its e-invoices rejected.</summary>
    public static IEnumerable<string> FindMistakes(Issuer issuer) =>
        SdiChecks
            .OfSupplier(Party.From(issuer))
            .Concat(
                string.IsNullOrWhiteSpace(issuer.Iban) || Ibans.IsValid(issuer.Iban)
                    ? []
                    : ["00200 IBAN: the supplier's IBAN is not valid"]
            );
}
