using Billing.Inputs.Orders;
using Billing.Inputs.Tables;
using Billing.Inputs.Values;

namespace Billing.Inputs.Supplies;

/// <summary>
/// A supply's codes, put back as they were before someone typed them in small letters or with spaces, or a spreadsheet
/// took them for numbers or dates.
/// </summary>
internal static class SupplyCodes
{
    /// <summary>A public body's code for SdI has one character fewer than a firm's.</summary>
    private const int PublicSdiCodeLength = OrderRules.SdiCodeLength - 1;

    private static readonly string[] Sardinia = ["SS", "OT", "NU", "OG", "OR", "CA", "CI", "VS", "SU"];

    /// <summary>The postcodes that start with a zero, by their first two digits.</summary>
    private static readonly Dictionary<string, string[]> ProvincesByPostcode = new()
    {
        ["00"] = ["RM"],
        ["01"] = ["VT"],
        ["02"] = ["RI"],
        ["03"] = ["FR"],
        ["04"] = ["LT"],
        ["05"] = ["TR"],
        ["06"] = ["PG"],
        ["07"] = Sardinia,
        ["08"] = Sardinia,
        ["09"] = Sardinia,
    };

    /// <summary>Offers' ids are in small letters, with dashes between their words.</summary>
    public static string ParseOfferId(Field offer) => offer.Text.Replace(' ', '-').ToLowerInvariant();

    /// <summary>Zeros come back only if the province bears them out: 4712 in Forlì has lost some other digit.</summary>
    /// <param name="prefix">What the names of the address's columns start with.</param>
    public static string ReadPostcode(TableRow row, string prefix = "")
    {
        var written = TypedCodes.Compact(row.OptionalCode($"{prefix}postcode", OrderRules.PostcodeDigits)) ?? "";
        var padded = written.PadLeft(OrderRules.PostcodeDigits, '0');
        var provinces = ProvincesByPostcode.GetValueOrDefault(padded[..2], []);
        var province = TypedCodes.Compact(row.Optional($"{prefix}province")?.Text) ?? "";
        var hasLostZeros = written.Length > 1 && provinces.Contains(province);
        return hasLostZeros ? padded : written;
    }

    /// <summary>A VAT number or a tax code. The check digit tests the zeros that come back.</summary>
    public static string? ReadTaxNumber(TableRow row, string column)
    {
        var code = TypedCodes.Compact(row.Optional(column)?.Text);
        return code is not null && IsAllDigits(code) ? code.PadLeft(VatNumbers.Digits, '0') : code;
    }

    /// <summary>Without the country's prefix, if it was written.</summary>
    public static string? ReadVatNumber(TableRow row) => TypedCodes.VatNumber(ReadTaxNumber(row, "vat_number"));

    public static string? ReadSdiCode(TableRow row)
    {
        var code = TypedCodes.Compact(row.OptionalCode("sdi_code", OrderRules.SdiCodeLength));
        return code is { Length: < PublicSdiCodeLength } && IsAllDigits(code)
            ? code.PadLeft(OrderRules.SdiCodeLength, '0')
            : code;
    }

    /// <summary>A spreadsheet takes <c>1-2</c> for 1 February, and <c>3-4</c> for 3 April.</summary>
    public static SocialBonus ParseBonus(Field bonus)
    {
        // A workbook then holds a date in the year of typing, and a CSV file has 01-feb.
        var date = bonus.Notation.IsWrittenByPeople ? Dates.Parse($"{bonus.Text}-2000") : Dates.Parse(bonus.Text);
        return date switch
        {
            { Day: 1, Month: 2 } => SocialBonus.OneOrTwo,
            { Day: 3, Month: 4 } => SocialBonus.ThreeOrFour,
            _ => bonus.ToEnum<SocialBonus>(),
        };
    }

    private static bool IsAllDigits(string code) => code.All(char.IsAsciiDigit);
}
