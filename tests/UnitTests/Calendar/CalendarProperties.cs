using Billing.Pricing.Calendar;
using CsCheck;

namespace Billing.UnitTests.Calendar;

public class CalendarProperties
{
    private static readonly Gen<YearMonth> AnyMonth = Gen.Select(Gen.Int[2001, 2099], Gen.Int[1, 12], (year, month) =>
        new YearMonth(year, month)
    );

    [Fact]
    public void Easter_agrees_with_Gauss_in_every_year() =>
        Assert.All(Enumerable.Range(2000, 100), year => Assert.Equal(NaiveCalendar.Easter(year), Holiday.Easter(year)));

    [Fact]
    public void Any_days_of_any_month_have_the_bands_of_the_naive_calendar() =>
        Gen.Select(AnyMonth, Gen.Int[0, 13], Gen.Int[0, 13])
            .Check(300, each =>
            {
                var (month, late, early) = (DayRange.Of(each.Item1), each.Item2, each.Item3 % 2 * each.Item3);
                var days = new DayRange(month.From.PlusDays(late), month.To.PlusDays(-early));

                Assert.Equal(
                    days.EachDay().SelectMany(NaiveCalendar.BandsOf),
                    Tariffs.Calendar.HoursOf(days).ToArray()
                );
            });

    [Fact]
    public void Sums_and_means_by_band_are_those_of_the_naive_calendar() =>
        Gen.Select(AnyMonth, Gen.Int[0, 500_000].Array[745])
            .Check(50, each =>
            {
                var days = DayRange.Of(each.Item1);
                var hours = days.EachDay()
                    .SelectMany(day => NaiveCalendar.BandsOf(day).Select(band => (Day: day, Band: band)))
                    .Zip(each.Item2, (hour, value) => (hour.Day, hour.Band, Value: value))
                    .ToList();
                var prices = hours
                    .GroupBy(
                        hour => hour.Day,
                        hour => hour.Value / 1000m,
                        (day, values) => new HourlyValues(day, [.. values])
                    )
                    .Reverse();

                Assert.Equal(
                    new Energy(In(Band.F1).Sum(), In(Band.F2).Sum(), In(Band.F3).Sum()),
                    Tariffs.Calendar.Sum(days, [.. hours.Select(hour => hour.Value)])
                );
                Assert.Equal(
                    new PunMeans(
                        Mean(Band.F1, Band.F2, Band.F3),
                        Mean(Band.F1),
                        Mean(Band.F2),
                        Mean(Band.F3),
                        Mean(Band.F2, Band.F3)
                    ),
                    Tariffs.Calendar.MeansOf(each.Item1, prices)
                );

                List<long> In(params Band[] bands) =>
                    [.. hours.Where(hour => bands.Contains(hour.Band)).Select(hour => (long)hour.Value)];

                // In whole numbers: half the divisor is added before dividing.
                decimal Mean(params Band[] bands) =>
                    (In(bands).Sum() + (5 * In(bands).Count)) / (10 * In(bands).Count) / 100_000m;
            });
}
