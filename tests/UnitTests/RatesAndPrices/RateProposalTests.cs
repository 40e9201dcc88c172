using Billing.IndexIngestion.Rates;
using Billing.Inputs;

namespace Billing.UnitTests.RatesAndPrices;

/// <summary>Every rate here is made up.</summary>
public class RateProposalTests
{
    private static readonly RateSettings Settings = new();
    private static readonly RateImport Known = Confirmed(
        1,
        "ASOS,domestic,energy,2026-01-01,2026-03-31,0.03",
        "DISPBT,domestic,fixed,2026-01-01,2026-12-31,0"
    );

    [Fact]
    public void A_proposal_shows_the_old_and_the_new_value_of_each_run_of_days() =>
        Assert.Equal(
            [(Days("2026-03"), 0.03m, 0.04m), (Days("2026-04"), null, 0.04m)],
            Proposed("ASOS,domestic,energy,2026-03-01,2026-04-30,0.04")
                .Changes.Select(change => (change.Days, change.Before, change.After))
        );

    [Fact]
    public void Rows_that_repeat_what_is_in_force_change_nothing() =>
        Assert.Empty(Proposed("ASOS,domestic,energy,2026-02-01,2026-02-28,0.030").Changes);

    [Theory]
    [InlineData("ASOS,domestic,energy", "0.06", false)]
    [InlineData("ASOS,domestic,energy", "0.3", true)]
    [InlineData("ASOS,domestic,energy", "0.003", true)]
    [InlineData("ASOS,domestic,energy", "-0.03", true)]
    [InlineData("ASOS,domestic,energy", "0", true)]
    [InlineData("ASOS,resident,energy", "0.3", true)]
    [InlineData("ASOS,business,energy", "0.3", false)]
    [InlineData("DISPBT,domestic,fixed", "1.2", false)]
    public void A_value_far_from_the_last_one_that_its_class_paid_needs_confirming(
        string rate,
        string value,
        bool far
    ) => Assert.Equal(far, Proposed($"{rate},2026-04-01,2026-06-30,{value}").Far.Count > 0);

    [Fact]
    public void A_confirmed_proposal_still_shows_what_it_changed_then()
    {
        var second = Confirmed(2, "ASOS,domestic,energy,2026-01-01,2026-03-31,0.04");

        Assert.Equal(
            0.03m,
            Assert
                .Single(
                    Proposal
                        .From(
                            second,
                            [Confirmed(3, "ASOS,domestic,energy,2026-01-01,2026-03-31,0.05"), second, Known],
                            Settings
                        )
                        .Changes
                )
                .Before
        );
    }

    [Fact]
    public void The_file_confirmed_last_wins_and_a_pending_one_counts_for_nothing()
    {
        var book = RateImport.BuildRateBook([
            Confirmed(2, "ASOS,domestic,energy,2026-02-01,2026-02-28,0.04"),
            Known,
            Pending("ASOS,domestic,energy,2026-01-01,2026-12-31,0.05"),
        ]);

        Assert.Equal(
            [0.03m, 0.04m, 0.03m, null],
            book.Find("ASOS", Quota.Energy, Example.Resident, Days("2026-01-01", "2026-04-30"))
                .Select(span => span.Rate?.Value.Value)
        );
    }

    [Theory]
    [InlineData("2026-02-28", false)]
    [InlineData("2026-03-01", true)]
    [InlineData("2026-05-10", true)]
    public void The_warning_starts_30_days_before_a_rate_runs_out_and_lasts_while_bills_need_it(
        string today,
        bool warns
    ) =>
        Assert.Equal(
            warns ? ["1 rates are not known after 2026-03-31, and later months will wait for them: ASOS"] : [],
            Warnings(today, Known)
        );

    [Theory]
    [InlineData("domestic", "2026-04-01", 0)]
    [InlineData("all", "2026-04-01", 0)]
    [InlineData("resident", "2026-04-01", 1)]
    [InlineData("domestic", "2026-07-01", 1)]
    public void Only_a_rate_for_the_very_next_day_and_the_whole_class_ends_the_warning(
        string @class,
        string from,
        int warnings
    ) =>
        Assert.Equal(
            warnings,
            Warnings("2026-03-15", Known, Confirmed(2, $"ASOS,{@class},energy,{from},2026-12-31,0.04")).Count
        );

    private static IReadOnlyList<string> Warnings(string today, params RateImport[] imports) =>
        Coverage.Calculate(RateImport.BuildRateBook(imports), Day(today), Settings).Warnings;

    private static RateImport Pending(params string[] rows) =>
        new(
            rows[0],
            new RatesReceived("made-up-rates.csv", default, ((RatesContent)Files.Rates(rows).Read()).Rates, [])
        );

    private static RateImport Confirmed(int sequence, params string[] rows) =>
        Pending(rows) with
        {
            Confirmed = new RatesConfirmed(sequence, default),
        };

    private static Proposal Proposed(string row) => Proposal.From(Pending(row), [Known], Settings);
}
