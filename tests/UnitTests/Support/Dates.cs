using NodaTime.Text;

namespace Billing.UnitTests.Support;

internal static class Dates
{
    public static LocalDate Day(string iso) => LocalDatePattern.Iso.Parse(iso).Value;

    public static YearMonth Month(string iso) => YearMonthPattern.Iso.Parse(iso).Value;

    public static DayRange Days(string from, string to) => new(Day(from), Day(to));

    public static DayRange Days(string month) => DayRange.Of(Month(month));
}
