namespace Billing.Pdf.Layout;

/// <summary>A colour by its role. The supplier's settings decide what it is.</summary>
public enum Ink
{
    Text,
    Muted,
    Rule,
    Brand,
    OnBrand,
    Heading,
    Soft,
    Tint,
    Accent,
    AccentTint,
}
