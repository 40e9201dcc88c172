using Billing.Invoicing.Bills;
using Billing.Invoicing.Issuing.Items;
using Billing.Supplies.SupplyContracts;

namespace Billing.UnitTests.Plans;

public class RataFissaInstalmentTests
{
    private static readonly Tariffs OnSale = RoundTariffs.All.OpenToAll("poste-luce");
    private static readonly Tariffs DearerFromFebruary = OnSale.WithMadeUpRates(
        "SIGMA3,domestic,energy,2027-02-01,2031-12-31,0.155"
    );

    [Fact]
    public void P5_the_instalment_is_a_months_quote_and_every_bill_comes_to_it_whatever_was_used()
    {
        var story = new Story(Story.RataFissa, kwh: 150).Until("2027-12-10");

        Assert.Equal(Enumerable.Repeat((33m, 33m), 12), story.Bills.Select(bill => (bill.Instalment!.Value, bill.Due)));
        Assert.Equal(
            (31.17m, 8.83m, -10m, 3m),
            (story.Last.Sale, story.Last.Network, story.Last.OfferAdjustment, story.Last.Vat)
        );
    }

    [Fact]
    public void P5_the_quote_that_the_customer_accepted_holds_although_rates_have_changed_since()
    {
        var order = Story.RataFissa with
        {
            Start = Day("2027-03-01"),
            SignedOn = Day("2027-02-02"),
            Quote = "accepted",
        };
        var quote = new QuoteIssued(
            "accepted",
            Day("2027-01-28"),
            Example.Resident.On("poste-luce") with
            {
                AnnualKwh = 1200,
            },
            32.5m
        );

        Assert.Equal(32.5m, new Story(order, 100, DearerFromFebruary, quote).Until("2027-03-10").Last.Total);
        Assert.Contains(
            "is for another offer, use, kw or annual_kwh",
            Assert.Single(new ContractRegistry(OnSale).Start(order with { AnnualKwh = 900 }, quote))
        );
        Assert.Equal("there is no quote 'accepted'", Assert.Single(new ContractRegistry(OnSale).Start(order)));
    }

    [Theory]
    [InlineData("2027-01-31", 33)]
    [InlineData("2027-02-01", 44)]
    public void P5_a_contract_taken_over_is_quoted_on_its_day_of_activation(string start, decimal instalment) =>
        Assert.Equal(
            instalment,
            new Story(Story.RataFissa with { Start = Day(start) }, 100, DearerFromFebruary)
                .Until("2027-02-10")
                .Last.Instalment
        );

    [Fact]
    public void P5_without_an_annual_consumption_the_typical_750_kWh_stand_in()
    {
        var bill = new Story(Story.RataFissa with { AnnualKwh = null }, 100).Until("2027-01-10").Last;

        // 62.5 kWh: 9.06 + 3.44 + 10, with VAT.
        Assert.Equal((24.75m, 750m), (bill.Total, bill.Plan!.AnnualKwh));
    }

    [Fact]
    public void P5_a_twelfth_of_the_canone_is_inside_the_instalment_and_a_tenth_is_in_each_months_cost()
    {
        var story = new Story(Story.RataFissa with { Canone = true }, 100).Until("2027-12-10");

        Assert.All(story.Bills, bill => Assert.Equal(40.5m, bill.Due));
        Assert.Equal((31.5m, 9m, 39m), (story["2027-02"].Total, story["2027-02"].Canone, story["2027-02"].Cushion));
        Assert.Equal(
            (40.5m, 0m, 33m, 40.5m),
            (story.Last.Total, story.Last.Canone, story.Last.Cushion, story.Last.NextInstalment)
        );
    }

    [Fact]
    public void P5_the_bonus_comes_off_the_instalment_with_its_VAT_and_leaves_the_cushion_alone()
    {
        var bill = new Story(Story.RataFissa with { Bonus = SocialBonus.OneOrTwo }, 100).Until("2027-02-10").Last;

        Assert.Equal((-6.2m, 33 - 6.82m, 33m), (bill.Bonus, bill.Total, bill.Cushion));
    }

    [Fact]
    public void P5_a_garage_has_22_percent_VAT_inside_its_instalment()
    {
        var bill = new Story(Story.RataFissa with { Use = Use.OtherUse }, 100).Until("2027-01-10").Last;

        Assert.Equal((36.6m, 6.6m), (bill.Total, bill.Vat));
    }

    [Fact]
    public void P5_a_change_of_use_changes_the_VAT_inside_the_instalment_and_not_its_amount()
    {
        var story = new Story(Story.RataFissa, 100).Until("2027-01-20");
        story.Office.Change(new TermsChange { From = Day("2027-02-01"), Use = Use.OtherUse });

        story.Until("2027-03-10");

        Assert.Equal(
            [(0.22m, 27.05m, 5.95m)],
            story["2027-02"].VatLines.Select(line => (line.Rate, line.Taxable, line.Vat))
        );
        Assert.Equal([33, 33, 29.4m], story.Bills.Select(bill => bill.Cushion));
    }

    [Fact]
    public void P5_the_first_bill_waits_for_a_rate_that_its_quote_needs_and_follows_on_the_day_that_it_arrives()
    {
        var story = new Story(Story.RataFissa, 100, RoundTariffs.Lacking(capacity: "2027-03")).Until("2027-01-14");
        Assert.Contains("CAPACITY", Assert.Single(story.Office.WaitsFor));

        var bill = Assert.Single(story.Receive(RoundTariffs.Capacity(Month("2027-03"))).Bills);

        Assert.Equal((Day("2027-01-14"), 33m), (bill.Issued, bill.Total));
    }

