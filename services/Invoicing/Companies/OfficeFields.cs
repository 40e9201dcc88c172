using Billing.ServiceDefaults.Companies;

namespace Billing.Invoicing.Companies;

/// <summary>What only Invoicing needs of the company: its bank's codes, and how documents leave.</summary>
internal static class OfficeFields
{
    /// <summary>The SEPA creditor identifier.</summary>
    public static CompanyField CreditorId { get; } =
        new("creditor_id", "Bank:CreditorId") { Tidy = IssuerFields.Compact };

    public static CompanyField Cuc { get; } = new("cuc", "Bank:Cuc");

    public static CompanyField DebitFormat { get; } =
        new("debit_format", "Bank:Format")
        {
            Rule = FieldRule.OneOf("cbi", "pain.008", "cbi-envelope"),
            Default = "cbi",
        };

    /// <summary>How many TARGET days the bank needs before the day of collection.</summary>
    public static CompanyField DebitLeadDays { get; } =
        new("debit_lead_days", "Bank:LeadDays") { Rule = FieldRule.WholeNumber(1, 10), Default = "2" };

    public static ServerFields Mail { get; } = new("mail", "Mail");

    public static ServerFields Pec { get; } = new("pec", "Sdi");

    public static CompanyField SdiChannel { get; } =
        new("sdi_channel", "Sdi:Channel")
        {
            Rule = FieldRule.OneOf(SdiChannels.Folder, SdiChannels.Pec, SdiChannels.None),
            Default = SdiChannels.Folder,
        };

    /// <summary>The PEC address that SdI gave the company.</summary>
    public static CompanyField SdiAddress { get; } = new("sdi_address", "Sdi:To") { Rule = ServerFields.AddressRule };

    /// <summary>Every field of the company, with those that documents show.</summary>
    public static IReadOnlyList<CompanyField> All { get; } =
    [.. IssuerFields.All, CreditorId, Cuc, DebitFormat, DebitLeadDays, .. Mail.All, .. Pec.All, SdiChannel, SdiAddress];
}

/// <summary>How e-invoices leave.</summary>
internal static class SdiChannels
{
    public const string None = "none";
    public const string Folder = "folder";

    /// <summary>Certified e-mail.</summary>
    public const string Pec = "pec";
}
