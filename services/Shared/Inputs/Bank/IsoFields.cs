using Billing.Inputs.Tables;
using Billing.Inputs.Values;
using Billing.Inputs.Xml;

namespace Billing.Inputs.Bank;

/// <summary>Values as XML Schema and ISO 20022 write them.</summary>
internal static class IsoFields
{
    private const int LongestText = 500;
    private const int IsoDayLength = 10;

    private static readonly Bounds Amounts = new(0, 100_000_000_000);

    /// <summary>The first element at the end of the path, or <see cref="Element.None"/>.</summary>
    public static Element At(this Element element, params ReadOnlySpan<string> path)
    {
        foreach (var name in path)
        {
            element = element.ChildrenNamed(name).FirstOrDefault() ?? Element.None;
        }

        return element;
    }

    /// <summary>On one line, and fit to store. Null if it is missing or empty.</summary>
    public static string? TextAt(this Element element, params ReadOnlySpan<string> path)
    {
        if (element.At(path).Value is not { } field)
        {
            return null;
        }

        var oneLine = field.Text.ReplaceLineEndings(" ").Replace('\t', ' ');
        return Printable.Clean(oneLine, LongestText);
    }

    /// <summary>Null also for the words that banks write in place of a reference.</summary>
    public static string? ReferenceAt(this Element element, params ReadOnlySpan<string> path) =>
        UnlessPlaceholder(element.TextAt(path));

    public static string? UnlessPlaceholder(string? text)
    {
        var isPlaceholder = text?.ToUpperInvariant() is "NOTPROVIDED" or "NOT PROVIDED" or "NONREF";
        return isPlaceholder ? null : text;
    }

    public static bool IsTrue(this Element element, string child) => element.TextAt(child) is "true" or "1";

    /// <summary>The ISO code, or else the bank's own.</summary>
    public static string? ToCode(this Element choice) => choice.TextAt("Cd") ?? choice.TextAt("Prtry");

    public static bool IsForeignCurrency(this Element amount) => amount.FindAttribute("Ccy") is { Text: not "EUR" };

    /// <summary>With two decimals. Null if the element is missing. Another currency is refused.</summary>
    public static decimal? ToEuros(this Element amount)
    {
        if (amount.Value is not { } field)
        {
            return null;
        }

        var number = (field with { Notation = FixedNotation.DecimalPoint }).ToNumber(Amounts);
        if (amount.IsForeignCurrency())
        {
            throw field.Refusal("is not in EUR");
        }

        return RequireWholeCents(field, number);
    }

    /// <summary>An amount that has no sign, with two decimals.</summary>
    public static decimal ToWholeCents(this Field field) => RequireWholeCents(field, field.ToNumber(Amounts));

    /// <summary>An amount as a table writes it, perhaps with a sign and a unit.</summary>
    public static decimal ToSignedCents(this Field field)
    {
        var signed = new Bounds(-Amounts.Most, Amounts.Most);
        return RequireWholeCents(
            field,
            TableNotation.ParseWithoutThirdDecimal(field.WithoutUnit(Quantities.Euro), signed)
        );
    }

    /// <summary>An element that holds either <c>Dt</c> or <c>DtTm</c>.</summary>
    public static LocalDate ToDayOrTime(this Element date) => (date.Optional("DtTm") ?? date.Required("Dt")).ToIsoDay();

    /// <summary>The day as it is written, without any time or zone after it.</summary>
    public static LocalDate ToIsoDay(this Field field)
    {
        var dayAlone = field.Text[..Math.Min(IsoDayLength, field.Text.Length)];
        return (field with { Text = dayAlone }).ToDay();
    }

    private static decimal RequireWholeCents(Field field, decimal number)
    {
        var rounded = decimal.Round(number, 2);
        if (rounded != number)
        {
            throw field.Refusal("is not in whole cents");
        }

        // The sum has two decimals, however few the file wrote.
        return rounded + 0.00m;
    }
}
