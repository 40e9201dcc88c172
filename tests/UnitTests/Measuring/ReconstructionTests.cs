using Billing.MeterReading.Meters;
using Billing.MeterReading.Questions;
using Billing.MeterReading.Readings;
using static Billing.UnitTests.Support.Example;

namespace Billing.UnitTests.Measuring;

public class ReconstructionTests
{
    private static readonly Flow[] Measured =
    [
        Flow.Reading("2025-12-31", "0/0/0"),
        Flow.Reading("2026-01-31", "31/0/0"),
        Flow.Reading("2026-02-28", "311/0/0"),
    ];

    [Fact]
    public void A_reconstruction_is_not_billed_until_the_office_answers_and_the_answer_can_be_changed()
    {
        var point = MeteredPoint.With([.. Measured, Flow.Quantity(Days("2026-01"), "300/20/0").Reconstructed()]);
        Assert.Equal(320, Assert.Single(MeterQuestions.FromMeter(point.Meter).Reconstructions).Kwh);
        Assert.Contains("the office has not said", Assert.Single(point.View().Unused).Why);

        point.Answer(ReconstructionUse.Replaces).Answer(ReconstructionUse.Adds).Answer(ReconstructionUse.Neither);

        Assert.Equal([Kwh(31), Kwh(280), Kwh(300, 20), Kwh(331, 20), Kwh(31)], point.Told.Select(month => month.Wh()));
        Assert.False(MeterQuestions.AreOpenOn(point.Meter));
    }

    // Ten days of January at 1 kWh, and ten of February at 10.
    [Theory]
    [InlineData(true, 31 - 10 + 200, 280 - 100 + 200)]
    [InlineData(false, 31 + 200, 280 + 200)]
    public void A_quantity_touches_only_its_own_days(bool replaces, int january, int february)
    {
        var point = MeteredPoint
            .With([.. Measured, Flow.Quantity(Days("2026-01-22", "2026-02-10"), "400/0/0").Reconstructed()])
            .Answer(replaces ? ReconstructionUse.Replaces : ReconstructionUse.Adds);

        Assert.Equal((Kwh(january), Kwh(february)), (point["2026-01"].Wh(), point["2026-02"].Wh()));
    }

    [Fact]
    public void One_that_replaces_a_faulty_measure_lifts_its_hold()
    {
        var point = MeteredPoint.With(
            Flow.Reading("2025-12-31", "500"),
            Flow.Reading("2026-01-31", "20"),
            Flow.Quantity(Days("2026-01"), "150").Reconstructed()
        );
        Assert.NotNull(point["2026-01"].Problem);

        Assert.Equal(Unbanded(150), point.Answer(ReconstructionUse.Replaces)["2026-01"].Wh());
    }

    [Theory]
    [InlineData(true, 211)]
    [InlineData(false, 280)]
    public void Registers_that_replace_move_energy_and_those_that_add_leave_the_next_month(bool replaces, int february)
    {
        var point = MeteredPoint
            .With([.. Measured, Flow.Reading("2026-01-31", "100/0/0").Reconstructed()])
            .Answer(replaces ? ReconstructionUse.Replaces : ReconstructionUse.Adds);

        Assert.Equal((Kwh(100), Kwh(february)), (point["2026-01"].Wh(), point["2026-02"].Wh()));
        Assert.True(point.View().Readings.Single(row => row.Reading.Reconstruction is not null).Counts);
    }

    [Fact]
    public void Registers_of_several_months_add_each_kWh_once()
    {
        var point = MeteredPoint
            .With([.. Measured, Flow.Reading("2026-01-31", "100/0/0").Reconstructed()])
            .Answer(ReconstructionUse.Adds)
            .Receive(Flow.Reading("2026-02-28", "400/0/0").Reconstructed())
            .Answer(ReconstructionUse.Adds);

        Assert.Equal((Kwh(100), Kwh(300)), (point["2026-01"].Wh(), point["2026-02"].Wh()));
    }

    [Fact]
    public void Registers_with_no_reading_beside_them_cannot_add()
    {
        var meter = MeteredPoint.With([.. Measured, Flow.Reading("2026-01-20", "100/0/0").Reconstructed()]).Meter;
        var adds = new ReconstructionAnswered(meter.Readings[^1].Value.Stamp, ReconstructionUse.Adds, "made up");

        Assert.Equal(DataVerdicts.NothingToAddTo, ReconstructionAnswer.FindObstacle(meter, adds));
    }

    [Theory]
    [InlineData(true, 2000)]
    [InlineData(false, 3000)]
    public void A_curve_replaces_or_adds_hour_by_hour_and_the_registers_do_not_fault_it(bool replaces, int whInHour)
    {
        var point = MeteredPoint.With(
            Flow.Reading("2026-01-31", "0"),
            Flow.Curve(Days("2026-02"), 250, "672"),
            Flow.Curve(Days("2026-02-01", "2026-02-02"), 500).Reconstructed()
        );
        Assert.Equal(672_000, point["2026-02"].Wh().Total);

        var month = point.Answer(replaces ? ReconstructionUse.Replaces : ReconstructionUse.Adds)["2026-02"];

        var hours = month.Hourly!.Values.ToArray();
        Assert.Equal([.. Enumerable.Repeat(whInHour, 48), .. Enumerable.Repeat(1000, 624)], hours);
        Assert.Equal(hours.Sum(), month.Wh().Total);
    }

    [Fact]
    public void A_later_cancellation_withdraws_it_and_its_question()
    {
        var point = MeteredPoint.With(
            Flow.Curve(Days("2026-02-10", "2026-02-10"), 500).Reconstructed(),
            Flow.Cancellation("2026-02-10", "RFO").SentOn("2026-06-01")
        );

        Assert.False(MeterQuestions.AreOpenOn(point.Meter));
        Assert.Contains(point.View().Unused, unused => unused.Why == "a later cancellation has withdrawn it");
    }
}
