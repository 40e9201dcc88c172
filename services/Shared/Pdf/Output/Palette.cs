using Billing.Pdf.Layout;
using Billing.Pricing;

namespace Billing.Pdf.Output;

/// <summary>Whatever the supplier's colours are, text stands out from what is behind it.</summary>
internal sealed class Palette(Issuer issuer)
{
    private const double Dark = 0.35;

    private readonly Rgb _brand = Read(issuer.Colour);
    private readonly Rgb _accent = Read(issuer.AccentColour);

    public Rgb this[Ink ink] =>
        ink switch
        {
            Ink.Brand => _brand,
            Ink.OnBrand => _brand.Brightness < 0.55 ? Rgb.White : default,
            Ink.Heading => _brand.Towards(default, 1 - (Dark / Math.Max(Dark, _brand.Brightness))),
            Ink.Soft => this[Ink.Heading].Towards(Rgb.White, 0.55),
            Ink.Tint => this[Ink.Heading].Towards(Rgb.White, 0.92),
            Ink.Accent => _accent,
            Ink.AccentTint => _accent.Towards(Rgb.White, 0.86),
            Ink.Muted => new Rgb(0.36, 0.39, 0.42),
            Ink.Rule => new Rgb(0.82, 0.84, 0.86),
            _ => new Rgb(0.1, 0.11, 0.13),
        };

    private static Rgb Read(string colour) =>
        Rgb.Parse(colour) ?? throw new FormatException($"'{colour}' is not a colour such as #14506E.");
}
