using System.Globalization;

namespace Billing.Inputs.Values;

/// <summary>What a program wrote: a known decimal mark, no thousands separator, and never the month first.</summary>
/// <param name="hint">Follows "is not a number" in a refusal, to say how a number must be written.</param>
internal sealed class FixedNotation(string decimalMark, string hint) : INotation
{
    private const NumberStyles Styles = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;

    private readonly NumberFormatInfo _format = new()
    {
        NumberDecimalSeparator = decimalMark,
        NumberGroupSeparator = "",
    };

    /// <summary>The XML of the SII and of GME, where <c>1,000</c> is one.</summary>
    public static FixedNotation DecimalComma { get; } = new(",", " with a decimal comma and no thousands separator");

    /// <summary>The XML of banks.</summary>
    public static FixedNotation DecimalPoint { get; } = new(".", " with a decimal point and no thousands separator");

    /// <summary>A workbook's cell that holds a number or a date, not text.</summary>
    public static FixedNotation TypedCell { get; } = new(".", "");

    public decimal ParseNumber(Field field) =>
        decimal.TryParse(field.Text, Styles, _format, out var number)
            ? number
            : throw field.Refusal($"is not a number{hint}");

    public LocalDate ParseDay(Field field) =>
        Dates.Parse(field.Text) ?? throw field.Refusal("is not a date: write it as 2026-01-31 or 31/01/2026");
}
