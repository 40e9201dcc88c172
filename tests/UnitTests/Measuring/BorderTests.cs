using static Billing.UnitTests.Support.Example;

namespace Billing.UnitTests.Measuring;

public class BorderTests
{
    private static readonly Flow Opening = Flow.Reading("2025-12-31", "1000/1000/1000");

    [Theory]
    [InlineData("S", "E")]
    [InlineData("E", "S")]
    [InlineData("S", "S")]
    public void Energy_never_crosses_a_border_even_if_it_is_estimated(string closing, string reopening)
    {
        var point = LeavesAndReturns()
            .Receive(
                Opening,
                Flow.Reading("2026-01-31", "1032/1030/1041", closing),
                Flow.Reading("2026-03-31", "1332/1330/1341", reopening),
                Flow.Reading("2026-04-30", "1403/1397/1433")
            );

        Assert.Equal([Kwh(32, 30, 41), Kwh(71, 67, 92)], point.Told.Select(month => month.Wh()));
    }

    [Fact]
    public void An_estimate_between_two_holders_is_their_border()
    {
        var point = new MeteredPoint(Example.Pod)
            .Supplying(Supply(end: "2026-01-10"))
            .Supplying(Supply("2026-01-11"))
            .Receive(
                Opening,
                Flow.Reading("2026-01-10", "1005/1000/1000", "S"),
                Flow.Reading("2026-01-31", "1310/1000/1000")
            );

        Assert.Equal([Kwh(5), Kwh(305)], point.Told.Select(month => month.Wh()));
    }

    [Fact]
    public void Without_a_border_reading_our_days_are_estimated_and_another_suppliers_are_not_spread_into_them()
    {
        var point = LeavesAndReturns()
            .Receive(
                Opening,
                Flow.Reading("2026-02-28", "9000/9000/9000"),
                Flow.Reading("2026-04-30", "9900/9900/9900")
            )
            .Close(new ClosedSupply(Supply().Id, Month("2026-01")))
            .CloseThrough("2026-04");

        Assert.Equal(
            [(Quality.Estimated, 310_000L), (Quality.Estimated, 300_000L)],
            point.Told.Select(month => (month.Quality(), month.Wh().Total))
        );
        Assert.Equal("we have no supply on this POD at its date", point.View().Readings[1].WhyUnused);
    }

    [Fact]
    public void A_meter_keeps_the_Ka_that_it_showed_on_another_suppliers_days()
    {
        var point = MeteredPoint
            .With(Flow.Reading("2025-12-15", "0", ka: 20))
            .Type(new() { Day = Day("2025-12-31"), Total = 10 }, Day("2026-02-01"))
            .Type(new() { Day = Day("2026-01-31"), Total = 15 }, Day("2026-02-01"));

        Assert.Equal(Unbanded(100), point["2026-01"].Wh());
    }

    // 48 kWh in all, shared 22 to 31.
    [Fact]
    public void An_estimated_opening_that_is_too_high_in_one_band_gives_the_totals_difference() =>
        Assert.Equal(
            Kwh(0, 19.925m, 28.075m),
            MeteredPoint
                .With(Flow.Reading("2025-12-31", "1029/1000/1000", "S"), Flow.Reading("2026-01-31", "1024/1022/1031"))[
                    "2026-01"
                ]
                .Wh()
        );

    [Theory]
    [InlineData("S", "1100/1000/1000")]
    [InlineData("E", "1029/1000/1000")]
    public void If_the_total_falls_too_or_the_opening_is_actual_the_month_is_held(string kind, string opening) =>
        Assert.Contains(
            "the F1 register falls",
            MeteredPoint
                .With(Flow.Reading("2025-12-31", opening, kind), Flow.Reading("2026-01-31", "1024/1022/1031"))[
                    "2026-01"
                ]
                .Problem
        );

    [Fact]
    public void A_self_reading_beyond_an_estimated_closing_gives_way_and_holds_nothing()
    {
        var point = new MeteredPoint(Example.Pod)
            .Supplying(Supply(end: "2026-01-31"))
            .Receive(
                Opening,
                Flow.Reading("2026-01-20", "1500/1500/1500", "A"),
                Flow.Reading("2026-01-31", "1030/1030/1030", "S")
            );

        Assert.Equal(Kwh(30, 30, 30), point["2026-01"].Wh());
        Assert.Equal("it is above the later reading of 2026-01-31", point.View().Readings[1].WhyUnused);
    }

