using System.Text.RegularExpressions;

namespace Billing.Platform.Hosting;

/// <summary>Our own words hold no personal data, but an exception may quote an id or a value.</summary>
internal static partial class Redaction
{
    public static string Redact(string text) => Personal().Replace(text, "[redacted]");

    /// <summary>A POD, a person's tax code, an Italian IBAN, or an e-mail address.</summary>
    [GeneratedRegex(
        @"IT\d{3}E[0-9A-Z]{8,9}|[A-Z]{6}[0-9L-V]{2}[A-T][0-9L-V]{2}[A-Z]\d[0-9L-V]{2}[A-Z]|IT\d{2}[A-Z]\d{10}[0-9A-Z]{12}|[\w.+-]{1,64}@[\w-]+(\.[\w-]+)+",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Personal();
}
