using System.Text.Json;
using System.Text.Json.Serialization;
using Billing.Invoicing.Companies;
using Billing.ServiceDefaults.Companies;

namespace Billing.Invoicing.Setup;

/// <summary>The company's fields that can be read back.</summary>
internal record CompanyDetails
{
    private static readonly JsonSerializerOptions FromTexts = new(BillingJson.Options)
    {
        NumberHandling = JsonNumberHandling.AllowReadingFromString,
    };

    public string? Name { get; init; }
    public string? VatNumber { get; init; }
    public string? TaxCode { get; init; }
    public string? Address { get; init; }
    public string? Postcode { get; init; }
    public string? City { get; init; }
    public string? Province { get; init; }
    public string? Phone { get; init; }
    public string? Email { get; init; }
    public string? Website { get; init; }

    /// <summary>The number for faults of any distributor that has none of its own.</summary>
    public string? FaultsPhone { get; init; }

    /// <summary>Where a customer finds a bill's detail. {number} stands for its number.</summary>
    public string? DetailUrl { get; init; }
    public string? Colour { get; init; }
    public string? AccentColour { get; init; }
    public string? Iban { get; init; }

    /// <summary>The SEPA creditor identifier.</summary>
    public string? CreditorId { get; init; }
    public string? Cuc { get; init; }

    /// <summary>cbi, cbi-envelope or pain.008.</summary>
    public string? DebitFormat { get; init; }

    /// <summary>How many TARGET days the bank needs before the day of collection.</summary>
    public int? DebitLeadDays { get; init; }
    public string? MailHost { get; init; }
    public int? MailPort { get; init; }

    /// <summary>start-tls, ssl-on-connect or none.</summary>
    public string? MailSecurity { get; init; }
    public string? MailUser { get; init; }
    public string? MailFrom { get; init; }
    public string? PecHost { get; init; }
    public int? PecPort { get; init; }

    /// <summary>start-tls, ssl-on-connect or none.</summary>
    public string? PecSecurity { get; init; }
    public string? PecUser { get; init; }
    public string? PecFrom { get; init; }

    /// <summary>How e-invoices leave: folder, pec or none.</summary>
    public string? SdiChannel { get; init; }

    /// <summary>The PEC address that SdI gave the company.</summary>
    public string? SdiAddress { get; init; }

    /// <summary>Each property is named as its <see cref="CompanyField"/> is, so JSON can pair them.</summary>
    public static CompanyDetails From(CompanyValues company)
    {
        var readable = OfficeFields.All.Where(field => !field.IsSecret);
        var texts = readable.ToDictionary(field => field.Name, field => company[field]);
        return JsonSerializer.SerializeToElement(texts).Deserialize<CompanyDetails>(FromTexts) ?? new CompanyDetails();
    }
}

/// <param name="Distributor">The three digits that follow IT in its PODs.</param>
internal sealed record FaultsNumber(string Distributor, string Phone);

/// <summary>A field that is left out stays as it is. An empty text unsets it.</summary>
internal sealed record ChangeCompany : CompanyDetails
{
    public string? MailPassword { get; init; }
    public string? PecPassword { get; init; }

    /// <summary>A PNG or JPEG, in base 64.</summary>
    public byte[]? Logo { get; init; }

    /// <summary>Those of the distributors that are not listed stay as they are.</summary>
    public IReadOnlyList<FaultsNumber>? FaultsNumbers { get; init; }

    /// <summary>Needed to replace or unset a value.</summary>
    public string? Reason { get; init; }

    /// <summary>The fields that it gives, tidied. A logo is given by its hash.</summary>
    public Dictionary<CompanyField, string> ReadFields()
    {
        var json = JsonSerializer.SerializeToElement(this with { Logo = null }, BillingJson.Options);
        Dictionary<CompanyField, string> given = [];
        foreach (var field in OfficeFields.All)
        {
            if (json.TryGetProperty(field.Name, out var value))
            {
                given[field] = field.Tidy(value.ToString());
            }
        }

        if (Logo is { } image)
        {
            given[IssuerFields.Logo] = image.Length == 0 ? "" : CompanyLogo.From(image).Id;
        }

        return given;
    }
}
