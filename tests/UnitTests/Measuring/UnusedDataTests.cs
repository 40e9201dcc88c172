using Billing.Gateway.Console.Words;
using Billing.MeterReading.Readings;

namespace Billing.UnitTests.Measuring;

public class UnusedDataTests
{
    [Fact]
    public void Each_reading_that_does_not_count_says_why_in_both_languages()
    {
        (Flow Flow, string? Why)[] story =
        [
            (Flow.Reading("2025-11-30", "10"), "we have no supply"),
            (Flow.Reading("2025-12-31", "100"), null),
            (Flow.Reading("2026-01-05", "90", "A"), "it is below the earlier reading of 2025-12-31"),
            (Flow.Reading("2026-01-10", "900", "A"), "it is above the later reading of 2026-01-31"),
            (Flow.Reading("2026-01-12", "120", "S"), "it is an estimate"),
            (Flow.Reading("2026-01-14", "125", validated: "N"), "the distributor has not validated"),
            (Flow.Reading("2026-01-16", "130"), "a later cancellation"),
            (Flow.Cancellation("2026-01-16"), "it has no values"),
            (Flow.Reading("2026-01-31", "210"), "a later or better version"),
            (Flow.Rectification("2026-01-31", "200"), null),
            (Flow.Reading("2026-02-10", "250"), "on the day of a meter change"),
        ];

        var readings = MeteredPoint
            .With([.. story.Select(step => step.Flow), Flow.MeterChange("2026-02-10", "250", "0")])
            .View()
            .Readings;

        Assert.Equal(story.Length + 2, readings.Count);
        foreach (var (why, reading) in story.Select(step => step.Why).Zip(readings))
        {
            Assert.Equal(why is null, reading.Counts);
            if (why is not null)
            {
                Assert.StartsWith(why, reading.WhyUnused);
                Assert.NotEqual(Language.English.Cause(reading.WhyUnused), Language.Italian.Cause(reading.WhyUnused));
            }
        }
    }

    [Fact]
    public void So_do_quantities_and_the_days_of_a_curve()
    {
        var rectified = Days("2026-02-10", "2026-02-12");
        var point = MeteredPoint.With(
            Flow.Quantity(Days("2025-02"), "100", "SNS"),
            Flow.Quantity(Days("2026-02"), "672"),
            Flow.Curve(Days("2026-02"), 250),
            Flow.CurveRectification(rectified, 250).SentOn("2026-03-20")
        );

        Assert.Equal(
            [
                (UnusedKind.Quantity, Days("2025-02"), "it is history, which serves only for estimates"),
                (UnusedKind.Quantity, Days("2026-02"), "later or better data covers its days"),
                (UnusedKind.Curve, rectified, "later or better data covers its days"),
            ],
            point.View().Unused.Select(unused => (unused.Kind, unused.Days, unused.Why))
        );
    }
}