    [Theory]
    [InlineData(Activation.NewPoint, 500)]
    [InlineData(Activation.Switch, 0)]
    public void An_activations_reading_on_its_first_day_is_of_that_days_start(Activation activation, int register)
    {
        var point = new MeteredPoint(Example.Pod)
            .Supplying(Supply("2026-01-12") with { Activation = activation })
            .Receive(
                Flow.Reading("2026-01-12", $"{register}") with
                {
                    Code = "AV",
                },
                Flow.Reading("2026-01-31", $"{register + 148}")
            );

        Assert.Equal((Unbanded(148), Quality.Actual), (point["2026-01"].Wh(), point["2026-01"].Quality()));
    }

    [Fact]
    public void A_switchs_reading_on_its_first_day_is_of_that_days_end() =>
        Assert.Equal(
            158_000,
            new MeteredPoint(Example.Pod)
                .Supplying(Supply("2026-01-12"))
                .Receive(Flow.Reading("2026-01-12", "500"), Flow.Reading("2026-01-31", "648"))
                .CloseThrough("2026-01")["2026-01"]
                .Wh()
                .Total
        );

    [Fact]
    public void An_activation_and_the_daily_block_of_its_first_day_both_count()
    {
        var point = new MeteredPoint(Example.Pod)
            .Supplying(Supply("2026-01-31") with { Activation = Activation.NewPoint })
            .Receive(Flow.Reading("2026-01-31", "500") with { Code = "AV" }, Flow.Daily(Day("2026-01-31"), 250, "600"));

        Assert.EndsWith("the registers of 2026-01-31 less those of 2026-01-30 give 100", point["2026-01"].Problem);
    }

    [Fact]
    public void An_activation_on_a_months_last_day_and_that_months_reading_both_count()
    {
        var point = ActivatedOn("2026-01-31")
            .Receive(Flow.Reading("2026-01-31", "500") with { Code = "AV" }, Flow.Reading("2026-01-31", "507"));
        Assert.Equal(Unbanded(7), point["2026-01"].Wh());

        point.Receive(Flow.Rectification("2026-01-31", "502") with { Code = "AVR" });
        Assert.Equal(Unbanded(5), point["2026-01"].Wh());

        point.Receive(Flow.Rectification("2026-01-31", "508").SentOn("2026-03-01"));
        Assert.Equal(Unbanded(6), point["2026-01"].Wh());
    }

    [Fact]
    public void A_months_reading_on_the_first_day_does_not_stand_in_for_a_missing_activation()
    {
        var point = ActivatedOn("2026-01-31")
            .Receive(Flow.Reading("2026-01-31", "507"), Flow.Reading("2026-02-28", "607"))
            .CloseThrough("2026-02");

        Assert.Equal(Quality.Estimated, point["2026-01"].Quality());
        Assert.Equal(Unbanded(100), point["2026-02"].Wh());
    }

    [Fact]
    public void Any_rectification_of_a_first_day_that_was_read_once_corrects_the_activation()
    {
        var point = ActivatedOn("2026-01-31")
            .Receive(
                Flow.Reading("2026-01-31", "400") with
                {
                    Code = "AV",
                },
                Flow.Rectification("2026-01-31", "500"),
                Flow.Reading("2026-02-28", "529")
            );

        Assert.Equal((Unbanded(1), Unbanded(28)), (point["2026-01"].Wh(), point["2026-02"].Wh()));
    }

    [Fact]
    public void A_rectification_on_a_removals_day_corrects_the_removal_until_it_is_cancelled()
    {
        var point = MeteredPoint.With(
            Opening,
            Flow.Rectification("2026-01-16", "1020/1010/1000").WithKa(10),
            Flow.MeterChange("2026-01-16", "1040/1030/1020", "0/0/0", ka: 10),
            Flow.Reading("2026-01-31", "1/1/1", ka: 10)
        );
        Assert.Equal(Kwh(30, 20, 10), point["2026-01"].Wh());

        point.Receive(Flow.Cancellation("2026-01-16"));
        Assert.Equal(Kwh(50, 40, 30), point["2026-01"].Wh());
    }

    private static MeteredPoint ActivatedOn(string day) =>
        new MeteredPoint(Example.Pod).Supplying(Supply(day) with { Activation = Activation.NewPoint });

    private static MeteredPoint LeavesAndReturns() =>
        new MeteredPoint(Example.Pod).Supplying(Supply(end: "2026-01-31")).Supplying(Supply("2026-04-01"));
}
