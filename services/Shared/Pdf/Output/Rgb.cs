using System.Globalization;

namespace Billing.Pdf.Output;

/// <summary>Each channel is from 0 to 1.</summary>
internal readonly record struct Rgb(double Red, double Green, double Blue)
{
    public static Rgb White => new(1, 1, 1);

    public double Brightness => (0.299 * Red) + (0.587 * Green) + (0.114 * Blue);

    /// <returns>Null unless the text is like <c>#14506E</c>.</returns>
    public static Rgb? Parse(string? text) =>
        text is ['#', .. { Length: 6 } digits]
        && int.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var value)
            ? new Rgb((value >> 16) / 255.0, ((value >> 8) & 0xFF) / 255.0, (value & 0xFF) / 255.0)
            : null;

    public Rgb Towards(Rgb other, double share) =>
        new(
            Red + ((other.Red - Red) * share),
            Green + ((other.Green - Green) * share),
            Blue + ((other.Blue - Blue) * share)
        );
}
