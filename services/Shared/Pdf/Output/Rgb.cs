using System.Globalization;

namespace Billing.Pdf.Output;

/// <summary>A colour. Each channel is from 0 to 1.</summary>
internal readonly record struct Rgb(double Red, double Green, double Blue)
{
    public static Rgb White => new(1, 1, 1);

    public static Rgb Black => new(0, 0, 0);

    /// <summary>As the eye sees it, from 0 to 1.</summary>
    public double Brightness => (0.299 * Red) + (0.587 * Green) + (0.114 * Blue);

    /// <returns>Null unless the text is like <c>#14506E</c>.</returns>
    public static Rgb? Parse(string? text)
    {
        if (text is not ['#', .. { Length: 6 } digits])
        {
            return null;
        }

        if (!int.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var value))
        {
            return null;
        }

        return new Rgb((value >> 16) / 255.0, ((value >> 8) & 0xFF) / 255.0, (value & 0xFF) / 255.0);
    }

    /// <param name="share">How much of the mix is the other colour, from 0 to 1.</param>
    public Rgb MixWith(Rgb other, double share) =>
        new(
            Red + ((other.Red - Red) * share),
            Green + ((other.Green - Green) * share),
            Blue + ((other.Blue - Blue) * share)
        );
}
