using System.Diagnostics.CodeAnalysis;

namespace Billing.Inputs;

/// <summary>People type codes in groups and in either case. They are checked and stored in one spelling.</summary>
public static class TypedCodes
{
    /// <summary>An IBAN, tax code, province or other code, in capitals and without white space.</summary>
    [return: NotNullIfNotNull(nameof(code))]
    public static string? Compact(string? code) =>
        code is null ? null : string.Concat(code.Where(character => !char.IsWhiteSpace(character))).ToUpperInvariant();

    /// <summary>As <see cref="Compact"/>, and without the country's prefix. A tax code loses nothing by it.</summary>
    [return: NotNullIfNotNull(nameof(code))]
    public static string? VatNumber(string? code)
    {
        var compact = Compact(code);
        return compact is ['I', 'T', >= '0' and <= '9', ..] ? compact[2..] : compact;
    }
}
