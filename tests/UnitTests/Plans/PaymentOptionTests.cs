using Billing.Invoicing.Bills;

namespace Billing.UnitTests.Plans;

/// <summary>A month costs 44, and the declared consumption makes an instalment of 33.</summary>
public class PaymentOptionTests
{
    private readonly Story _onPlan = new(Story.RataFissa, 150);
    private readonly Story _variable = new(Story.RataFissa with { Option = PaymentOption.Variable }, 150);

    [Theory]
    [InlineData("2027-04-01")]
    [InlineData("2027-04-30")]
    public void P12_on_leaving_the_next_months_bill_shows_the_plans_last_month_and_settles_the_cushion_in_one_sum(
        string asked
    )
    {
        _onPlan.Until(asked).Chooses(PaymentOption.Variable).Until("2027-06-10");

        Assert.Equal(33, _onPlan["2027-04"].Instalment);
        Assert.Equal(
            (BillKind.Periodic, null, Days("2027-04"), 4 * 11m),
            (_onPlan["2027-05"].Kind, _onPlan["2027-05"].Instalment, _onPlan["2027-05"].Days, _onPlan["2027-05"].Total)
        );
        Assert.Equal((null, 44m), (_onPlan.Last.Plan, _onPlan.Last.Total));
        Assert.Equal(["closed"], _onPlan.States);
    }

    [Fact]
    public void P12_a_credit_on_leaving_is_carried_to_the_variable_bills()
    {
        var story = new Story(Story.RataFissa, 50)
            .Until("2027-03-20")
            .Chooses(PaymentOption.Variable)
            .Until("2027-06-10");

        Assert.Equal([(0, 33), (0, 11), (11, 0)], story.Bills.Skip(3).Select(bill => (bill.Due, bill.CreditLeft)));
    }

    [Fact]
    public void P12_leaving_after_bill_12_settles_the_cushion_in_place_of_the_update() =>
        Assert.Equal(132, _onPlan.Until("2027-12-20").Chooses(PaymentOption.Variable).Until("2028-01-10").Last.Total);

    [Fact]
    public void P12_on_joining_the_first_bill_has_the_last_variable_month_on_top_and_the_plans_months_count_from_it()
    {
        _variable.Until("2027-03-20").Chooses(PaymentOption.Instalment).Until("2028-04-10");

        Assert.Equal(
            (33m + 44, 33m, 1),
            (_variable["2027-04"].Total, _variable["2027-04"].Cushion, _variable["2027-04"].Plan!.Number)
        );
        Assert.Equal((33m, 55m), (_variable["2028-03"].Total, _variable["2028-04"].Total));
    }

    [Fact]
    public void P12_joining_after_twelve_billed_months_uses_their_consumption() =>
        Assert.Equal(
            44,
            _variable.Until("2028-01-10").Chooses(PaymentOption.Instalment).Until("2028-02-10").Last.Instalment
        );

    [Fact]
    public void P12_the_option_changes_only_after_the_first_bill()
    {
        Assert.Equal(
            "P12: the payment option may change only after the first bill",
            _onPlan.Until("2027-01-09").RefusalOf(PaymentOption.Variable)
        );
        Assert.Equal(
            "P12: the payment option may change only after the first bill",
            _variable.Until("2027-02-09").RefusalOf(PaymentOption.Instalment)
        );
        Assert.Null(_onPlan.Until("2027-01-10").RefusalOf(PaymentOption.Variable));
    }

    [Fact]
    public void P12_the_option_changes_once_in_12_months_and_a_second_plan_starts_with_an_empty_cushion()
    {
        _onPlan.Until("2027-02-20").Chooses(PaymentOption.Variable).Until("2028-02-19");
        Assert.Equal(
            "P12: the payment option may change once in 12 months, so not before 2028-02-20",
            _onPlan.RefusalOf(PaymentOption.Instalment)
        );

        _onPlan.Until("2028-02-20").Chooses(PaymentOption.Instalment).Until("2028-03-10");

        Assert.Equal((44m, 44m), (_onPlan.Last.Instalment, _onPlan.Last.Cushion));
    }

    [Fact]
    public void P12_a_change_that_is_repeated_or_that_the_supply_will_not_live_to_see_is_refused()
    {
        Assert.Equal(
            "P12: the option is instalment already",
            _onPlan.Until("2027-02-20").RefusalOf(PaymentOption.Instalment)
        );
        Assert.Equal(
            "P12: the supply must be running now, and next month",
            _onPlan.Ends("2027-02-28").RefusalOf(PaymentOption.Variable)
        );
    }

    [Fact]
    public void P12_a_plan_that_the_supply_ends_before_never_starts()
    {
        _variable.Until("2027-02-20").Chooses(PaymentOption.Instalment).Ends("2027-02-28").Until("2027-04-10");

        Assert.Equal(
            [(BillKind.Periodic, 44), (BillKind.Closing, 44)],
            _variable.Bills.Select(bill => (bill.Kind, bill.Total))
        );
        Assert.Equal(["closed"], _variable.States);
    }
}
