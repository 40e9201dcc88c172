using System.Text.Json;
using Billing.MeterReading.Measuring;
using Billing.MeterReading.Meters;
using Billing.MeterReading.Questions;
using static Billing.UnitTests.Support.Example;

namespace Billing.UnitTests.Measuring;

/// <summary>An upgrade alone bills nothing again.</summary>
public class KeptMonthTests
{
    // Two made-up items each, as release 98ffacd packed them.
    private const string FirstLayoutReadings =
        "AgQcSVQ5OTlFMDAwNDk4MzWYBizSBhKAkK2+ltIKALrCBgQBAA3/zgICAQEOsDoOvA0OkxENyDoOhRoBDcE8Df6mAw2ZqAMN+pkBDZOs"
        + "AxhjaXR0w6AgMTM4ODkcSVQ5OTlFMDAwMDYyOTfoBi6SBiiA+P/6x9QKAOwvAAABDu1AAAEBDbarAQ2zew3w0QINzY4DDf/7AQEN/X8O"
        + "vi8NpMgBDc7WAg06FmNpdHTDoCA2OTY3";
    private const string FirstLayoutCurveDays =
        "AgSkBgQCrAcKgJCtvpbSCgDOwwfUowXsdPIPtHUBpo0CvEbWswLcoAIN4woBAQ2ZowMOpz4NzbgCDqBBDrABAQ35zAIOsx4OlDgNrJ4D"
        + "DZVFGGNpdHTDoCAyMTYzOBhjaXR0w6AgMTM4ODmEBwgAiAYygJiPrPfSCgG+uALEgATsjQSO3gKIAQHa8gWezgPW8wPezwUNkIsBAQEN"
        + "yucCDd7eAQ6FSw2JpAEN2Z4CAQ33Hg2nbg6dLQ2a1QINp+cCGGNpdHTDoCA0MDYxOBZjaXR0w6AgNjk2Nw==";

    [Fact]
    public void The_first_layout_opens_whole()
    {
        var stored = $$"""{"id":"x","readings":"{{FirstLayoutReadings}}","curve_days":"{{FirstLayoutCurveDays}}"}""";

        var meter = JsonSerializer.Deserialize<Meter>(stored, BillingJson.Options)!;

        // An item's source is its last field, so it is in place only if all the others were.
        string[] sources = [.. meter.Readings.Select(row => row.Source), .. meter.CurveDays.Select(day => day.Source)];
        Assert.Equal(4, sources.Length);
        Assert.All(sources, source => Assert.Matches("^città [0-9]+$", source));
        Assert.All(meter.CurveDays, day => Assert.Null(day.OtherReading));
    }

    [Fact]
    public void Months_that_todays_rules_measure_otherwise_wait_for_the_office()
    {
        var meter = Upgraded();

        Assert.Equal([50m, 105m], MeterQuestions.FromMeter(meter).KeptMonths.Select(kept => kept.Kwh));
        Assert.Empty(MonthMeasurer.MeasureChanged(meter));
    }

    [Fact]
    public void Later_months_are_measured_meanwhile() =>
        Assert.Equal([("2026-03", 45_000L)], MeasureAfter(Upgraded(), Flow.Reading("2026-03-31", "200")));

    [Fact]
    public void New_data_for_one_of_them_sends_them_all() =>
        Assert.Equal(
            [("2026-01", 50_000L), ("2026-02", 110_000L)],
            MeasureAfter(Upgraded(), Flow.Rectification("2026-02-28", "160"))
        );

    [Fact]
    public void The_office_may_leave_them_and_still_have_them_measured_later()
    {
        var left = Upgraded().Apply(new KeptMonthsDecided(KeptMonthsChoice.LeaveAsMeasured, "made up"));
        Assert.False(MeterQuestions.AreOpenOn(left));
        Assert.Empty(MonthMeasurer.MeasureChanged(left));

        var again = left.Apply(new KeptMonthsDecided(KeptMonthsChoice.MeasureAgain, "made up"));
        Assert.Equal([2, 2], MonthMeasurer.MeasureChanged(again).Select(month => month.Consumption.Version));
    }

    /// <summary>The first release spread the energy across the estimate at a change of holder.</summary>
    private static Meter Upgraded()
    {
        var spread = new MeteredPoint(Example.Pod)
            .Supplying(Supply(end: "2026-01-31"))
            .Supplying(Supply("2026-02-01"))
            .Receive(Flow.Reading("2025-12-31", "0"), Flow.Reading("2026-02-28", "155"))
            .Meter;
        var stored = WithReading(spread, Flow.Reading("2026-01-31", "50", "S"));
        return stored.Apply(MonthMeasurer.FindMonthsToKeep(stored));
    }

    private static Meter WithReading(Meter meter, Flow flow) =>
        meter.Apply(new ReadingReceived(Assert.Single(MeteredPoint.With(flow).Meter.Readings)));

    private static IEnumerable<(string, long)> MeasureAfter(Meter meter, Flow flow) =>
        MonthMeasurer
            .MeasureChanged(WithReading(meter, flow))
            .Select(month => (month.Consumption.Month.Iso(), month.Consumption.Wh().Total));
}
