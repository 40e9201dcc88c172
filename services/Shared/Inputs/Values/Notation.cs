using System.Globalization;

namespace Billing.Inputs.Values;

/// <summary>How a file writes numbers and dates.</summary>
internal interface INotation
{
    decimal NumberOf(Field field);

    LocalDate DayOf(Field field);
}

/// <summary>What a program wrote: a known decimal mark, no thousands separator, and never the month first.</summary>
internal sealed class FixedNotation(string mark, string rule) : INotation
{
    private readonly NumberFormatInfo _format = new() { NumberDecimalSeparator = mark, NumberGroupSeparator = "" };

    /// <summary>The XML of the SII and of GME, where <c>1,000</c> is one.</summary>
    public static FixedNotation DecimalComma { get; } = new(",", " with a decimal comma and no thousands separator");

    /// <summary>A workbook's cell that holds a number or a date, not text.</summary>
    public static FixedNotation TypedCell { get; } = new(".", "");

    public decimal NumberOf(Field field) =>
        decimal.TryParse(
            field.Text,
            NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint,
            _format,
            out var number
        )
            ? number
            : throw field.Refusal($"is not a number{rule}");

    public LocalDate DayOf(Field field) =>
        Dates.Parse(field.Text) ?? throw field.Refusal("is not a date: write it as 2026-01-31 or 31/01/2026");
}
