using System.Globalization;
using Billing.Inputs;
using static Billing.UnitTests.Support.Example;

namespace Billing.UnitTests.Measuring;

/// <summary>At 250 Wh a quarter, a day is 24 kWh and February 2026 is 672.</summary>
public class DailyFlowTests
{
    private static readonly DayRange February = Days("2026-02");

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Daily_files_in_any_order_give_the_month_once(int seed)
    {
        Flow[] flows = [Opening(ka: 2), .. Daily(whPerQuarter: 125, registersPerDay: 12, ka: 2)];
        new Random(seed).Shuffle(flows);

        var point = MeteredPoint.With(flows);

        Assert.Equal(Kwh(220, 164, 288), point["2026-02"].Wh());
        Assert.Equal(Enumerable.Repeat(1000, 672), point["2026-02"].Hourly!.Values.ToArray());
    }

    [Fact]
    public void A_missing_day_is_what_the_registers_around_it_leave()
    {
        var flows = Daily(whPerQuarter: 250, registersPerDay: 24, ka: 1).Where((_, index) => index != 9);

        var month = MeteredPoint.With([Opening(ka: 1), .. flows])["2026-02"];

        Assert.Equal((672_000, Quality.Actual), (month.Wh().Total, month.Quality()));
    }

    [Fact]
    public void A_day_that_contradicts_its_registers_holds_the_month_whatever_follows()
    {
        var flows = Daily(whPerQuarter: 250, registersPerDay: 24, ka: 1).ToList();
        flows[9] = Flow.Daily(Day("2026-02-10"), 500, "240");

        Assert.StartsWith(
            "for 2026-02-10 the load curve gives 48 kWh",
            MeteredPoint.With([Opening(ka: 1), .. flows])["2026-02"].Problem
        );
    }

    [Fact]
    public void Without_registers_a_curve_is_multiplied() =>
        Assert.Equal(Kwh(220, 164, 288), MeteredPoint.With(Flow.Curve(February, 25).WithKa(10))["2026-02"].Wh());

    // With Ka 2, whole registers cannot tell 4.8 kWh from 9.6 on any one day.
    [Theory]
    [InlineData(250, 0.6, 40)]
    [InlineData(50, 2.4, 2)]
    public void Registers_that_show_a_curve_to_have_come_multiplied_are_believed(
        int wh,
        decimal registersPerDay,
        int ka
    )
    {
        var flows = Daily(wh, registersPerDay, ka, decimals: ka == 2 ? 0 : 3);

        var month = MeteredPoint.With(flows)["2026-02"];

        Assert.Equal((wh * 96L * 28, wh * 4), (month.Wh().Total, month.Hourly!.Values[0]));
    }

    [Fact]
    public void Monthly_readings_are_believed_too_and_the_next_month_follows_them()
    {
        var point = MeteredPoint.With(
            Opening(ka: 40),
            Flow.Curve(February, 250).WithKa(40),
            Flow.Reading("2026-02-28", "16.8", ka: 40),
            Flow.Curve(Days("2026-03"), 250).WithKa(40)
        );

        Assert.Equal((672_000, 743_000), (point["2026-02"].Wh().Total, point["2026-03"].Wh().Total));
    }

    [Fact]
    public void A_curve_that_fits_neither_way_is_held() =>
        Assert.StartsWith(
            "the load curve gives 26880 kWh times Ka and 672 as written, but the registers",
            MeteredPoint
                .With(
                    Opening(ka: 40),
                    Flow.Curve(February, 250).WithKa(40),
                    Flow.Reading("2026-02-28", "100.5", ka: 40)
                )["2026-02"]
                .Problem
        );

    [Fact]
    public void A_curve_with_a_Ka_of_zero_is_held() =>
        Assert.EndsWith("Ka of 0", MeteredPoint.With(Flow.Curve(February, 250).WithKa(0))["2026-02"].Problem);

    [Fact]
    public void A_single_reactive_register_gives_reactive_energy_without_bands() =>
        Assert.Equal(
            Unbanded(60),
            MeteredPoint
                .With(
                    Flow.Reading("2025-12-31", "0", ka: 2, more: Flow.Reactive("10")),
                    Flow.Reading("2026-01-31", "100", ka: 2, more: Flow.Reactive("40"))
                )["2026-01"]
                .Reactive
        );

    [Theory]
    [InlineData("first")]
    [InlineData("second")]
    public void Reading_a_file_again_replaces_what_was_misread(string newId)
    {
        var file = Flow.Daily(Day("2026-02-10"), 125, "120").WithKa(2).ToFile();
        var content = (MeterContent)file.Read();
        var point = MeteredPoint.With(Opening(ka: 2)).Receive(AsFirstReleaseRead(content), "first");
        Assert.Equal(240_000, point["2026-02"].Wh().Total);

        point.Receive(content, newId, earlierIds: "first");

        Assert.Equal([Day("2026-01-31")], point.Meter.Readings.Select(reading => reading.Value.Day));
        Assert.Equal(24_000, Assert.Single(point.Meter.CurveDays).Wh.Total);
        Assert.Equal(
            [(Quality.Actual, 216_000L), (Quality.Actual, 24_000L), (Quality.Estimated, 180_000L)],
            point["2026-02"].Stretches.Select(stretch => (stretch.Quality, stretch.Wh.Total))
        );
        Assert.Equal("its file was read again, and no longer gives it", point.View().Readings[1].WhyUnused);
    }

    [Fact]
    public void Another_file_with_the_same_stamp_withdraws_nothing()
    {
        var other = Flow.Reading("2026-01-15", "0") with { Code = "VP", Sent = Opening(ka: 1).Sent };

        Assert.Equal(2, MeteredPoint.With(Opening(ka: 1), other).Meter.Readings.Count);
    }

    private static Flow Opening(int ka) => Flow.Reading("2026-01-31", "0", ka: ka);

    private static IEnumerable<Flow> Daily(int whPerQuarter, decimal registersPerDay, int ka, int decimals = 3)
    {
        foreach (var day in February.EachDay())
        {
            var register = decimal.Round(day.Day * registersPerDay, decimals, MidpointRounding.ToZero);
            yield return Flow.Daily(day, whPerQuarter, register.ToString(CultureInfo.InvariantCulture)).WithKa(ka);
        }
    }

    /// <summary>The curve as written, and the registers at the month's end.</summary>
    private static MeterContent AsFirstReleaseRead(MeterContent daily)
    {
        var (line, day) = Assert.Single(daily.Curves);
        var reading = new RegisterReading
        {
            Pod = day.Pod,
            Day = February.To,
            Stamp = day.Stamp,
            Registers = day.Registers,
        };
        var written = CurveScale.FindOtherReading(day)! with { Constants = null, Registers = null };
        return new MeterContent { Readings = [new(line, reading)], Curves = [new(line, written)] };
    }
}
