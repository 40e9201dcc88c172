using Billing.Pdf.Fonts;

namespace Billing.Pdf.Layout;

/// <summary>How a text looks. Its size is in points.</summary>
public readonly record struct Style(double Size, bool Bold = false, Ink Ink = Ink.Text)
{
    public static Style Body => new(8);

    public static Style Strong => new(8, Bold: true);

    public static Style Small => new(7, Ink: Ink.Muted);

    public static Style Heading => new(9, Bold: true, Ink.Heading);

    public static Style Title => new(15, Bold: true, Ink.Heading);

    public double LineHeight => Size * 1.32;

    internal TrueTypeFont Font => Bold ? Typeface.Bold : Typeface.Regular;

    public Style WithSize(double size) => this with { Size = size };
}
