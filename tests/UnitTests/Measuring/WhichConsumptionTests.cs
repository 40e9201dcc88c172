using static Billing.UnitTests.Support.Example;

namespace Billing.UnitTests.Measuring;

public class WhichConsumptionTests
{
    private static readonly Flow Opening = Flow.Reading("2025-12-31", "100/100/100");

    [Fact]
    public void N9_takes_actual_data_then_a_self_reading_then_an_estimate()
    {
        var point = MeteredPoint
            .With(Opening)
            .CloseThrough("2026-01")
            .Receive(Flow.Reading("2026-01-31", "150/150/150", "A"), Flow.Reading("2026-01-31", "140/140/140"));

        Assert.Equal(
            [(Quality.Estimated, 310_000L), (Quality.SelfRead, 150_000L), (Quality.Actual, 120_000L)],
            point.Told.Select(told => (told.Quality(), told.Wh().Total))
        );
    }

    [Fact]
    public void A_self_reading_in_mid_month_leaves_only_the_other_days_to_the_estimate() =>
        Assert.Equal(
            [
                (Days("2026-01-01", "2026-01-21"), Quality.SelfRead, 30_000L),
                (Days("2026-01-22", "2026-01-31"), Quality.Estimated, 100_000L),
            ],
            MeteredPoint
                .With(Opening, Flow.Reading("2026-01-21", "110/110/110", "A"))
                .CloseThrough("2026-01")["2026-01"]
                .Stretches.Select(each => (each.Days, each.Quality, each.Wh.Total))
        );

    [Theory]
    [InlineData("99/150/150")]
    [InlineData("1500/150/150")]
    public void A_self_reading_out_of_line_with_actual_ones_is_passed_over(string slip) =>
        Assert.Equal(
            Kwh(31, 62, 93),
            MeteredPoint
                .With(Opening, Flow.Reading("2026-01-31", slip, "A"), Flow.Reading("2026-02-28", "159/218/277"))[
                    "2026-01"
                ]
                .Wh()
        );

    [Fact]
    public void A_self_reading_of_one_number_gets_its_bands_from_the_readings_around_it()
    {
        var point = MeteredPoint.With(
            Opening,
            Flow.Reading("2026-01-31", "350", "A"),
            Flow.Reading("2026-02-28", "200/160/140")
        );

        Assert.Equal((Kwh(25, 15, 10), Kwh(75, 45, 30)), (point["2026-01"].Wh(), point["2026-02"].Wh()));
    }

    [Theory]
    [InlineData("A")]
    [InlineData("S")]
    public void The_distributors_actual_quantity_beats_a_lesser_reading_and_no_kWh_is_counted_twice(string kind)
    {
        var point = MeteredPoint.With(
            Opening,
            Flow.Reading("2026-01-31", "200/100/100", kind),
            Flow.Quantity(Days("2026-01"), "124/0/0")
        );
        Assert.Equal(Kwh(124), point["2026-01"].Wh());

        point.Receive(Flow.Reading("2026-02-28", "336/100/100"));
        Assert.Equal((Kwh(124), Kwh(112)), (point["2026-01"].Wh(), point["2026-02"].Wh()));
    }

    [Fact]
    public void A_curve_beats_a_self_reading_and_no_kWh_is_counted_twice()
    {
        var point = MeteredPoint.With(
            Flow.Reading("2025-12-31", "0"),
            Flow.Reading("2026-01-31", "250", "A"),
            Flow.Curve(Days("2026-01"), 100),
            Flow.Reading("2026-02-28", "500")
        );

        Assert.Equal((297_600, 202_400), (point["2026-01"].Wh().Total, point["2026-02"].Wh().Total));
    }

    [Fact]
    public void An_actual_quantity_beats_a_self_reading_that_spans_it()
    {
        var point = MeteredPoint.With(
            Opening,
            Flow.Quantity(Days("2026-01"), "120/0/0"),
            Flow.Reading("2026-02-28", "250/100/100", "A")
        );

        Assert.Equal((Kwh(120), Kwh(30)), (point["2026-01"].Wh(), point["2026-02"].Wh()));
    }

    [Fact]
    public void The_distributors_estimate_is_billed_as_an_estimate_until_real_readings_enclose_it()
    {
        var point = MeteredPoint.With(
            Opening,
            Flow.Reading("2026-01-31", "150/100/100", "S"),
            Flow.Reading("2026-02-28", "159/100/100")
        );

        Assert.Equal(
            [(Quality.Estimated, Kwh(50)), (Quality.Actual, Kwh(31)), (Quality.Actual, Kwh(28))],
            point.Told.Select(told => (told.Quality(), told.Wh()))
        );
    }
}
