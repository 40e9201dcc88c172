using Billing.Invoicing.Companies;
using Billing.ServiceDefaults.Companies;

namespace Billing.Invoicing.Setup;

/// <summary>What is stored for this field has no effect while the setting is there.</summary>
internal sealed record OverriddenField(string Field, string Setting);

/// <summary>The company that is in force: what is stored, under the settings.</summary>
/// <param name="Missing">The fields without which no document is issued.</param>
/// <param name="Warnings">What else a lawful bill, or its sending, lacks. They hold no bill.</param>
internal sealed record CompanyView(
    CompanyDetails Details,
    IReadOnlyList<FaultsNumber> FaultsNumbers,
    bool HasLogo,
    bool HasMailPassword,
    bool HasPecPassword,
    IReadOnlyList<OverriddenField> Overridden,
    IReadOnlyList<string> Missing,
    IReadOnlyList<string> Warnings
)
{
    /// <param name="distributors">The three digits of each one that has a supply here.</param>
    public static CompanyView From(StoredCompany stored, CompanySettings settings, IEnumerable<string> distributors)
    {
        var company = settings.LayOver(stored.ToValues());
        return new CompanyView(
            CompanyDetails.From(company),
            FaultsNumbers: [.. company.FaultsPhones.Select(entry => new FaultsNumber(entry.Key, entry.Value))],
            HasLogo: company[IssuerFields.Logo] is not null,
            HasMailPassword: company[OfficeFields.Mail.Password] is not null,
            HasPecPassword: company[OfficeFields.Pec.Password] is not null,
            Overridden: [.. settings.Overridden.Select(field => new OverriddenField(field.Name, field.Setting))],
            Missing: [.. company.Missing.Select(field => field.Name)],
            Warnings: [.. CompanyWarnings.Find(company, distributors)]
        );
    }
}

/// <param name="Changes">A password's values are left out, and a logo's are hashes.</param>
internal sealed record CompanyHistoryEntry(
    int Revision,
    Instant At,
    IReadOnlyList<FieldChange> Changes,
    string? Reason
);
