using Billing.Pdf.Fonts;
using Billing.Pdf.Output;
using Billing.Pricing;

namespace Billing.Pdf;

/// <summary>
/// Checks the supplier's colours, logo and link, and the machine's font, before any document is made.
/// </summary>
public static class Branding
{
    private const int LargestLogoBytes = 500_000;
    private const int LongestUrl = 300;

    /// <summary>What would stop documents from being made. With none, any document can be.</summary>
    public static IEnumerable<string> FindMistakes(Issuer issuer)
    {
        string?[] mistakes =
        [
            CheckColour(nameof(Issuer.Colour), issuer.Colour),
            CheckColour(nameof(Issuer.AccentColour), issuer.AccentColour),
            CheckLogo(issuer.Logo),
            CheckDetailUrl(issuer.DetailUrl),
            Typeface.IsInstalled ? null : Typeface.Advice,
        ];
        return mistakes.OfType<string>();
    }

    /// <returns>Why the picture cannot be a logo, or null.</returns>
    public static string? FindLogoMistake(byte[] image)
    {
        if (image.Length > LargestLogoBytes)
        {
            return $"logo goes into every document: scale it down to under {LargestLogoBytes / 1000} KB";
        }

        try
        {
            Logo.Decode(image);
            return null;
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            return "logo must be a PNG or JPEG with 8 bits a channel";
        }
    }

    private static string? CheckColour(string setting, string colour)
    {
        if (Rgb.Parse(colour) is not null)
        {
            return null;
        }

        return $"The issuer's {setting}, '{colour}', is not a colour. "
            + "Write # and six hexadecimal digits, such as #14506E.";
    }

    private static string? CheckLogo(string? path)
    {
        try
        {
            if (File.Exists(path) && new FileInfo(path).Length > LargestLogoBytes)
            {
                return $"The issuer's Logo, '{path}', goes into every document. "
                    + $"Scale it down to under {LargestLogoBytes / 1000} KB.";
            }

            Logo.Load(path);
            return null;
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // The decoders throw whatever a damaged file leads them to.
            return $"The issuer's Logo, '{path}', cannot be read: {failure.Message.TrimEnd('.')}. "
                + "Give the path of a PNG or JPEG with 8 bits a channel, or leave the setting out.";
        }
    }

    private static string? CheckDetailUrl(string? url) =>
        url?.Length > LongestUrl
            ? "The issuer's DetailUrl is too long for a QR code that scans well. "
                + $"Shorten it to {LongestUrl} characters."
            : null;
}
