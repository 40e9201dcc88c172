using Billing.Invoicing.Receivables.DirectDebits;

namespace Billing.UnitTests.Debits;

public class TargetTests
{
    [Fact]
    public void The_weekdays_that_are_closed_are_TARGETs_holidays_and_not_Italys() =>
        Assert.Equal(
            ["2025-01-01", "2025-04-18", "2025-04-21", "2025-05-01", "2025-12-25", "2025-12-26"],
            Days("2025-01-01", "2025-12-31")
                .EachDay()
                .Where(day => day.DayOfWeek < IsoDayOfWeek.Saturday && TargetCalendar.OnOrAfter(day) != day)
                .Select(day => day.Iso())
        );

    [Theory]
    [InlineData("2027-03-25", 0, "2027-03-25")]
    [InlineData("2027-03-25", 1, "2027-03-30")]
    [InlineData("2027-03-27", 0, "2027-03-30")]
    [InlineData("2027-03-27", 2, "2027-03-31")]
    [InlineData("2026-12-24", 5, "2027-01-04")]
    public void Business_days_are_counted_from_the_next(string day, int count, string expected) =>
        Assert.Equal(Day(expected), TargetCalendar.After(Day(day), count));
}
