using System.Text.RegularExpressions;
using static Billing.Inputs.Orders.FieldRules;

namespace Billing.Inputs.Orders;

/// <summary>The rules for who a customer is, and for how they are reached. Each gives its mistake, or null.</summary>
internal static partial class CustomerRules
{
    private const int LongestEmail = 254;

    public static string?[] CheckCodes(string? taxCode, string? vatNumber) =>
        [
            Require(
                taxCode is null || Identifiers.IsTaxCode(taxCode),
                "tax_code is not a tax code, or its check character is wrong"
            ),
            Require(
                vatNumber is null || VatNumbers.IsValid(vatNumber),
                "vat_number must be 11 digits, with a right check digit"
            ),
            Require(taxCode is not null || vatNumber is not null, "tax_code or vat_number is needed"),
        ];

    public static string?[] CheckContacts(string? email, string? pec, string? phone) =>
        [
            OptionalText("email", email, LongestEmail)
                ?? Require(email is null || email.Split('@') is [not "", not ""], "email is not an address"),
            OptionalText("pec", pec, LongestEmail)
                ?? Require(pec is null || PlainEmailAddress().IsMatch(pec), "pec is not an address"),
            OptionalText("phone", phone, longest: 60),
        ];

    public static string?[] CheckAddress(string field, StreetAddress? address)
    {
        if (address is null)
        {
            return [];
        }

        return [RequiredText($"{field}.street", address.Street, longest: 200), .. CheckTown($"{field}.", address)];
    }

    /// <param name="prefix">What stands before each field's name in a mistake.</param>
    public static string?[] CheckTown(string prefix, StreetAddress address) =>
        [
            Require(IsPostcode(address.Postcode), $"{prefix}postcode must be 5 digits"),
            RequiredText($"{prefix}city", address.City, longest: 100),
            RequiredText($"{prefix}province", address.Province, longest: 2),
        ];

    public static string? CheckComuneCode(string? code) =>
        Require(code is null || ComuneCode().IsMatch(code), "comune_code must be a letter and 3 digits, as H501");

    private static bool IsPostcode(string? text) =>
        text is { Length: OrderRules.PostcodeDigits } && text.All(char.IsAsciiDigit);

    /// <summary>Stricter than for e-mail, since a PEC address goes into e-invoices.</summary>
    [GeneratedRegex(@"^(?=.{7})[A-Za-z0-9_+'-]+(\.[A-Za-z0-9_+'-]+)*@[A-Za-z0-9-]+(\.[A-Za-z0-9-]+)+\z")]
    private static partial Regex PlainEmailAddress();

    [GeneratedRegex(@"^[A-Z][0-9]{3}\z")]
    private static partial Regex ComuneCode();
}
