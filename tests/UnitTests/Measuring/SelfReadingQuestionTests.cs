using Billing.Inputs;
using Billing.MeterReading.Intake;
using Billing.MeterReading.Measuring;
using Billing.MeterReading.Meters;
using Billing.MeterReading.Questions;
using static Billing.UnitTests.Support.Example;

namespace Billing.UnitTests.Measuring;

/// <summary>The available power is 3.3 kW, so January's 744 hours deliver at most 2,455.2 kWh.</summary>
public class SelfReadingQuestionTests
{
    private static readonly LocalDate Today = Day("2026-02-12");
    private static readonly Flow Opening = Flow.Reading("2025-12-31", "100");

    [Theory]
    [InlineData(1, "100", false)]
    [InlineData(1, "2555.2", false)]
    [InlineData(1, "2555.3", true)]
    [InlineData(1, "99", true)]
    [InlineData(20, "222", false)]
    [InlineData(20, "223", true)]
    public void A_self_reading_is_questioned_outside_what_the_meter_could_show(int ka, string total, bool questioned)
    {
        var point = MeteredPoint.With(Flow.Reading("2025-12-31", "100", ka: ka));

        point.Receive(Flow.Reading("2026-01-31", total, kind: "A", ka: ka));

        Assert.Equal(questioned, MeterQuestions.AreOpenOn(point.Meter));
        Assert.Equal(questioned, point.Told.Count == 0);
    }

    [Fact]
    public void The_question_names_the_last_reading_and_the_limit() =>
        Assert.Equal(
            [
                "the self-reading of 2026-01-31 (registers 9000) is 8900 kWh above the last reading, of 2025-12-31 "
                    + "(registers 100), but 3.3 kW can deliver at most 2455.2 kWh since then",
                "the self-reading of 2026-01-31 (registers 90) is below the last reading, of 2025-12-31 "
                    + "(registers 100), and 3.3 kW can deliver at most 2455.2 kWh since then",
            ],
            new[] { 9000, 90 }.Select(total => QuestionOn(Enter(MeteredPoint.With(Opening), total)).Text)
        );

    [Fact]
    public void One_band_below_the_last_is_enough()
    {
        var point = MeteredPoint.With(Flow.Reading("2025-12-31", "100/100/100"));

        point.Type(new TypedReading { Day = Day("2026-01-31"), Active = new BandRegisters(200, 10, 200) }, Today);

        Assert.Contains("is below", QuestionOn(point).Text);
    }

    [Fact]
    public void The_order_of_arrival_plays_no_part() =>
        Assert.Equal(2455.2m, QuestionOn(Enter(MeteredPoint.With(), 9000).Receive(Opening)).MostKwh);

    [Fact]
    public void Once_confirmed_it_counts_and_once_taken_back_it_does_not()
    {
        var point = Confirm(Enter(MeteredPoint.With(Opening), 9000));

        Assert.Equal(Unbanded(8900), point["2026-01"].Wh());
        Assert.False(MeterQuestions.AreOpenOn(point.Meter));
        Assert.Equal(Quality.Estimated, point.TakeBackLast()["2026-01"].Quality());
    }

    [Fact]
    public void A_confirmed_self_reading_beats_an_earlier_one_that_is_above_it()
    {
        var point = Enter(Enter(MeteredPoint.With(Opening), 900, "2026-01-20"), 200);

        Assert.Equal(Unbanded(100), Confirm(point)["2026-01"].Wh());
    }

    [Fact]
    public void A_confirmed_self_reading_below_the_distributors_makes_its_month_wait() =>
        Assert.NotNull(Confirm(Enter(MeteredPoint.With(Opening), 90))["2026-01"].Problem);

    [Fact]
    public void A_questioned_self_reading_leaves_the_days_earlier_one_in_force()
    {
        var point = Enter(Enter(MeteredPoint.With(Opening), 200), 9000);

        Assert.Equal(Unbanded(100), Assert.Single(point.Told).Wh());
        Assert.Equal(Unbanded(8900), Confirm(point)["2026-01"].Wh());
    }

    [Fact]
    public void A_later_reading_of_the_distributors_closes_the_question()
    {
        var point = Enter(MeteredPoint.With(Opening), 9000).Receive(Flow.Reading("2026-02-28", "159"));

        Assert.False(MeterQuestions.AreOpenOn(point.Meter));
        Assert.Equal(Unbanded(31), point["2026-01"].Wh());
    }

    [Fact]
    public void A_self_reading_that_an_earlier_release_took_counts_as_it_did()
    {
        var point = MeteredPoint.With(Opening);
        var typed = new TypedReading { Day = Day("2026-01-31"), Total = 9000 };

        point.Record(new ReadingReceived(typed.ToEvent(point.Meter, Example.Pod, Today.AtMidnight())!.Reading));

        Assert.Equal(Unbanded(8900), point["2026-01"].Wh());
        Assert.False(MeterQuestions.AreOpenOn(point.Meter));
    }

    private static MeteredPoint Enter(MeteredPoint point, int total, string day = "2026-01-31") =>
        point.Type(new TypedReading { Day = Day(day), Total = total }, Today);

    private static SelfReadingQuestion QuestionOn(MeteredPoint point) =>
        Assert.Single(MeterQuestions.FromMeter(point.Meter).SelfReadings);

    private static MeteredPoint Confirm(MeteredPoint point) =>
        point.Record(new SelfReadingConfirmed(QuestionOn(point).Id, "a photo of the meter", Today));
}
