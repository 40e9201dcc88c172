using Billing.Pricing.Calendar;

namespace Billing.UnitTests.Calendar;

public class BandTests
{
    private const string AllF3 = "333333333333333333333333";
    private const string Weekday = "333333321111111111122223";
    private const string Saturday = "333333322222222222222223";

    [Theory]
    [InlineData("2026-07-06", Weekday)]
    [InlineData("2026-07-10", Weekday)]
    [InlineData("2026-07-11", Saturday)]
    [InlineData("2026-07-12", AllF3)]
    public void Each_hour_of_the_week_has_its_band(string day, string bands) =>
        Assert.Equal(bands, BandsOf(Tariffs.Calendar, day));

    [Fact]
    public void The_eleven_holidays_are_all_F3_even_on_a_Saturday()
    {
        // In 2025 none of them falls on a Sunday, and 1 November is a Saturday.
        var holidays = Days("2025-01-01", "2025-12-31")
            .EachDay()
            .Where(day => day.DayOfWeek != IsoDayOfWeek.Sunday && BandsOf(Tariffs.Calendar, day.Iso()) == AllF3);

        Assert.Equal(
            ["01-01", "01-06", "04-21", "04-25", "05-01", "06-02", "08-15", "11-01", "12-08", "12-25", "12-26"],
            holidays.Select(day => day.Iso()[5..])
        );
    }

    [Fact]
    public void The_fourth_of_October_is_a_working_day_until_the_data_says_otherwise()
    {
        var dated = new BandCalendar([new Holiday(new AnnualDate(10, 4), FirstYear: 2027, LastYear: 2027)]);

        Assert.Equal(Weekday, BandsOf(Tariffs.Calendar, "2027-10-04"));
        Assert.Equal(
            [Weekday, AllF3, Weekday],
            new[] { "2024-10-04", "2027-10-04", "2028-10-04" }.Select(day => BandsOf(dated, day))
        );
    }

    [Theory]
    [InlineData("2000-04-23")]
    [InlineData("2008-03-23")]
    [InlineData("2024-03-31")]
    [InlineData("2026-04-05")]
    [InlineData("2038-04-25")]
    [InlineData("2049-04-18")]
    [InlineData("2076-04-19")]
    public void Easter_is_right_in_early_late_and_exceptional_years(string easter) =>
        Assert.Equal(Day(easter), Holiday.Easter(Day(easter).Year));

    [Theory]
    [InlineData("2026-03-28", 24)]
    [InlineData("2026-03-29", 23)]
    [InlineData("2025-10-26", 25)]
    [InlineData("2025-10-27", 24)]
    public void A_day_on_which_the_clocks_change_has_23_or_25_hours(string day, int hours) =>
        Assert.Equal(hours, BandsOf(Tariffs.Calendar, day).Length);

    [Theory]
    [InlineData("2026-03-30")]
    [InlineData("2025-10-27")]
    public void The_bands_follow_the_wall_clock_after_it_changes(string monday) =>
        Assert.Equal(Weekday, BandsOf(Tariffs.Calendar, monday));

    [Fact]
    public void Today_is_the_day_in_Rome() =>
        Assert.Equal(Day("2027-01-01"), new StoppedClock(Instant.FromUtc(2026, 12, 31, 23, 30)).Today());

    [Fact]
    public void Quarter_hours_are_summed_into_the_band_of_their_hour() =>
        Assert.Equal(
            new Energy(44, 20, 32),
            Tariffs.Calendar.Sum(Days("2026-07-06", "2026-07-06"), [.. Enumerable.Repeat(1, 96)])
        );

    [Fact]
    public void A_curve_of_96_quarters_does_not_fit_the_long_day() =>
        Assert.Throws<ArgumentException>(() => Tariffs.Calendar.Sum(Days("2025-10-26", "2025-10-26"), new int[96]));

    private static string BandsOf(BandCalendar calendar, string day) =>
        string.Concat(calendar.HoursOf(Days(day, day)).ToArray().Select(band => band.Word()[1]));

    private sealed class StoppedClock(Instant now) : IClock
    {
        public Instant GetCurrentInstant() => now;
    }
}
