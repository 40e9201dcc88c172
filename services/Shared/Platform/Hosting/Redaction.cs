using System.Text.RegularExpressions;

namespace Billing.Platform.Hosting;

/// <summary>Our own words hold no personal data, but an exception may quote an id or a value.</summary>
internal static partial class Redaction
{
    private const string PodPattern = @"IT\d{3}E[0-9A-Z]{8,9}";
    private const string TaxCodePattern = @"[A-Z]{6}[0-9L-V]{2}[A-T][0-9L-V]{2}[A-Z]\d[0-9L-V]{2}[A-Z]";
    private const string IbanPattern = @"IT\d{2}[A-Z]\d{10}[0-9A-Z]{12}";
    private const string EmailPattern = @"[\w.+-]{1,64}@[\w-]+(\.[\w-]+)+";

    public static string Redact(string text) => PersonalData().Replace(text, "[redacted]");

    [GeneratedRegex($"{PodPattern}|{TaxCodePattern}|{IbanPattern}|{EmailPattern}", RegexOptions.IgnoreCase)]
    private static partial Regex PersonalData();
}
