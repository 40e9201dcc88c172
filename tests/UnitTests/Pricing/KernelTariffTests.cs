using Billing.Cli.Simulation.Benchmarks;
using Billing.UnitTests.Calendar;

namespace Billing.UnitTests.Pricing;

public class KernelTariffTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(5000)]
    [InlineData(int.MaxValue / 10_000)]
    public void The_benchmarks_months_cost_what_a_plain_sum_of_their_hours_gives(int mostWh)
    {
        var random = new Random(mostWh);
        var hours = KernelTariff
            .Year.EachDay()
            .SelectMany(NaiveCalendar.BandsOf, (day, band) => (day.Month, Band: band, Wh: random.Next(mostWh)))
            .ToList();
        var prices = new Dictionary<Band, decimal>
        {
            [Band.F1] = KernelTariff.F1,
            [Band.F2] = KernelTariff.F2,
            [Band.F3] = KernelTariff.F3,
        };
        var expected = hours
            .GroupBy(hour => hour.Month)
            .Select(month =>
                KernelTariff.Fee
                + month
                    .GroupBy(hour => hour.Band)
                    .Sum(band =>
                        Math.Round(
                            band.Sum(hour => hour.Wh / 1000m * prices[band.Key]),
                            2,
                            MidpointRounding.AwayFromZero
                        )
                    )
            );

        Assert.Equal(8760, hours.Count);
        Assert.Equal(expected, new KernelTariff().Price([.. hours.Select(hour => hour.Wh)]));
    }

    [Fact]
    public void Band_sums_hold_the_largest_hourly_values()
    {
        var days = Days("2025-10");
        var bands = days.EachDay().SelectMany(NaiveCalendar.BandsOf).ToList();

        Assert.Equal(
            new Energy(In(Band.F1), In(Band.F2), In(Band.F3)),
            Tariffs.Calendar.Sum(days, [.. bands.Select(_ => int.MaxValue)])
        );

        long In(Band band) => (long)int.MaxValue * bands.Count(each => each == band);
    }
}
