using Billing.UnitTests.Plans;

namespace Billing.UnitTests.Renewals;

public class ExpiryTests
{
    [Theory]
    [InlineData("2027-01-01", "2027-10-01", "2027-12-31 by 2027-10-01")]
    [InlineData("2027-01-01", "2027-10-02", "2027-12-31 by 2027-10-01, late")]
    [InlineData("2026-05-31", "2027-01-01", "2027-05-30 by 2027-02-28")]
    [InlineData("2026-02-28", "2026-03-01", "2027-02-27 by 2026-11-30")]
    [InlineData("2027-01-01", "2028-01-01", null)]
    public void P4_terms_last_12_months_and_then_go_on(string start, string today, string? expiry) =>
        Assert.Equal(expiry, Of("poste-luce", start, today));

    [Theory]
    [InlineData("2027-12-31", "2027-12-31 by 2027-10-03, late")]
    [InlineData("2028-01-01", null)]
    public void D9_terms_last_12_months_and_then_go_on(string today, string? expiry) =>
        Assert.Equal(expiry, Of("polis-dodeka", "2027-01-01", today));

    [Theory]
    [InlineData("2027-04-01", "2028-02-29 by 2027-12-01")]
    [InlineData("2028-03-01", "2028-08-31 by 2028-06-01")]
    [InlineData("2028-09-01", "2029-02-28 by 2028-12-01")]
    public void E5_terms_end_with_the_12th_calendar_month_and_extend_by_6(string today, string expiry) =>
        Assert.Equal(expiry, Of("estia-lavoro", "2027-03-31", today));

    [Fact]
    public void E5_a_change_to_this_offer_starts_the_count_again()
    {
        var registry = ContractRegistry.With(Story.Variable with { Use = Use.Business }).On("2027-02-01");

        Assert.Empty(registry.Notice("estia-lavoro", "2027-06-15"));
        Assert.Equal(Day("2028-05-31"), registry.Expiry!.TermsEnd);
    }

    [Fact]
    public void M7_terms_last_12_months_with_notice_3_months_ahead() =>
        Assert.Equal("2028-01-14 by 2027-10-15", Of("metanosud-placet", "2027-01-15", "2027-02-01"));

    [Theory]
    [InlineData("2027-10-03", "2027-12-31 by 2027-10-03")]
    [InlineData("2028-01-01", "2028-12-31 by 2028-10-03")]
    public void N6_terms_run_for_12_more_months_unless_new_ones_are_announced_90_days_ahead(
        string today,
        string expiry
    ) => Assert.Equal(expiry, Of("enostra-pertinenze", "2027-01-01", today));

    [Fact]
    public void N6_leaving_in_mid_term_costs_nothing() =>
        Assert.Equal(34.75m, new Story(Story.Garage, 100).Ends("2027-02-28").Until("2027-03-10").Last.Total);

    [Fact]
    public void A_supply_that_ends_with_its_terms_needs_no_notice()
    {
        var registry = ContractRegistry.With(Story.Garage);
        registry.End(Day("2027-12-31"));

        Assert.Null(registry.On("2027-06-01").Expiry);
    }

    [Fact]
    public void Terms_taken_over_count_from_when_they_began() =>
        Assert.Equal(
            Day("2027-04-30"),
            ContractRegistry
                .With(Story.Variable with { Takeover = new Takeover { TermsFrom = Day("2026-05-01") } })
                .On("2027-01-01")
                .Expiry!.TermsEnd
        );

    private static string? Of(string offer, string start, string today) =>
        ContractRegistry.With(Example.Order with { Offer = offer, Start = Day(start) }).On(today).Expiry is { } expiry
            ? $"{expiry.TermsEnd.Iso()} by {expiry.NoticeBy.Iso()}{(expiry.Late ? ", late" : "")}"
            : null;
}
