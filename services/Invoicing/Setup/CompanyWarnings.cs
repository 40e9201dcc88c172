using Billing.Invoicing.Companies;
using Billing.ServiceDefaults.Companies;

namespace Billing.Invoicing.Setup;

/// <summary>What a lawful bill, or its sending, still lacks of the company. None of it holds a bill.</summary>
internal static class CompanyWarnings
{
    /// <param name="distributors">The three digits of each one that has a supply here.</param>
    public static IEnumerable<string> Find(CompanyValues company, IEnumerable<string> distributors)
    {
        (CompanyField Field, string Warning)[] needed =
        [
            (IssuerFields.Province, "the company's address has no province"),
            (IssuerFields.Phone, "the company has no phone number, which a bill must give for questions"),
            (IssuerFields.DetailUrl, "the company has no web address for a bill's detail, so bills have no QR code"),
            (IssuerFields.Iban, "the company has no IBAN, so bills do not say where to pay, and none can be debited"),
        ];
        var unset = needed.Where(need => company[need.Field] is null).Select(need => need.Warning);
        return [.. unset, .. FindMissingFaultsNumbers(company, distributors), .. FindUnusableServers(company)];
    }

    public static IEnumerable<string> FindUnusableServers(CompanyValues company)
    {
        if (company[OfficeFields.Mail.Host] is not null && OfficeFields.Mail.FindServer(company) is null)
        {
            yield return "nothing can be e-mailed without the sender's address, mail_from";
        }

        var canReachSdi =
            OfficeFields.Pec.FindServer(company) is not null && company[OfficeFields.SdiAddress] is not null;
        if (company[OfficeFields.SdiChannel] == SdiChannels.Pec && !canReachSdi)
        {
            yield return "no e-invoice can leave by PEC without pec_host, pec_from and sdi_address";
        }
    }

    private static IEnumerable<string> FindMissingFaultsNumbers(CompanyValues company, IEnumerable<string> distributors)
    {
        if (company[IssuerFields.FaultsPhone] is not null)
        {
            return [];
        }

        return distributors
            .Except(company.FaultsPhones.Keys)
            .Select(code => $"there is no number for faults for the distributor {code}, which its bills must give");
    }
}
