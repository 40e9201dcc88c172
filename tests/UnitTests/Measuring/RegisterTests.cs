using static Billing.UnitTests.Support.Example;

namespace Billing.UnitTests.Measuring;

public class RegisterTests
{
    private static readonly Flow Opening = Flow.Reading("2025-12-31", "1000/2000/3000");

    [Fact]
    public void Consumption_is_the_difference_of_the_registers_times_Ka()
    {
        var january = MeteredPoint.With(Opening, Flow.Reading("2026-01-31", "1010/2005.5/3000.001", ka: 20))["2026-01"];

        Assert.Equal((Kwh(200, 110, 0.02m), Quality.Actual), (january.Wh(), january.Quality()));
    }

    [Fact]
    public void A_single_register_gives_energy_without_bands() =>
        Assert.Equal(
            Unbanded(175),
            MeteredPoint.With(Flow.Reading("2025-12-31", "500"), Flow.Reading("2026-01-31", "675"))["2026-01"].Wh()
        );

    [Fact]
    public void Energy_between_readings_off_the_month_ends_is_spread_by_days()
    {
        // 41 days of 10 kWh, then 28 days of 1 kWh.
        var point = MeteredPoint.With(
            Opening,
            Flow.Reading("2026-02-10", "1410/2000/3000"),
            Flow.Reading("2026-03-10", "1438/2000/3000")
        );

        Assert.Equal([Kwh(310), Kwh(118)], point.Told.Select(month => month.Wh()));
    }

    [Fact]
    public void Two_holders_of_a_point_share_the_energy_by_their_days()
    {
        var point = new MeteredPoint(Example.Pod)
            .Receive(Opening, Flow.Reading("2026-01-31", "1310/2000/3000"))
            .Supplying(Supply(end: "2026-01-10"))
            .Supplying(Supply("2026-01-11"));

        Assert.Equal([Kwh(100), Kwh(210)], point.Told.Select(month => month.Wh()));
    }

    [Fact]
    public void Registers_are_never_subtracted_across_two_meters_and_each_has_its_own_Ka() =>
        Assert.Equal(
            Kwh(40 + 100, 30 + 50, 20 + 10),
            MeteredPoint
                .With(
                    Opening,
                    Flow.MeterChange("2026-01-16", "1040/2030/3020", "2/1/3", ka: 10),
                    Flow.Reading("2026-01-31", "12/6/4", ka: 10)
                )["2026-01"]
                .Wh()
        );

    [Fact]
    public void A_register_that_falls_is_a_roll_over_if_its_digits_explain_it() =>
        Assert.Equal(
            Unbanded(80),
            MeteredPoint
                .With(Flow.Reading("2025-12-31", "99950"), Flow.Reading("2026-01-31", "30", digits: 5))["2026-01"]
                .Wh()
        );

    [Theory]
    [InlineData("99950", 0, "its digits are not known")]
    [InlineData("99950", 6, "its 6 digits do not explain it")]
    [InlineData("99950", 4, "its 4 digits do not explain it")]
    [InlineData("31", 5, "its 5 digits do not explain it")]
    public void Any_other_fall_holds_the_month(string before, int digits, string cause) =>
        Assert.EndsWith(
            $"falls from {before} to 30, and {cause}",
            MeteredPoint
                .With(Flow.Reading("2025-12-31", before), Flow.Reading("2026-01-31", "30", digits: digits))["2026-01"]
                .Problem
        );

    [Fact]
    public void A_Ka_of_zero_holds_the_month() =>
        Assert.EndsWith(
            "Ka is 0",
            MeteredPoint.With(Opening, Flow.Reading("2026-01-31", "1010/2000/3000", ka: 0))["2026-01"].Problem
        );

    [Theory]
    [InlineData(7, false, false)]
    [InlineData(8, false, true)]
    [InlineData(8, true, true)]
    public void F4_to_F6_hold_the_month_if_they_move_even_across_a_self_reading(int f5, bool selfReading, bool held)
    {
        var point = MeteredPoint
            .With(Flow.Reading("2025-12-31", "0/0/0/0/7/0"), Flow.Reading("2026-01-31", $"9/9/9/0/{f5}/0"))
            .Receive(selfReading ? [Flow.Reading("2026-01-15", "4/4/4", "A")] : []);

        Assert.Equal(held, point["2026-01"].Problem?.EndsWith("F4 to F6 moved", StringComparison.Ordinal) ?? false);
    }

    [Fact]
    public void The_peak_and_the_reactive_energy_are_multiplied_too()
    {
        var january = MeteredPoint.With(
            Flow.Reading("2025-12-31", "0/0/0", more: Flow.Reactive("5/5/5") + "<PotMax>99</PotMax>"),
            Flow.Reading("2026-01-31", "9/9/9", ka: 10, more: Flow.Reactive("8/7/6") + "<PotMax>2,5</PotMax>")
        )["2026-01"];

        Assert.Equal((25m, Kwh(30, 20, 10)), (january.PeakKw, january.Reactive));
    }

    [Fact]
    public void A_self_reading_between_two_of_the_distributors_loses_neither_reactive_energy_nor_the_peak()
    {
        var point = MeteredPoint.With(
            Flow.Reading("2025-12-31", "0/0/0", more: Flow.Reactive("0/0/0")),
            Flow.Reading("2026-01-31", "4/4/4", "A"),
            Flow.Reading("2026-02-28", "9/9/9", more: Flow.Reactive("59/0/0") + "<PotMax>20</PotMax>")
        );

        Assert.Equal(
            (Kwh(31), Kwh(28), 20m),
            (point["2026-01"].Reactive, point["2026-02"].Reactive, point["2026-01"].PeakKw)
        );
    }

    [Fact]
    public void A_quantity_for_a_period_needs_no_opening_reading() =>
        Assert.Equal(Kwh(50, 40, 30), MeteredPoint.With(Flow.Quantity(Days("2026-01"), "50/40/30"))["2026-01"].Wh());
}
