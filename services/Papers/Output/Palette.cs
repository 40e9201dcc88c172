using System.Globalization;
using Billing.Papers.Layout;
using Billing.Pricing;

namespace Billing.Papers.Output;

/// <summary>Each channel is from 0 to 1.</summary>
internal readonly record struct Rgb(double Red, double Green, double Blue)
{
    public static Rgb White => new(1, 1, 1);

    public double Brightness => (0.299 * Red) + (0.587 * Green) + (0.114 * Blue);

    /// <returns>Null unless the text is like <c>#14506E</c>.</returns>
    public static Rgb? Parse(string? text) => text is ['#', .. { Length: 6 } digits] && int.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var value)
        ? new Rgb((value >> 16) / 255.0, ((value >> 8) & 0xFF) / 255.0, (value & 0xFF) / 255.0)
        : null;

    public Rgb Towards(Rgb other, double share) => new(Red + ((other.Red - Red) * share), Green + ((other.Green - Green) * share), Blue + ((other.Blue - Blue) * share));
}

/// <summary>Whatever the supplier's colours are, text stands out from what is behind it.</summary>
internal sealed class Palette(Issuer issuer)
{
    private const double Dark = 0.35;

    private readonly Rgb _brand = Read(issuer.Colour);
    private readonly Rgb _accent = Read(issuer.AccentColour);

    public Rgb this[Ink ink] => ink switch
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

    private static Rgb Read(string colour) => Rgb.Parse(colour) ?? throw new FormatException($"'{colour}' is not a colour such as #14506E.");
}
