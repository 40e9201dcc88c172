using static Billing.UnitTests.Support.Example;

namespace Billing.UnitTests.Measuring;

/// <summary>
/// At 250 Wh a quarter, an hour is a kWh. February 2026 has 220 hours of F1, 164 of F2 and 288 of F3.
/// </summary>
public class CurveTests
{
    private static readonly DayRange February = Days("2026-02");
    private static readonly DayRange Tuesday = Days("2026-02-10", "2026-02-10");
    private static readonly Flow Opening = Flow.Reading("2026-01-31", "0/0/0");
    private static readonly Flow[] WithoutTuesday =
    [
        Flow.Curve(Days("2026-02-01", "2026-02-09"), 250),
        Flow.Curve(Days("2026-02-11", "2026-02-28"), 250),
    ];

    [Fact]
    public void A_whole_curve_gives_the_bands_the_hours_and_the_peak()
    {
        var month = MeteredPoint.With(Flow.Curve(February, 250))["2026-02"];

        Assert.Equal((Kwh(220, 164, 288), 1m), (month.Wh(), month.PeakKw));
        Assert.Equal(Enumerable.Repeat(1000, 672), month.Hourly!.Values.ToArray());
    }

    [Theory]
    [InlineData("2026-03", 743)]
    [InlineData("2026-10", 745)]
    public void The_months_in_which_the_clocks_change_have_every_hour_once(string month, int hours)
    {
        var measured = MeteredPoint.With(Flow.Curve(Days(month), 250))[month];

        Assert.Equal((hours, hours * 1000L), (measured.Hourly!.Values.Length, measured.Wh().Total));
    }

    [Fact]
    public void A_rectification_replaces_only_its_own_day() =>
        Assert.Equal(
            Kwh(231, 169, 296),
            MeteredPoint
                .With(Flow.CurveRectification(Tuesday, 500).SentOn("2026-03-20"), Flow.Curve(February, 250))["2026-02"]
                .Wh()
        );

    [Fact]
    public void A_day_without_a_curve_gets_what_the_registers_leave_and_the_month_has_no_hours()
    {
        var month = MeteredPoint.With([Opening, .. WithoutTuesday, Flow.Reading("2026-02-28", "230/165/290")])[
            "2026-02"
        ];

        Assert.Equal(Kwh(21, 6, 10), month.Stretches.Single(stretch => stretch.Days == Tuesday).Wh);
        Assert.Equal((Kwh(230, 165, 290), null), (month.Wh(), month.Hourly));
    }

    [Fact]
    public void A_cancelled_day_with_no_registers_is_estimated_and_never_zero() =>
        Assert.Equal(
            [(Quality.Actual, 216_000L), (Quality.Estimated, 10_000L), (Quality.Actual, 432_000L)],
            MeteredPoint
                .With(Flow.Curve(February, 250), Flow.Cancellation("2026-02-10", "RFO").SentOn("2026-03-20"))["2026-02"]
                .Stretches.Select(stretch => (stretch.Quality, stretch.Wh.Total))
        );

    [Fact]
    public void Registers_below_a_curve_with_gaps_hold_the_month() =>
        Assert.Contains(
            "the load curve gives 648 kWh",
            MeteredPoint
                .With([Opening, .. WithoutTuesday, Flow.Reading("2026-02-28", "100/100/100")])["2026-02"]
                .Problem
        );

    [Fact]
    public void Registers_that_agree_with_their_curve_but_for_rounding_add_nothing() =>
        Assert.Equal(
            Kwh(220, 164, 288),
            MeteredPoint.With(Opening, Flow.Curve(February, 250, "221/164/287"))["2026-02"].Wh()
        );

    [Theory]
    [InlineData("4400/3280/5760", "13440")]
    [InlineData("22/16/29", "67")]
    public void Registers_that_contradict_their_curve_hold_the_month(string registers, string kwh) =>
        Assert.Matches(
            $"the load curve gives 672 kWh, but the registers .* give {kwh}$",
            MeteredPoint.With(Opening, Flow.Curve(February, 250, registers))["2026-02"].Problem
        );

    [Fact]
    public void A_quantity_for_the_same_days_does_not_lift_that_hold() =>
        Assert.NotNull(
            MeteredPoint
                .With(Opening, Flow.Curve(February, 250, "4400/3280/5760"), Flow.Quantity(February, "4400/3280/5760"))[
                    "2026-02"
                ]
                .Problem
        );

    [Fact]
    public void Energy_that_only_moves_between_hours_makes_a_new_version()
    {
        var moved = Flow.CurveRectification(Tuesday, 250).SentOn("2026-03-20");
        moved = moved with
        {
            Block = moved.Block.Replace(" E1=\"0,250\"", " E1=\"0,500\"").Replace(" E5=\"0,250\"", " E5=\"0,000\""),
        };

        var month = MeteredPoint.With(Flow.Curve(February, 250), moved)["2026-02"];

        Assert.Equal((2, Kwh(220, 164, 288)), (month.Version, month.Wh()));
        Assert.Equal([1250, 750], month.Hourly!.Values.Slice(9 * 24, 2).ToArray());
    }
}
