using Billing.Inputs.Values;
using Billing.Pricing;
using Billing.Pricing.Calendar;

namespace Billing.Inputs.Orders;

/// <summary>
/// Rules for a single field. Each gives its mistake, or null if it is met, so <c>first ?? second</c> tries the second
/// rule only on a field that has passed the first.
/// </summary>
internal static class FieldRules
{
    public static string? Require(bool isMet, string mistake) => isMet ? null : mistake;

    public static string? RequiredText(string field, string? text, int longest) =>
        OptionalText(field, text ?? "", longest);

    public static string? OptionalText(string field, string? text, int longest)
    {
        if (text is null)
        {
            return null;
        }

        return Require(!string.IsNullOrWhiteSpace(text), $"{field} is blank")
            ?? Require(text.Length <= longest, $"{field} is longer than {longest} characters")
            ?? Require(Printable.IsPrintable(text), $"{field} holds a control character or a damaged one");
    }

    public static string? Within(string field, decimal? number, Bounds bounds) =>
        number is { } given && !bounds.Contains(given) ? $"{field} must be {bounds}" : null;

    public static string? Euros(string field, decimal? amount, decimal? least = null)
    {
        if (amount is not { } euros)
        {
            return null;
        }

        var bounds = Bounds.Euros with { Least = least ?? Bounds.Euros.Least };
        return Within(field, euros, bounds) ?? Require(euros == Round.Cents(euros), $"{field} must be whole cents");
    }

    public static string? BillableDay(string field, LocalDate day) =>
        Rome.BillableDays.Contains(day) ? null : $"{field} must be within {Rome.BillableDays}";

    public static string? NotAfterStart(string field, LocalDate? day, LocalDate start)
    {
        if (day is not { } given)
        {
            return null;
        }

        return BillableDay(field, given) ?? Require(given <= start, $"{field} must not be after start");
    }
}