    [Theory]
    [InlineData(Activation.ChangeOfHolder)]
    [InlineData(Activation.NewPoint)]
    public void P6_at_signing_the_plan_is_open_only_to_a_switch_and_others_may_ask_for_it_later(Activation activation)
    {
        var takenOver = Story.RataFissa with { Activation = activation };
        var signed = takenOver with { SignedOn = Day("2026-12-15") };

        Assert.StartsWith("P6", Assert.Single(new ContractRegistry(OnSale).Start(signed)));
        Assert.Empty(new ContractRegistry(OnSale).Start(signed with { Activation = Activation.Switch }));
        Assert.Empty(new ContractRegistry(OnSale).Start(takenOver));
        Assert.Equal(
            33,
            new Story(signed with { Option = PaymentOption.Variable }, 100, OnSale)
                .Until("2027-02-10")
                .Chooses(PaymentOption.Instalment)
                .Until("2027-03-10")
                .Last.Instalment
        );
    }

    [Fact]
    public void P7_each_bill_shows_the_cushion_and_the_consumption_against_the_figure_behind_the_instalment() =>
        Assert.Equal(
            [(33, 0, 1200), (22, 150, 1200), (11, 300, 1200), (0, 450, 1200), (-11, 600, 1200)],
            new Story(Story.RataFissa, 150)
                .Until("2027-05-10")
                .Bills.Select(bill => (bill.Cushion!.Value, bill.Plan!.KwhSoFar!.Value, bill.Plan.AnnualKwh!.Value))
        );

    [Fact]
    public void P7_a_recalculation_moves_the_cushion_and_not_the_amount_due()
    {
        var bill = new Story(Story.RataFissa, 100)
            .Until("2027-02-20")
            .Receive(Files.Rates("SIGMA3,domestic,energy,2027-01-01,2027-01-31,0.155"))
            .Until("2027-03-10")
            .Last;

        Assert.Equal((10m, 33m, 22m), (bill.Recalculations, bill.Due, bill.Cushion));
    }

    [Theory]
    [InlineData(150, 33, 0)]
    [InlineData(50, 0, 33)]
    public void P13_the_closing_bill_has_no_instalment_and_settles_the_cushion_in_one_sum(
        decimal kwh,
        decimal due,
        decimal refund
    )
    {
        var story = new Story(Story.RataFissa, kwh).Ends("2027-03-31").Until("2027-06-10");

        Assert.Equal(
            (BillKind.Closing, null, due, refund),
            (story.Last.Kind, story.Last.Instalment, story.Last.Due, story.Last.CreditLeft)
        );
        Assert.Equal(["closed"], story.States);
    }

    [Fact]
    public void P13_the_closing_bill_waits_for_its_months_and_a_later_correction_gets_a_bill_of_its_own()
    {
        var story = new Story(Story.RataFissa, 150, RoundTariffs.Lacking(capacity: "2027-04"))
            .Ends("2027-04-30")
            .Until("2027-05-20");
        Assert.Equal(4, story.Bills.Count);

        story.Receive(RoundTariffs.Capacity(Month("2027-04"))).Rectify("2027-04-30", 550).Until("2027-07-10");

        Assert.Equal(
            [(Day("2027-05-20"), 44), (Day("2027-06-10"), -11)],
            story.Bills.Skip(4).Select(bill => (bill.Issued, bill.Total))
        );
    }

    [Fact]
    public void P13_an_end_that_is_dated_back_refunds_the_instalments_after_it_and_leaves_the_indemnity_to_the_office()
    {
        var story = new Story(Story.RataFissa, 100).Until("2027-04-10").Ends("2027-02-28").Until("2027-05-10");

        var indemnity = story.Office.Ledger.OneOff("late-closing");
        Assert.Equal((66m, -8m, OneOffState.ToDecide), (story.Last.CreditLeft, indemnity.Item.Amount, indemnity.State));
    }

    [Fact]
    public void P13_a_last_month_that_had_no_instalment_stays_the_plans_and_is_refunded_once_if_the_end_is_dated_back()
    {
        var story = new Story(Story.RataFissa, 100)
            .Ends("2027-03-05")
            .Until("2027-03-20")
            .Ends("2027-02-28")
            .Until("2027-04-10");

        // Five days are estimated at 5/31 of 100 kWh, which is 2.34 + 0.89, and their fixed charges are 1.55 + 0.10.
        Assert.Equal([33, 33, 5.37m, -5.37m], story.Bills.Select(bill => bill.Total));
        Assert.Equal(Month("2027-03"), Assert.Single(story.Office.Ledger.Account.Plan!.Stints).Last);
    }

    [Fact]
    public void P13_the_settlement_waits_while_a_billed_months_readings_are_disputed()
    {
        var story = new Story(Story.RataFissa, 150)
            .Ends("2027-04-30")
            .Until("2027-04-20")
            .Rectify("2027-01-31", 400)
            .Until("2027-05-20");
        Assert.Equal(4, story.Bills.Count);

        story.Rectify("2027-01-31", 200, sequence: 2);

        Assert.Equal([(BillKind.Closing, 44)], story.Bills.Skip(4).Select(bill => (bill.Kind, bill.Total)));
    }
}
