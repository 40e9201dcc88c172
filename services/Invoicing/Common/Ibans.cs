using Billing.Inputs;

namespace Billing.Invoicing.Common;

/// <summary>People write an IBAN in groups and in either case. Files take it in capitals, without spaces.</summary>
internal static class Ibans
{
    public static string Compact(string? iban) => TypedCodes.Compact(iban ?? "");

    public static bool IsValid(string? iban)
    {
        var compact = Compact(iban);
        return compact.All(char.IsAsciiLetterOrDigit) && Identifiers.IsIban(compact);
    }
}
