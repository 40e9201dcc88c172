using System.Collections.Immutable;
using Billing.Pricing;
using static Billing.ServiceDefaults.Companies.IssuerFields;

namespace Billing.ServiceDefaults.Companies;

/// <summary>The company's fields that are set, by their names.</summary>
public sealed class CompanyValues(IEnumerable<KeyValuePair<string, string>> values)
{
    /// <summary>It reads as a refusal, and as what a held bill waits for.</summary>
    public const string NotSet = "the company's name, VAT number and address: no document is issued until they are set";

    public static CompanyValues None { get; } = new([]);

    public ImmutableSortedDictionary<string, string> ByName { get; } =
        values.ToImmutableSortedDictionary(StringComparer.Ordinal);

    /// <summary>The essential fields that are not set.</summary>
    public IEnumerable<CompanyField> Missing => Essential.Where(essential => this[essential] is null);

    public bool CanIssue => !Missing.Any();

    /// <summary>By the three digits with which a distributor's PODs start.</summary>
    public Dictionary<string, string> FaultsPhones =>
        ByName.Where(IsFaultsPhone).ToDictionary(entry => entry.Key[FaultsPhonePrefix.Length..], entry => entry.Value);

    public string? this[CompanyField field] => ByName.GetValueOrDefault(field.Name) ?? field.Default;

    /// <param name="value">Null or empty leaves the field unset.</param>
    public CompanyValues With(string name, string? value) =>
        new(string.IsNullOrEmpty(value) ? ByName.Remove(name) : ByName.SetItem(name, value));

    /// <summary>Without the bank's codes, the servers and their passwords.</summary>
    public CompanyValues ShownOnDocuments() =>
        new(ByName.Where(entry => IsFaultsPhone(entry) || All.Any(shown => shown.Name == entry.Key)));

    /// <summary>An essential field that is not set is empty, never made up.</summary>
    public Issuer ToIssuer(byte[]? logo = null) =>
        new()
        {
            Name = this[Name] ?? "",
            Vat = this[VatNumber] ?? "",
            TaxCode = this[TaxCode],
            Address = this[Address] ?? "",
            Postcode = this[Postcode] ?? "",
            City = this[City] ?? "",
            Province = this[Province] ?? "",
            Phone = this[Phone],
            Email = this[Email],
            Website = this[Website],
            FaultsPhone = this[FaultsPhone],
            FaultsPhones = FaultsPhones,
            Iban = this[Iban],
            DetailUrl = this[DetailUrl],
            LogoImage = logo,
            Colour = Require(Colour),
            AccentColour = Require(AccentColour),
        };

    /// <summary>For a field that has a default.</summary>
    public string Require(CompanyField field) =>
        this[field] ?? throw new InvalidOperationException($"The company has no {field.Name}.");

    private static bool IsFaultsPhone(KeyValuePair<string, string> entry) =>
        entry.Key.StartsWith(FaultsPhonePrefix, StringComparison.Ordinal);
}
