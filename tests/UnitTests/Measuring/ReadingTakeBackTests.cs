using Billing.MeterReading.Intake;
using static Billing.UnitTests.Support.Example;

namespace Billing.UnitTests.Measuring;

public class ReadingTakeBackTests
{
    private static readonly LocalDate Today = Day("2026-02-12");
    private static readonly TypedReading Correction = new()
    {
        Day = Day("2026-01-31"),
        Kind = TypedKind.Correction,
        Total = 500,
        Reason = "a photo of the meter",
    };

    private readonly MeteredPoint _point = MeteredPoint.With(
        Flow.Reading("2025-12-31", "100"),
        Flow.Reading("2026-01-31", "150")
    );

    [Fact]
    public void What_held_before_a_cancellation_holds_again()
    {
        _point.Type(Correction, Today).Type(Correction with { Kind = TypedKind.Cancellation, Total = null }, Today);
        Assert.Equal(Quality.Estimated, _point["2026-01"].Quality());

        Assert.Equal(Unbanded(400), _point.TakeBackLast()["2026-01"].Wh());
        Assert.Equal(Unbanded(50), _point.TakeBackLast()["2026-01"].Wh());
    }

    [Fact]
    public void A_reading_that_was_taken_back_is_shown_with_the_reason_and_can_be_entered_again()
    {
        _point.Type(Correction, Today).TakeBackLast().Type(Correction, Today);

        Assert.Equal(Unbanded(400), _point["2026-01"].Wh());
        Assert.Equal(
            [("the office has taken it back", "made up"), (null, null)],
            _point.View().Readings.TakeLast(2).Select(row => (row.WhyUnused, row.TakenBack))
        );
    }

    [Fact]
    public void A_file_that_is_tried_again_does_not_bring_a_reading_back()
    {
        var wrong = Flow.Rectification("2026-01-31", "500");

        Assert.Equal(Unbanded(50), _point.Receive(wrong).TakeBackLast().Receive(wrong)["2026-01"].Wh());
    }

    [Fact]
    public void A_file_of_any_kind_of_data_is_taken_back_whole() =>
        Assert.All(
            [
                Flow.Rectification("2026-01-31", "500"),
                Flow.Cancellation("2026-01-31"),
                Flow.Curve(Days("2026-01"), 100),
                Flow.MeterChange("2026-01-15", removed: "120", installed: "0"),
            ],
            wrong =>
            {
                var point = MeteredPoint.With(Flow.Reading("2025-12-31", "100"), Flow.Reading("2026-01-31", "150"));

                Assert.Equal(Unbanded(50), point.Receive(wrong).TakeBack(wrong)["2026-01"].Wh());
                Assert.Equal(3, point.Told.Count);
            }
        );

    [Fact]
    public void A_month_whose_only_quantity_is_taken_back_is_estimated()
    {
        var wrong = Flow.Quantity(Days("2026-01"), "10/10/10");

        Assert.Equal(Quality.Estimated, MeteredPoint.With(wrong).TakeBack(wrong)["2026-01"].Quality());
    }
}
