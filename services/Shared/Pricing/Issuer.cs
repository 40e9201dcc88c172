namespace Billing.Pricing;

/// <summary>
/// The firm that issues the bills, as its documents show it. The defaults are made up, for trials and tests.
/// </summary>
public class Issuer
{
    public const string ExampleVat = "12345678903";

    public string Name { get; set; } = "Esempio Energia S.r.l.";

    public string Vat { get; set; } = ExampleVat;

    /// <summary>Where it is not the VAT number, as in a VAT group.</summary>
    public string? TaxCode { get; set; }
    public string Address { get; set; } = "Via di Prova 1";

    public string Postcode { get; set; } = "00100";

    public string City { get; set; } = "Roma";

    public string Province { get; set; } = "RM";

    public string? Phone { get; set; }

    public string? Email { get; set; }

    public string? Website { get; set; }

    /// <summary>The number for faults of any distributor that has none of its own.</summary>
    public string? FaultsPhone { get; set; }

    /// <summary>The numbers for faults, by the three digits with which a distributor's PODs start.</summary>
    public IReadOnlyDictionary<string, string> FaultsPhones { get; set; } = new Dictionary<string, string>();

    /// <summary>Where transfers and direct debits are paid.</summary>
    public string? Iban { get; set; }

    /// <summary>Where a customer finds a bill's detail. <c>{number}</c> stands for its number.</summary>
    public string? DetailUrl { get; set; }

    /// <summary>The path of a PNG or JPEG.</summary>
    public string? Logo { get; set; }

    /// <summary>A PNG or JPEG itself, in place of <see cref="Logo"/>.</summary>
    public byte[]? LogoImage { get; set; }
    public string Colour { get; set; } = "#14506E";

    public string AccentColour { get; set; } = "#E08A1E";

    public string? FindFaultsPhone(Pod pod) => FaultsPhones.GetValueOrDefault(pod.ToString()[2..5]) ?? FaultsPhone;
}
