using Billing.Pricing.Calendar;
using NodaTime.Text;

namespace Billing.ServiceDefaults.Api;

/// <summary>Checks what the framework does not. Whatever fails is a 400.</summary>
public static class RouteParameters
{
    public static YearMonth ParseMonth(string text) =>
        YearMonthPattern.Iso.Parse(text) is { Success: true, Value: var month }
        && Rome.BillableDays.Contains(month.OnDayOfMonth(1))
            ? month
            : throw new BadHttpRequestException($"'{text}' is not a month: write it as 2026-01.");

    public static LocalDate ParseDay(string text) =>
        LocalDatePattern.Iso.Parse(text) is { Success: true, Value: var day } && Rome.BillableDays.Contains(day)
            ? day
            : throw new BadHttpRequestException($"'{text}' is not a day: write it as 2026-01-31.");

    public static T ParseChoice<T>(string text)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>();
        if (Array.FindAll(choices, choice => choice.Word() == text) is [var chosen])
        {
            return chosen;
        }

        var words = string.Join(", ", choices.Select(choice => choice.Word()));
        throw new BadHttpRequestException($"'{text}' is not one of {words}.");
    }

    public static IReadOnlyList<T> RequireNoNulls<T>(this IReadOnlyList<T> items) =>
        items.Any(item => item is null) ? throw new BadHttpRequestException("A list may not hold null.") : items;
}
