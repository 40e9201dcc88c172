using Billing.Inputs;

namespace Billing.Invoicing.Documents.EInvoices.Xml;

/// <summary>
/// The checks of SdI that need no registry and that an <see cref="InvoiceContent"/> can fail. Each cause starts with
/// SdI's code and the field. 00200 is SdI's code for a breach of the schema.
/// </summary>
internal static class SdiChecks
{
    private const decimal Cent = 0.01m;
    private const decimal AmountLimit = 100_000_000_000;
    private const decimal QuantityLimit = 1_000_000_000_000;
    private const int MostLines = 9999;
    private const int PublicBodyCodeLength = 6;
    private const int PrivateCodeLength = 7;
    private const int PostcodeLength = 5;

    public static List<string> Check(InvoiceContent invoice) =>
        [
            .. CheckSupplier(invoice.Supplier),
            .. CheckCustomerCodes(invoice),
            .. CheckRecipient(invoice.Recipient),
            .. CheckNameAndAddress(invoice.Customer, "CessionarioCommittente", "customer"),
            .. CheckDocument(invoice),
            .. CheckLines(invoice.Lines),
            .. CheckSummaries(invoice),
        ];

    public static IEnumerable<string> CheckSupplier(Party supplier)
    {
        if (supplier.Vat is null || !VatNumbers.IsValid(supplier.Vat))
        {
            yield return "00301 CedentePrestatore/IdCodice: the supplier's VAT number is not valid";
        }

        foreach (var cause in CheckNameAndAddress(supplier, "CedentePrestatore", "supplier"))
        {
            yield return cause;
        }
    }

    private static IEnumerable<string> CheckCustomerCodes(InvoiceContent invoice)
    {
        var customer = invoice.Customer;
        var fiscalId = customer.Vat ?? customer.TaxCode;
        if (fiscalId is null)
        {
            yield return "00417 CessionarioCommittente: the customer has neither a VAT number nor a tax code";
        }

        if (customer.Vat is not null && !VatNumbers.IsValid(customer.Vat))
        {
            yield return "00305 CessionarioCommittente/IdCodice: the customer's VAT number is not valid";
        }

        if (customer.TaxCode is not null && !Identifiers.IsTaxCode(customer.TaxCode))
        {
            yield return "00306 CessionarioCommittente/CodiceFiscale: the customer's tax code is not valid";
        }

        if (!invoice.IsCredit && fiscalId == invoice.Supplier.Vat)
        {
            yield return "00471 CessionarioCommittente: the customer is the supplier itself";
        }
    }

    private static IEnumerable<string> CheckRecipient(string code)
    {
        if (code.Length == PublicBodyCodeLength)
        {
            yield return "00427 CodiceDestinatario: a code of 6 characters is a public body's, "
                + "and FPR12 needs one of 7";
        }

        var isWellFormed =
            code.Length is PublicBodyCodeLength or PrivateCodeLength && code.All(char.IsAsciiLetterOrDigit);
        if (!isWellFormed)
        {
            yield return "00200 CodiceDestinatario: the customer's SdI code must be 7 letters or digits";
        }

        if (code == "XXXXXXX")
        {
            yield return "00313 CodiceDestinatario: XXXXXXX is only for customers abroad";
        }
    }

    private static IEnumerable<string> CheckNameAndAddress(Party party, string element, string who)
    {
        if (party.Name == "")
        {
            yield return $"00200 {element}/Denominazione: nothing of the {who}'s name can be written in Latin letters";
        }

        if (party.Address == "")
        {
            yield return $"00200 {element}/Indirizzo: nothing of the {who}'s address can be written in Latin letters";
        }

        if (party.City == "")
        {
            yield return $"00200 {element}/Comune: nothing of the {who}'s city can be written in Latin letters";
        }

        if (party.Postcode.Length != PostcodeLength || !party.Postcode.All(char.IsAsciiDigit))
        {
            yield return $"00200 {element}/CAP: the {who}'s postcode must be 5 digits";
        }
    }

    private static IEnumerable<string> CheckDocument(InvoiceContent invoice)
    {
        var bill = invoice.Bill;
        if (bill.Corrects is { } corrected && corrected.Issued > bill.Issued)
        {
            yield return "00418 Data: the document is dated before the one that it corrects";
        }

        if (invoice.Lines.Count > MostLines)
        {
            yield return "00200 NumeroLinea: the document has more than 9,999 lines";
        }

        if (IsTooLarge(invoice.Total) || IsTooLarge(bill.Due))
        {
            yield return "00200 ImportoTotaleDocumento: the total has more than 11 digits";
        }

        if (invoice.Summaries.Sum(summary => summary.Taxable + summary.Vat) != invoice.Total)
        {
            yield return "00422 ImportoTotaleDocumento: the summaries do not add up to the bill's total and canone";
        }
    }

    private static IEnumerable<string> CheckLines(IReadOnlyList<InvoiceLine> lines)
    {
        for (var index = 0; index < lines.Count; index++)
        {
            var line = lines[index];
            var hasTooManyDigits =
                line.Quantity >= QuantityLimit || IsTooLarge(line.UnitPrice) || IsTooLarge(line.Total);
            if (hasTooManyDigits)
            {
                yield return $"00200 DettaglioLinee: a number of line {index + 1} has too many digits";
            }
            else if (Math.Abs((line.Quantity * line.UnitPrice) - line.Total) >= Cent)
            {
                var product = $"{line.Quantity.Plain()} x {line.UnitPrice.Plain()}";
                yield return $"00423 PrezzoTotale: line {index + 1} is {line.Total.Plain()}, which is not {product}";
            }
        }
    }

    private static IEnumerable<string> CheckSummaries(InvoiceContent invoice)
    {
        foreach (var summary in invoice.Summaries)
        {
            foreach (var cause in CheckSummary(summary, invoice.Lines))
            {
                var rate = summary.Natura ?? $"{(summary.Rate * 100).Plain()}%";
                yield return $"{cause} (at {rate})";
            }
        }
    }

    private static IEnumerable<string> CheckSummary(VatSummary summary, IReadOnlyList<InvoiceLine> lines)
    {
        var percent = summary.Rate * 100;
        if (percent == 0 && summary.Natura is null)
        {
            yield return "00400 Natura: a line inside VAT needs a rate above zero";
        }

        if (percent is not 0 and < 1)
        {
            yield return "00424 AliquotaIVA: the rate is below 1%";
        }

        if (percent > 100 || !decimal.IsInteger(percent * 100))
        {
            yield return "00200 AliquotaIVA: the rate is above 100%, or has more than 2 decimals";
        }

        if (IsTooLarge(summary.Taxable))
        {
            yield return "00200 ImponibileImporto: the amount has more than 11 digits";
        }

        if (Math.Abs((summary.Taxable * summary.Rate) - summary.Vat) >= Cent)
        {
            yield return "00421 Imposta: VAT is a cent or more from the rate times the taxable amount";
        }

        if (lines.Where(summary.Covers).Sum(line => line.Total) != summary.Taxable)
        {
            yield return "00422 ImponibileImporto: the taxable amount is not the sum of its lines";
        }
    }

    private static bool IsTooLarge(decimal amount) => Math.Abs(amount) >= AmountLimit;
}
