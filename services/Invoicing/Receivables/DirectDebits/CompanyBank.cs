using System.Globalization;
using Billing.Invoicing.Companies;
using Billing.ServiceDefaults.Api;
using Billing.ServiceDefaults.Companies;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <summary>What the company has agreed with its bank. A code that is not set is empty.</summary>
/// <param name="LeadDays">How many TARGET days the bank needs before the day of collection.</param>
internal sealed record CompanyBank(Creditor Creditor, DebitFormat Format, int LeadDays)
{
    public static CompanyBank From(CompanyValues company)
    {
        var creditor = new Creditor(
            company[IssuerFields.Name] ?? "",
            company[IssuerFields.VatNumber] ?? "",
            company[IssuerFields.Iban] ?? "",
            company[OfficeFields.CreditorId] ?? "",
            company[OfficeFields.Cuc] ?? ""
        );
        var format = RouteParameters.ParseChoice<DebitFormat>(company.Require(OfficeFields.DebitFormat));
        var leadDays = int.Parse(company.Require(OfficeFields.DebitLeadDays), CultureInfo.InvariantCulture);
        return new CompanyBank(creditor, format, leadDays);
    }
}
