using static Billing.UnitTests.Support.Example;

namespace Billing.UnitTests.Measuring;

public class VersionTests
{
    private const string End = "2026-01-31";

    private static readonly Flow Opening = Flow.Reading("2025-12-31", "0");
    private static readonly Flow Original = Flow.Reading(End, "100");

    [Fact]
    public void The_later_timestamp_wins() =>
        AlwaysGives(120, Flow.Rectification(End, "110"), Flow.Reading(End, "120").SentOn("2026-03-01"));

    [Fact]
    public void At_the_same_time_a_rectification_wins() =>
        AlwaysGives(90, Original with { Sequence = 9 }, Flow.Rectification(End, "90") with { Sent = Original.Sent });

    [Fact]
    public void Otherwise_the_higher_number_in_the_name_wins() =>
        AlwaysGives(90, Original with { Sequence = 9 }, Flow.Reading(End, "90") with { Sequence = 10 });

    [Theory]
    [InlineData("S")]
    [InlineData("A")]
    public void A_later_estimate_or_self_reading_never_beats_actual_data(string kind) =>
        AlwaysGives(100, Original, Flow.Reading(End, "150", kind).SentOn("2026-03-01"));

    [Fact]
    public void A_reading_that_is_not_validated_is_not_billed() =>
        AlwaysGives(100, Original, Flow.Reading(End, "150", validated: "N").SentOn("2026-03-01"));

    [Fact]
    public void A_cancellation_withdraws_every_earlier_version() =>
        AlwaysGives(
            62,
            Original,
            Flow.Rectification(End, "110"),
            Flow.Cancellation(End),
            Flow.Reading("2026-02-28", "118")
        );

    [Fact]
    public void A_reading_sent_after_the_cancellation_stands() =>
        AlwaysGives(105, Original, Flow.Cancellation(End), Flow.Reading(End, "105").SentOn("2026-03-01"));

    [Fact]
    public void A_month_whose_only_reading_is_cancelled_is_estimated() =>
        Assert.Equal(
            Quality.Estimated,
            MeteredPoint.With(Opening, Original, Flow.Cancellation(End))["2026-01"].Quality()
        );

    [Fact]
    public void A_corrected_register_changes_the_months_on_both_sides_of_it() =>
        Assert.Equal(
            [(1, 1, 100_000L), (2, 1, 150_000L), (1, 2, 110_000L), (2, 2, 140_000L)],
            MeteredPoint
                .With(Opening, Original, Flow.Reading("2026-02-28", "250"), Flow.Rectification(End, "110"))
                .Told.Select(told => (told.Month.Month, told.Version, told.Wh().Total))
        );

    [Fact]
    public void The_same_figures_again_make_no_new_version() =>
        Assert.Single(MeteredPoint.With(Opening, Original, Original, Flow.Rectification(End, "100")).Told);

    [Fact]
    public void An_older_revision_of_the_supply_is_ignored() =>
        Assert.Equal(
            Days("2026-01-01", "2026-01-20"),
            MeteredPoint
                .With()
                .Supplying(Supply(end: "2026-01-20", revision: 3))
                .Supplying(Supply(revision: 2))
                .Receive(Opening, Flow.Reading("2026-01-20", "100"))["2026-01"]
                .Days
        );

    private static void AlwaysGives(decimal januaryKwh, params Flow[] flows) =>
        Assert.All([flows, flows.Reverse()], order =>
            Assert.Equal(Unbanded(januaryKwh), MeteredPoint.With([Opening, .. order])["2026-01"].Wh())
        );
}
