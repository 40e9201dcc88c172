namespace Billing.Pricing;

/// <summary>
/// The firm that issues the bills, as its documents show it. It comes from the settings, and the defaults are made up.
/// </summary>
public class Issuer
{
    public const string ExampleVat = "12345678903";

    public string Name { get; set; } = "Esempio Energia S.r.l.";

    public string Vat { get; set; } = ExampleVat;

    public string Address { get; set; } = "Via di Prova 1";

    public string Postcode { get; set; } = "00100";

    public string City { get; set; } = "Roma";

    public string Province { get; set; } = "RM";

    public string? Phone { get; set; }

    public string? Email { get; set; }

    public string? Website { get; set; }

    /// <summary>The distributor's number for faults.</summary>
    public string? FaultsPhone { get; set; }

    /// <summary>Where transfers and direct debits are paid.</summary>
    public string? Iban { get; set; }

    /// <summary>Where a customer finds a bill's detail. <c>{number}</c> stands for its number.</summary>
    public string? DetailUrl { get; set; }

    /// <summary>The path of a PNG or JPEG.</summary>
    public string? Logo { get; set; }

    public string Colour { get; set; } = "#14506E";

    public string AccentColour { get; set; } = "#E08A1E";
}
