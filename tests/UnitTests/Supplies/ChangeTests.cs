using Billing.Supplies.SupplyContracts;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.Supplies;

/// <summary>April 2027 has 30 days and here 300 kWh, so each half has 150.</summary>
public class ChangeTests
{
    private static readonly LocalDate MidApril = Day("2027-04-16");

    private static readonly Tariffs PowerAndExcise = RoundTariffs.All.WithMadeUpRates(
        "SIGMA2,domestic,power,2027-01-01,2027-12-31,48",
        "EXCISE,all,energy,2027-01-01,2027-12-31,0.02"
    );

    [Fact]
    public void A_change_of_power_in_mid_month_splits_the_month_even_after_it_was_billed()
    {
        var story = April(Story.Variable with { Use = Use.NonResident }, PowerAndExcise)
            .Changes(new() { From = MidApril, Kw = 6 })
            .Until("2027-06-10");

        // Each half of April is half of a twelfth of 48 a kW: 6 + 12, where 12 was billed.
        Assert.Equal(
            [(3, 6), (6, 12)],
            LinesOfApril(story, "SIGMA2")
                .Select(line => (line.Inputs.Single(input => input.Name == "kw").Value, line.Amount))
        );
        Assert.Equal(6, story.Last.Recalculations);
    }

    [Fact]
    public void A_back_dated_bonus_is_credited_for_its_own_days() =>
        Assert.Equal(
            -2,
            April(Story.Variable)
                .Changes(
                    new()
                    {
                        From = MidApril,
                        Bonus = SocialBonus.OneOrTwo,
                        BonusTo = Day("2027-04-25"),
                    }
                )
                .Until("2027-06-10")
                .Last.Recalculations
        );

    [Theory]
    [InlineData("2027-04-01", 18)]
    [InlineData("2027-04-02", 9)]
    public void The_canone_is_owed_from_the_first_1st_on_which_it_holds(string from, decimal canone) =>
        Assert.Equal(
            canone,
            April(Story.Variable).Changes(new() { From = Day(from), Canone = true }).Until("2027-06-10").Last.Canone
        );

    [Fact]
    public void M8_reduced_excise_applies_only_from_a_documented_request()
    {
        var (story, change) = (
            April(Story.Placet with { Use = Use.NonResident }, PowerAndExcise),
            new TermsChange { From = MidApril, ExciseExempt = 1 }
        );

        Assert.StartsWith("M8", Assert.Single(story.Office.Try(registry => registry.Change(change))));
        Assert.Equal(
            150 * 0.02m,
            story.Changes(change with { Document = "request 1" }).Until("2027-06-10").Last.Excise
        );
    }

    [Fact]
    public void P3_the_point_is_billed_as_a_household_from_the_day_on_which_the_SII_says_so()
    {
        var story = new Story(Story.Variable with { Use = Use.OtherUse }, 100)
            .Until("2027-03-01")
            .SiiSays(use: Use.Resident)
            .Until("2027-04-10");

        Assert.Equal([36.6m, 36.6m, 33], story.Bills.Select(bill => bill.Total));
    }

    [Fact]
    public void P3_business_use_ends_the_contract_and_the_office_cannot_enter_it()
    {
        var (registry, change) = (
            ContractRegistry.With(Story.Variable).On("2027-03-20"),
            new TermsChange { From = Day("2027-03-20"), Use = Use.Business }
        );

        Assert.StartsWith("P3", Assert.Single(registry.Change(change)));
        Assert.Equal((0, Day("2027-03-20")), (registry.SiiData(change).Count, registry.Supply.End));
    }

    [Fact]
    public void E7_the_customers_data_apply_until_the_distributors_differ_and_aligning_them_is_billed()
    {
        var story = new Story(Story.Variable with { Offer = "estia-lavoro", Use = Use.Business }, 100)
            .Until("2027-03-01")
            .SiiSays(kw: 10)
            .Adds(OneOffKind.DistributorWork, 25)
            .Until("2027-03-10");

        Assert.Equal(
            [("2027-01-01", 3), ("2027-03-01", 10)],
            story.Office.Supply.Terms.Select(terms => (terms.From.Iso(), terms.Kw))
        );
        Assert.Equal((25, 0.22m), (story.Last.Other, Assert.Single(story.Last.Items).VatRate));
    }

