using static Billing.UnitTests.Support.Example;

namespace Billing.UnitTests.Measuring;

public class EstimateTests
{
    [Fact]
    public void An_open_month_waits_for_its_reading() =>
        Assert.Empty(MeteredPoint.With(Flow.Reading("2025-12-31", "0"), Flow.Reading("2026-01-30", "90")).Told);

    // 1500 × 31 / 365 is 127.397 kWh.
    [Fact]
    public void With_no_history_the_declared_kWh_are_split_33_31_and_the_rest() =>
        Assert.Equal(
            Kwh(42.041m, 39.493m, 45.863m),
            new MeteredPoint(Example.Pod)
                .Supplying(Supply(terms: Resident with { AnnualKwh = 1500 }))
                .CloseThrough("2026-01")["2026-01"]
                .Wh()
        );

    [Fact]
    public void N9_estimates_from_the_same_month_a_year_earlier_before_anything_else()
    {
        var point = MeteredPoint
            .With(
                Flow.Reading("2025-12-31", "0/0/0"),
                Flow.Reading("2026-01-31", "50/40/30"),
                Flow.Reading("2026-12-31", "5000/4000/3000")
            )
            .CloseThrough("2027-01");

        Assert.Equal((Kwh(50, 40, 30), Quality.Estimated), (point["2027-01"].Wh(), point["2027-01"].Quality()));
    }

    [Fact]
    public void Three_actual_months_give_their_daily_mean_by_band()
    {
        var point = MeteredPoint
            .With(
                Flow.Reading("2025-12-31", "0/0/0"),
                Flow.Reading("2026-01-31", "80/0/0"),
                Flow.Reading("2026-03-31", "100/90/9")
            )
            .CloseThrough("2026-05");

        // 30 and 31 days out of 90. April's estimate is no history for May.
        Assert.Equal((Kwh(33.333m, 30, 3), Kwh(34.444m, 31, 3.1m)), (point["2026-04"].Wh(), point["2026-05"].Wh()));
    }

    [Fact]
    public void Two_actual_months_are_too_few() =>
        Assert.Equal(
            310_000,
            MeteredPoint
                .With(Flow.Reading("2025-12-31", "0"), Flow.Reading("2026-02-28", "59"))
                .CloseThrough("2026-03")["2026-03"]
                .Wh()
                .Total
        );

    [Fact]
    public void The_history_of_the_SII_feeds_an_estimate_by_its_daily_mean()
    {
        var point = new MeteredPoint(Example.Pod)
            .Receive(Flow.Quantity(Days("2024-02"), "58/29/0", "SNS"))
            .Supplying(Supply("2025-02-01"))
            .CloseThrough("2025-02");

        Assert.Equal(Kwh(56, 28), point["2025-02"].Wh());
    }

    [Fact]
    public void History_older_than_twelve_months_does_not_count() =>
        Assert.Equal(
            310_000,
            MeteredPoint
                .With(Flow.Quantity(Days("2024-10-01", "2024-12-31"), "92", "SNS"))
                .CloseThrough("2026-01")["2026-01"]
                .Wh()
                .Total
        );

    [Fact]
    public void The_history_of_the_SII_is_never_billed() =>
        Assert.Empty(MeteredPoint.With(Flow.Quantity(Days("2026-01"), "100", "SNS")).Told);
}
