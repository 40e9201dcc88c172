using Billing.Pdf.Layout;
using Billing.Pricing;

namespace Billing.Pdf.Output;

/// <summary>
/// The colour of each ink. Whatever the supplier's colours are, text stands out from what is behind it.
/// </summary>
internal sealed class Palette(Issuer issuer)
{
    private const double BrightestHeading = 0.35;

    /// <summary>A background that is darker than this gets white text.</summary>
    private const double LightBackground = 0.55;

    private readonly Rgb _brand = ParseColour(issuer.Colour);
    private readonly Rgb _accent = ParseColour(issuer.AccentColour);

    /// <summary>The brand's colour, darkened if it is too light to read on white.</summary>
    private Rgb Heading
    {
        get
        {
            var kept = BrightestHeading / Math.Max(BrightestHeading, _brand.Brightness);
            return _brand.MixWith(Rgb.Black, 1 - kept);
        }
    }

    public Rgb this[Ink ink] =>
        ink switch
        {
            Ink.Text => new Rgb(0.1, 0.11, 0.13),
            Ink.Muted => new Rgb(0.36, 0.39, 0.42),
            Ink.Rule => new Rgb(0.82, 0.84, 0.86),
            Ink.Brand => _brand,
            Ink.OnBrand => _brand.Brightness < LightBackground ? Rgb.White : Rgb.Black,
            Ink.Heading => Heading,
            Ink.Soft => Heading.MixWith(Rgb.White, 0.55),
            Ink.Tint => Heading.MixWith(Rgb.White, 0.92),
            Ink.Accent => _accent,
            Ink.AccentTint => _accent.MixWith(Rgb.White, 0.86),
        };

    private static Rgb ParseColour(string colour) =>
        Rgb.Parse(colour) ?? throw new FormatException($"'{colour}' is not a colour such as #14506E.");
}
