using Billing.Inputs;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.Renewals;

public class NoticeTests
{
    /// <summary>A month of 100 kWh is 40 + 4 of VAT, where Poste's is 30 + 3.</summary>
    private static readonly Tariffs Dearer = RoundTariffs.All.WithMadeUpOffer(
        "energy: { bands: single, price: 0.245 }",
        "charges: [{ name: Fee, per: year, price: 113 }]"
    );

    [Theory]
    [InlineData("2027-10-01", "2028-01-01", "2028-01-01", 0)]
    [InlineData("2027-10-02", "2028-01-01", "2028-02-01", -30)]
    [InlineData("2027-11-01", "2028-01-01", "2028-02-01", -30)]
    [InlineData("2027-11-30", "2028-02-29", "2028-02-29", 0)]
    [InlineData("2027-11-30", "2028-02-28", "2028-03-01", -30)]
    [InlineData("2027-03-15", "2027-06-15", "2027-06-15", 0)]
    public void P4_new_terms_need_3_months_at_renewal_or_in_mid_term_and_a_shorter_notice_credits_30_and_puts_them_off(
        string given,
        string asked,
        string starts,
        decimal credit
    )
    {
        var registry = ContractRegistry.With(Story.Variable, Dearer);

        Assert.Empty(registry.On(given).Notice("made-up", asked));
        Assert.Equal(
            (Day(starts), credit),
            (registry.Supply.Terms[1].From, registry.Message.Items.Sum(item => item.Amount))
        );
    }

    [Fact]
    public void P4_the_indemnity_is_on_the_next_bill_outside_VAT_and_once_however_often_the_notice_is_sent()
    {
        var story = new Story(Story.Variable, 100, Dearer)
            .Until("2027-10-15")
            .Does(Short)
            .Until("2027-11-15")
            .Does(Short)
            .Until("2028-03-10");

        Assert.Equal([3, 33, 33, 33, 44], story.Bills.TakeLast(5).Select(bill => bill.Total));

        static IReadOnlyList<string> Short(ContractRegistry registry) => registry.Notice("made-up", "2028-01-01");
    }

    [Theory]
    [InlineData("2027-06-01", "2028-01-01")]
    [InlineData("2027-10-02", "2028-02-01")]
    public void A_notice_that_names_no_day_is_for_the_renewal_or_else_the_first_1st_that_it_allows_and_is_given_once(
        string given,
        string starts
    )
    {
        var registry = ContractRegistry.With(Story.Variable, Dearer).On(given);

        Assert.Empty(registry.Notice("made-up").Concat(registry.Notice("made-up")));
        Assert.Equal(
            (Day(starts), 3, 0),
            (registry.Supply.Terms[1].From, registry.Supply.Revision, registry.Message.Items.Count)
        );
    }

    [Theory]
    [InlineData("2027-10-03", "")]
    [InlineData(
        "2027-10-04",
        "D9 (Durata e rinnovo): with the notice that is due, new terms can start on 2028-01-02 at the earliest"
    )]
    public void D9_new_terms_need_90_days(string given, string refusal) =>
        Assert.Equal(
            refusal,
            string.Concat(ContractRegistry.With(Story.Dodeka, Dearer).On(given).Notice("made-up", "2028-01-01"))
        );

    [Theory]
    [InlineData("placet-variabile", "2027-10-01", "2027-10-01", true)]
    [InlineData("placet-variabile", "2027-07-01", "2027-09-30", false)]
    [InlineData("placet-variabile", "2027-10-02", "2027-12-31", false)]
    [InlineData("free-market", "2027-10-01", "2027-12-31", false)]
    public void M7_the_notice_carries_the_PLACET_offer_on_sale_that_day(
        string family,
        string from,
        string until,
        bool taken
    )
    {
        var tariffs = RoundTariffs.All.WithMadeUpOffer(
            "energy: { bands: single, price: 0.2 }",
            $"family: {family}",
            $"signing: {{ from: {from}, until: {until} }}"
        );

        Assert.Equal(
            taken
                ? []
                : ["M7 (Durata): the notice must carry the offer of the family placet-variabile that is on sale today"],
            ContractRegistry.With(Story.Placet, tariffs).On("2027-10-01").Notice("made-up", "2028-01-01")
        );
    }

    [Fact]
    public void A_notice_is_refused_for_the_terms_in_force_an_unknown_offer_or_a_day_after_the_end()
    {
        var registry = ContractRegistry.With(Story.Variable, Dearer).On("2027-06-01");
        registry.End(Day("2027-12-31"));

        Assert.Equal(["the supply is on version 1 of poste-luce already"], registry.Notice(from: "2027-12-01"));
        Assert.Equal(["there is no offer 'unheard-of': import its file first"], registry.Notice("unheard-of"));
        Assert.Equal(["the supply does not run on 2028-01-01"], registry.Notice("made-up", "2028-01-01"));
    }

    [Fact]
    public void A_second_operator_replaces_a_notice_only_by_saying_so()
    {
        var registry = ContractRegistry.With(Story.Variable, Dearer).On("2027-06-01");
        registry.Notice("made-up", "2028-01-01");

        Assert.Equal(
            ["other terms are announced for 2028-01-01 already: send replace: true to put these in their place"],
            registry.Notice("metanosud-placet", "2028-01-01")
        );
        Assert.Equal("made-up", registry.Supply.TermsOn(Day("2028-01-01")).Offer.Id);
        Assert.Empty(registry.Notice("metanosud-placet", "2028-01-01", replace: true));
        Assert.Equal("metanosud-placet", registry.Supply.TermsOn(Day("2028-01-01")).Offer.Id);
    }

    [Fact]
    public void P8_the_next_instalment_is_at_the_terms_of_the_coming_year_and_the_plan_runs_on_under_them()
    {
        var story = Renewed(Story.RataFissa, Dearer);

        Assert.Equal((33, 44), (story["2027-12"].Total, story["2027-12"].NextInstalment));
        Assert.Equal([(44, 44), (44, 44)], story.Bills.TakeLast(2).Select(bill => (bill.Total, bill.Cushion!.Value)));
    }

    [Fact]
    public void A_plan_with_tiers_takes_the_tiers_of_its_new_terms()
    {
        var tariffs = RoundTariffs.All.WithMadeUpOffer(
            "energy: { bands: single, price: 0.2 }",
            "plan: { kind: conguaglio, tiers: [{ up_to_kwh: 9000, resident: 50 }] }"
        );

        Assert.Equal(
            [45, 50, 50],
            Renewed(Story.Dodeka with { AnnualKwh = 1200 }, tariffs).Bills.TakeLast(3).Select(bill => bill.Instalment)
        );
    }

    private static Story Renewed(SupplyOrder order, Tariffs tariffs) =>
        new Story(order, 100, tariffs)
            .Until("2027-09-01")
            .Does(registry => registry.Notice("made-up"))
            .Until("2028-02-10");
}
