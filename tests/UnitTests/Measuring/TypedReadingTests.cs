using Billing.Inputs;
using Billing.MeterReading.Intake;
using static Billing.UnitTests.Support.Example;

namespace Billing.UnitTests.Measuring;

public class TypedReadingTests
{
    private static readonly LocalDate Today = Day("2026-02-12");
    private static readonly TypedReading SelfReading = new() { Day = Day("2026-01-31"), Total = 110 };
    private static readonly TypedReading Correction = SelfReading with
    {
        Kind = TypedKind.Correction,
        Reason = "a photo of the meter",
    };

    [Fact]
    public void A_self_reading_takes_the_multiplier_of_its_meter() =>
        Assert.Equal(
            Unbanded(200),
            MeteredPoint.With(Flow.Reading("2025-12-31", "100", ka: 20)).Type(SelfReading, Today)["2026-01"].Wh()
        );

    [Fact]
    public void A_second_self_reading_for_the_day_replaces_the_first() =>
        Assert.Equal(
            Unbanded(5),
            MeteredPoint
                .With(Flow.Reading("2025-12-31", "100"))
                .Type(SelfReading, Today)
                .Type(SelfReading with { Total = 105 }, Today)["2026-01"]
                .Wh()
        );

    [Fact]
    public void A_correction_lifts_a_hold_and_stands_until_the_distributor_sends_a_later_reading()
    {
        var point = Falling().Type(Correction, Today).Receive(Flow.Rectification("2026-01-31", "112"));

        Assert.NotNull(point.Told[0].Problem);
        Assert.Equal([Unbanded(10), Unbanded(12)], point.Told.Skip(1).Select(told => told.Wh()));
    }

    [Fact]
    public void A_correction_beats_a_flow_whose_clock_ran_ahead() =>
        Assert.Equal(
            Unbanded(10),
            Falling()
                .Receive(Flow.Rectification("2026-01-31", "41").SentOn("2027-01-01"))
                .Type(Correction, Today)["2026-01"]
                .Wh()
        );

    [Fact]
    public void A_cancellation_leaves_the_month_to_the_estimate() =>
        Assert.Equal(
            Quality.Estimated,
            Falling().Type(Correction with { Kind = TypedKind.Cancellation, Total = null }, Today)["2026-01"].Quality()
        );

    [Fact]
    public void A_meter_change_that_no_flow_reported_can_be_typed()
    {
        var removal = Correction with { Day = Day("2026-01-15"), Of = ReadingKind.Removal };

        Assert.Equal(
            Unbanded(10 + 40),
            Falling()
                .Type(removal, Today)
                .Type(removal with { Of = ReadingKind.Installation, Total = 0 }, Today)["2026-01"]
                .Wh()
        );
    }

    [Fact]
    public void Each_mistake_is_refused_with_its_cause() =>
        Assert.All<(TypedReading Typed, string Cause)>(
            [
                (SelfReading with { Day = Today.PlusDays(1) }, "to today"),
                (SelfReading with { Total = null }, "give either active"),
                (SelfReading with { Active = new BandRegisters(1, 2, 3) }, "give either active"),
                (SelfReading with { Total = -1 }, "never negative"),
                (SelfReading with { Ka = 2 }, "a self-reading has no ka"),
                (Correction with { Ka = 0 }, "ka must be above 0"),
                (Correction with { Reason = " " }, "needs a reason"),
                (Correction with { Kind = TypedKind.Cancellation }, "a cancellation has no values"),
            ],
            each => Assert.Contains(each.Cause, Assert.Single(each.Typed.FindMistakes(Today)))
        );

    private static MeteredPoint Falling() =>
        MeteredPoint.With(Flow.Reading("2025-12-31", "100"), Flow.Reading("2026-01-31", "40"));
}
