using Billing.Inputs;
using Billing.Pricing;

namespace Billing.ServiceDefaults.Companies;

/// <summary>What documents show of the company.</summary>
public static class IssuerFields
{
    /// <summary>Followed by a distributor's three digits, it names that distributor's number for faults.</summary>
    public const string FaultsPhonePrefix = "faults_phone.";

    private const int PostcodeLength = 5;

    private static readonly FieldRule ColourRule = new("a colour in six hexadecimal digits, such as #14506E", IsColour);

    public static CompanyField Name { get; } = new("name", "Supplier:Name");

    public static CompanyField VatNumber { get; } =
        new("vat_number", "Supplier:Vat")
        {
            Tidy = text => TypedCodes.VatNumber(text),
            Rule = new("a VAT number of 11 digits with a right check digit", VatNumbers.IsValid),
        };

    public static CompanyField TaxCode { get; } =
        new("tax_code", "Supplier:TaxCode")
        {
            Tidy = text => TypedCodes.VatNumber(text),
            Rule = new("a tax code with a right check character", Identifiers.IsTaxCode),
        };

    public static CompanyField Address { get; } = new("address", "Supplier:Address");

    public static CompanyField Postcode { get; } =
        new("postcode", "Supplier:Postcode") { Tidy = Compact, Rule = new("a postcode of 5 digits", IsPostcode) };

    public static CompanyField City { get; } = new("city", "Supplier:City");

    public static CompanyField Province { get; } = new("province", "Supplier:Province") { Tidy = TidyProvince };

    public static CompanyField Phone { get; } = new("phone", "Supplier:Phone");

    public static CompanyField Email { get; } = new("email", "Supplier:Email");

    public static CompanyField Website { get; } = new("website", "Supplier:Website");

    public static CompanyField FaultsPhone { get; } = new("faults_phone", "Supplier:FaultsPhone");

    public static CompanyField DetailUrl { get; } = new("detail_url", "Supplier:DetailUrl");

    public static CompanyField Iban { get; } =
        new("iban", "Supplier:Iban") { Tidy = Compact, Rule = new("an IBAN with right check digits", IsIban) };

    /// <summary>The picture's hash is stored. The setting is the path of a file.</summary>
    public static CompanyField Logo { get; } = new("logo", "Supplier:Logo");

    public static CompanyField Colour { get; } =
        new("colour", "Supplier:Colour") { Rule = ColourRule, Default = new Issuer().Colour };

    public static CompanyField AccentColour { get; } =
        new("accent_colour", "Supplier:AccentColour") { Rule = ColourRule, Default = new Issuer().AccentColour };

    /// <summary>Without these, no document is issued.</summary>
    public static IReadOnlyList<CompanyField> Essential { get; } = [Name, VatNumber, Address, Postcode, City];

    public static IReadOnlyList<CompanyField> All { get; } =
    [.. Essential, TaxCode, Province, Phone, Email, Website, FaultsPhone, DetailUrl, Iban, Logo, Colour, AccentColour];

    public static string Compact(string text) => TypedCodes.Compact(text);

    public static bool IsProvince(string text) => text.Length == 2 && text.All(char.IsAsciiLetter);

    /// <summary>A setting may spell the province out, and is then printed as it is.</summary>
    private static string TidyProvince(string text) => IsProvince(Compact(text)) ? Compact(text) : text.Trim();

    private static bool IsPostcode(string text) => text.Length == PostcodeLength && text.All(char.IsAsciiDigit);

    private static bool IsIban(string text) => text.All(char.IsAsciiLetterOrDigit) && Identifiers.IsIban(text);

    private static bool IsColour(string text) =>
        text is ['#', .. { Length: 6 } digits] && digits.All(char.IsAsciiHexDigit);
}
