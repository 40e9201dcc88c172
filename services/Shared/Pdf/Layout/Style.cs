namespace Billing.Pdf.Layout;

public readonly record struct Style(double Size, bool Bold = false, Ink Ink = Ink.Text)
{
    public static Style Body => new(8);

    public static Style Strong => new(8, Bold: true);

    public static Style Small => new(7, Ink: Ink.Muted);

    public static Style Heading => new(9, Bold: true, Ink.Heading);

    public static Style Title => new(15, Bold: true, Ink.Heading);

    public double Leading => Size * 1.32;
}
