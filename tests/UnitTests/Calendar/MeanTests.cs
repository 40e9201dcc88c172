namespace Billing.UnitTests.Calendar;

public class MeanTests
{
    private static readonly DayRange February = Days("2026-02");

    [Fact]
    public void F0_and_F23_are_means_over_their_hours_and_not_over_the_bands()
    {
        // 20 working days and 4 Saturdays: 220 hours of F1, 164 of F2 and 288 of F3.
        var prices = Tariffs.Hourly(February, (day, hour) => NaiveCalendar.BandsOf(day)[hour] switch
            {
                Band.F1 => 100,
                Band.F2 => 200,
                _ => 50,
            });

        // F0 is 69,200 / 672, and F23 is 47,200 / 452.
        Assert.Equal(new PunMeans(0.10298m, 0.1m, 0.2m, 0.05m, 0.10442m), MeansOf(prices));
    }

    [Theory]
    [InlineData(100.005, 0.10001)]
    [InlineData(100.00499, 0.1)]
    [InlineData(-0.025, -0.00003)]
    public void A_mean_is_rounded_once_to_five_decimals_half_away_from_zero(decimal perMwh, decimal perKwh) =>
        Assert.Equal(perKwh, MeansOf(Tariffs.Hourly(February, (_, _) => perMwh))!.F1);

    [Fact]
    public void An_incomplete_month_has_no_mean_even_with_a_day_of_the_next() =>
        Assert.Null(MeansOf(Tariffs.Hourly(Days("2026-02-02", "2026-03-01"), (_, _) => 100)));

    private static PunMeans? MeansOf(IEnumerable<HourlyValues> prices) =>
        Tariffs.Calendar.MeansOf(Month("2026-02"), prices);
}
