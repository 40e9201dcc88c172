using Billing.Inputs.Values;
using Billing.Inputs.Xml;

namespace Billing.Inputs.Bank;

/// <summary>Values as XML Schema and ISO 20022 write them.</summary>
internal static class IsoFields
{
    private const int LongestText = 500;

    private static readonly Bounds Amounts = new(0, 100_000_000_000);
    private static readonly FixedNotation Point = new(".", " with a decimal point and no thousands separator");

    /// <summary>The first element at the end of the path, or <see cref="Element.None"/>.</summary>
    public static Element At(this Element element, params ReadOnlySpan<string> path)
    {
        foreach (var name in path)
        {
            element = element.All(name).FirstOrDefault() ?? Element.None;
        }

        return element;
    }

    public static bool Has(this Element element, string child) => element.All(child).Any();

    /// <summary>On one line, and fit to store. Null if it is missing or empty.</summary>
    public static string? TextAt(this Element element, params ReadOnlySpan<string> path) =>
        element.At(path).Value is { } field
            ? Printable.Of(field.Text.ReplaceLineEndings(" ").Replace('\t', ' '), LongestText)
            : null;

    /// <summary>Null also for the words that banks write in place of a reference.</summary>
    public static string? ReferenceAt(this Element element, params ReadOnlySpan<string> path) =>
        element.TextAt(path) is { } text && text.ToUpperInvariant() is not ("NOTPROVIDED" or "NOT PROVIDED" or "NONREF")
            ? text
            : null;

    public static bool IsTrue(this Element element, string child) => element.TextAt(child) is "true" or "1";

    /// <summary>The ISO code of a choice between that and the bank's own.</summary>
    public static string? Code(this Element choice) => choice.TextAt("Cd") ?? choice.TextAt("Prtry");

    public static bool IsForeign(this Element amount) => amount.Attribute("Ccy") is { Text: not "EUR" };

    /// <summary>With two decimals. Null if the element is missing.</summary>
    public static decimal? Euros(this Element amount)
    {
        if (amount.Value is not { } field)
        {
            return null;
        }

        var number = (field with { Notation = Point }).Number(Amounts);
        return amount.IsForeign() ? throw field.Refusal("is not in EUR")
            : decimal.Round(number, 2) is var cents && cents == number ? cents + 0.00m
            : throw field.Refusal("is not in whole cents");
    }

    /// <summary>The day as it is written, without any time or zone after it.</summary>
    public static LocalDate IsoDay(this Field field) =>
        (field with { Text = field.Text[..Math.Min(10, field.Text.Length)] }).Day();
}
