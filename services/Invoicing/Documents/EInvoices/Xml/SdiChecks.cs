using Billing.Inputs;

namespace Billing.Invoicing.Documents.EInvoices.Xml;

/// <summary>
/// The checks of SdI that need no registry and that an <see cref="InvoiceContent"/> can fail. 00200 is SdI's code for a
/// breach of the schema.
/// </summary>
internal static class SdiChecks
{
    private const decimal Cent = 0.01m;
    private const decimal AmountLimit = 100_000_000_000;
    private const decimal QuantityLimit = 1_000_000_000_000;
    private const int MostLines = 9999;

    public static List<string> Check(InvoiceContent invoice) =>
        [
            .. OfSupplier(invoice.Supplier),
            .. OfCustomer(invoice),
            .. OfDocument(invoice),
            .. OfLines(invoice.Lines),
            .. invoice.Summaries.SelectMany(summary => OfSummary(summary, invoice.Lines)),
        ];

    public static IEnumerable<string> OfSupplier(Party supplier) =>
        Failed(
                (
                    supplier.Vat is { } vat && VatNumbers.IsValid(vat),
                    "00301 CedentePrestatore/IdCodice: the supplier's VAT number is not valid"
                )
            )
            .Concat(OfParty(supplier, "CedentePrestatore", "supplier"));

    private static IEnumerable<string> OfCustomer(InvoiceContent invoice)
    {
        var (customer, code) = (invoice.Customer, invoice.Recipient);
        return Failed(
                (
                    (customer.Vat ?? customer.TaxCode) is not null,
                    "00417 CessionarioCommittente: the customer has neither a VAT number nor a tax code"
                ),
                (
                    customer.Vat is null || VatNumbers.IsValid(customer.Vat),
                    "00305 CessionarioCommittente/IdCodice: the customer's VAT number is not valid"
                ),
                (
                    customer.TaxCode is null || Identifiers.IsTaxCode(customer.TaxCode),
                    "00306 CessionarioCommittente/CodiceFiscale: the customer's tax code is not valid"
                ),
                (
                    invoice.IsCredit || (customer.Vat ?? customer.TaxCode) != invoice.Supplier.Vat,
                    "00471 CessionarioCommittente: the customer is the supplier itself"
                ),
                (
                    code.Length != 6,
                    "00427 CodiceDestinatario: a code of 6 characters is a public body's, and FPR12 needs one of 7"
                ),
                (
                    code.Length is 6 or 7 && code.All(char.IsAsciiLetterOrDigit),
                    "00200 CodiceDestinatario: the customer's SdI code must be 7 letters or digits"
                ),
                (code != "XXXXXXX", "00313 CodiceDestinatario: XXXXXXX is only for customers abroad")
            )
            .Concat(OfParty(customer, "CessionarioCommittente", "customer"));
    }

    private static IEnumerable<string> OfParty(Party party, string element, string who) =>
        Failed(
                (party.Name != "", "Denominazione: nothing of the {0}'s name can be written in Latin letters"),
                (party.Address != "", "Indirizzo: nothing of the {0}'s address can be written in Latin letters"),
                (party.City != "", "Comune: nothing of the {0}'s city can be written in Latin letters"),
                (
                    party.Postcode.Length == 5 && party.Postcode.All(char.IsAsciiDigit),
                    "CAP: the {0}'s postcode must be 5 digits"
                )
            )
            .Select(cause => $"00200 {element}/{cause.Replace("{0}", who, StringComparison.Ordinal)}");

    private static IEnumerable<string> OfDocument(InvoiceContent invoice) =>
        Failed(
            (
                invoice.Bill.Corrects is null || invoice.Bill.Corrects.Issued <= invoice.Bill.Issued,
                "00418 Data: the document is dated before the one that it corrects"
            ),
            (invoice.Lines.Count <= MostLines, "00200 NumeroLinea: the document has more than 9,999 lines"),
            (
                Fits(invoice.Total) && Fits(invoice.Bill.Due),
                "00200 ImportoTotaleDocumento: the total has more than 11 digits"
            ),
            (
                invoice.Summaries.Sum(summary => summary.Taxable + summary.Vat) == invoice.Total,
                "00422 ImportoTotaleDocumento: the summaries do not add up to the bill's total and canone"
            )
        );

    private static IEnumerable<string> OfLines(IReadOnlyList<InvoiceLine> lines)
    {
        for (var index = 0; index < lines.Count; index++)
        {
            var line = lines[index];
            if (line.Quantity >= QuantityLimit || !Fits(line.UnitPrice) || !Fits(line.Total))
            {
                yield return $"00200 DettaglioLinee: a number of line {index + 1} has too many digits";
            }
            else if (Math.Abs((line.Quantity * line.UnitPrice) - line.Total) >= Cent)
            {
                yield return $"00423 PrezzoTotale: line {index + 1} is {line.Total.Plain()}, which is not {line.Quantity.Plain()} x {line.UnitPrice.Plain()}";
            }
        }
    }

    private static IEnumerable<string> OfSummary(VatSummary summary, IReadOnlyList<InvoiceLine> lines)
    {
        var percent = summary.Rate * 100;
        return Failed(
                (percent != 0 || summary.Natura is not null, "00400 Natura: a line inside VAT needs a rate above zero"),
                (percent is 0 or >= 1, "00424 AliquotaIVA: the rate is below 1%"),
                (
                    percent <= 100 && decimal.IsInteger(percent * 100),
                    "00200 AliquotaIVA: the rate is above 100%, or has more than 2 decimals"
                ),
                (Fits(summary.Taxable), "00200 ImponibileImporto: the amount has more than 11 digits"),
                (
                    Math.Abs((summary.Taxable * summary.Rate) - summary.Vat) < Cent,
                    "00421 Imposta: VAT is a cent or more from the rate times the taxable amount"
                ),
                (
                    lines.Where(summary.Covers).Sum(line => line.Total) == summary.Taxable,
                    "00422 ImponibileImporto: the taxable amount is not the sum of its lines"
                )
            )
            .Select(cause => $"{cause} (at {summary.Natura ?? $"{percent.Plain()}%"})");
    }

    private static bool Fits(decimal amount) => Math.Abs(amount) < AmountLimit;

    private static IEnumerable<string> Failed(params (bool Holds, string Cause)[] checks) =>
        checks.Where(check => !check.Holds).Select(check => check.Cause);
}
