namespace Billing.Invoicing.Common;

/// <summary>Which accounts SEPA reaches, by the country that their IBAN starts with.</summary>
internal static class SepaArea
{
    private static readonly HashSet<string> Eea =
    [
        .. "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IS IT LI LT LU LV MT NL NO PL PT RO SE SI SK".Split(' '),
    ];

    private static readonly HashSet<string> BeyondEea = [.. "AD AL CH GB GI MC MD ME MK RS SM VA".Split(' ')];

    public static bool Reaches(string? iban) => IsInEea(iban) || BeyondEea.Contains(FindCountry(iban));

    /// <summary>Beyond the European Economic Area, a bank wants the holder's address, and may want the BIC.</summary>
    public static bool IsInEea(string? iban) => Eea.Contains(FindCountry(iban));

    private static string FindCountry(string? iban) => Ibans.Compact(iban) is { Length: >= 2 } text ? text[..2] : "";
}