    [Theory]
    [InlineData("2026-01-01", "2026-02-01")]
    [InlineData("2026-01-15", "2026-02-01")]
    [InlineData("2026-01-16", "2026-03-01")]
    [InlineData("2026-11-30", "2027-01-01")]
    public void M4_a_meter_replaced_by_the_15th_changes_the_treatment_from_the_next_month_and_a_later_one_from_the_month_after(
        string day,
        string from
    )
    {
        var registry = ContractRegistry.With(
            Example.Order with
            {
                Offer = "metanosud-placet",
                Treatment = Treatment.SingleRate,
            }
        );

        Assert.Empty(registry.MeterReplaced(Day(day), Treatment.Bands));
        Assert.Equal((Day(from), Treatment.Bands), (registry.Supply.Terms[1].From, registry.Supply.Terms[1].Treatment));
    }

    [Fact]
    public void E3_hourly_prices_start_only_after_a_written_notice()
    {
        var registry = ContractRegistry.With(Example.Order with { Offer = "estia-lavoro", Use = Use.Business });

        Assert.StartsWith("E3", Assert.Single(registry.MeterReplaced(Day("2026-03-31"), Treatment.Hourly)));
        Assert.Empty(registry.MeterReplaced(Day("2026-03-31"), Treatment.Hourly, "letter 1"));
        Assert.Equal(
            [(1, Treatment.Bands), (4, Treatment.Hourly)],
            registry.Supply.Terms.Select(terms => (terms.From.Month, terms.Treatment))
        );
    }

    [Fact]
    public void D2_direct_debit_and_email_bind_for_the_whole_contract_and_a_refused_change_leaves_nothing_half_done()
    {
        var registry = ContractRegistry.With(Signing.Orders.Dodeka);

        Assert.Equal(
            ["D2: payment must be direct-debit, not transfer", "D2: delivery must be email, not paper"],
            registry.Change(
                new TermsChange
                {
                    From = Day("2026-03-01"),
                    Kw = 4.5m,
                    Payment = Payment.Transfer,
                    Delivery = Delivery.Paper,
                }
            )
        );
        Assert.Equal(1, registry.Supply.Revision);
    }

    [Fact]
    public void Direct_debit_needs_an_IBAN_first_and_the_next_bill_has_the_new_details()
    {
        var (story, change) = (
            April(Story.Variable),
            new TermsChange { From = MidApril, Payment = Payment.DirectDebit }
        );

        Assert.Contains("iban first", Assert.Single(story.Office.Try(registry => registry.Change(change))));
        Assert.StartsWith(
            "iban is not an IBAN",
            Assert.Single(
                story.Office.Try(registry => registry.Change(new CustomerChange(Iban: "IT57B9999999999000000000001")))
            )
        );
        story
            .Does(registry => registry.Change(new CustomerChange(Iban: Example.Iban)))
            .Changes(change)
            .Until("2027-06-10");
        Assert.Equal([null, Example.Iban], story.Bills.Select(bill => bill.Customer.Iban));
    }

    [Fact]
    public void P14_a_change_between_paper_and_email_is_free()
    {
        var story = April(Story.Variable)
            .Changes(new() { From = MidApril, Delivery = Delivery.Email })
            .Until("2027-06-10");

        Assert.Equal([77, 77], story.Bills.Select(bill => bill.Total));
    }

    [Theory]
    [InlineData(PaymentOption.Variable, "2027-02-10", 1, "2027-04-01")]
    [InlineData(PaymentOption.Variable, "2027-02-10", 2, "2027-03-02")]
    [InlineData(PaymentOption.Variable, "2027-03-10", 28, "2027-04-28")]
    [InlineData(PaymentOption.Instalment, "2027-02-10", 15, "2027-03-02")]
    public void P14_a_variable_bill_is_due_on_the_first_chosen_day_that_leaves_20_days(
        PaymentOption option,
        string issued,
        int day,
        string due
    ) =>
        Assert.Equal(
            Day(due),
            new Story(Story.Variable with { Option = option, DueDay = day }, 100).Until(issued).Last.DueDate
        );

    [Fact]
    public void N4_a_bill_is_due_in_15_days_and_neither_that_day_nor_the_direct_debit_can_be_changed()
    {
        var story = April(Story.Garage);

        Assert.Equal(Day("2027-05-25"), story.Last.DueDate);
        Assert.Equal(
            ["N4: payment must be direct-debit, not transfer", "on this offer the customer does not pick the due day"],
            story.Office.Try(registry =>
                registry.Change(
                    new TermsChange
                    {
                        From = MidApril,
                        Payment = Payment.Transfer,
                        DueDay = 5,
                    }
                )
            )
        );
    }

    private static Story April(Inputs.SupplyOrder order, Tariffs? tariffs = null) =>
        new Story(order with { Start = Day("2027-04-01") }, 300, tariffs).Until("2027-05-10");

    private static IEnumerable<Line> LinesOfApril(Story story, string component) =>
        story
            .Office.Ledger.CostOf(Month("2027-04"), story.Last.Recalculated[0].ToVersion)
            .Lines.Where(line => line.Component == component);
}
