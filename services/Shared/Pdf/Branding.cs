using Billing.Pdf.Fonts;
using Billing.Pdf.Output;
using Billing.Pricing;

namespace Billing.Pdf;

public static class Branding
{
    private const int LargestLogo = 500_000;
    private const int LongestUrl = 300;

    /// <summary>What would stop documents from being made. With none, any document can be.</summary>
    public static IEnumerable<string> FindMistakes(Issuer issuer) =>
        new[]
        {
            ColourMistake(nameof(Issuer.Colour), issuer.Colour),
            ColourMistake(nameof(Issuer.AccentColour), issuer.AccentColour),
            LogoMistake(issuer.Logo),
            issuer.DetailUrl?.Length > LongestUrl
                ? $"The issuer's DetailUrl is too long for a QR code that scans well. Shorten it to {LongestUrl} characters."
                : null,
            Typeface.IsInstalled ? null : Typeface.Advice,
        }.OfType<string>();

    private static string? ColourMistake(string setting, string colour) =>
        Rgb.Parse(colour) is null
            ? $"The issuer's {setting}, '{colour}', is not a colour. Write # and six hexadecimal digits, such as #14506E."
            : null;

    private static string? LogoMistake(string? path)
    {
        try
        {
            if (File.Exists(path) && new FileInfo(path).Length > LargestLogo)
            {
                return $"The issuer's Logo, '{path}', goes into every document. Scale it down to under {LargestLogo / 1000} KB.";
            }

            Logo.Load(path);
            return null;
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // The decoders throw whatever a damaged file leads them to.
            return $"The issuer's Logo, '{path}', cannot be read: {failure.Message.TrimEnd('.')}. Give the path of a PNG or JPEG with 8 bits a channel, or leave the setting out.";
        }
    }
}
