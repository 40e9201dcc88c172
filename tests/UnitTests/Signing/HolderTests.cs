using Billing.Inputs;
using Billing.UnitTests.Plans;
using static Billing.UnitTests.Signing.Orders;

namespace Billing.UnitTests.Signing;

public class HolderTests
{
    private static readonly SupplyOrder Next = Example.Order with
    {
        TaxCode = "TSTAAC50A01H501F",
        Start = Day("2026-01-11"),
        Activation = Activation.ChangeOfHolder,
    };

    private readonly ContractRegistry _registry = ContractRegistry.With(Example.Order);

    [Fact]
    public void A_change_of_holder_ends_the_running_supply_on_its_eve_and_each_kWh_goes_to_one_of_the_two()
    {
        Assert.Empty(_registry.Start(Next));

        var point = _registry
            .Supplies.Aggregate(new MeteredPoint(Example.Pod), (known, supply) => known.Supplying(supply))
            .Receive(Flow.Reading("2025-12-31", "0/0/0"), Flow.Reading("2026-01-31", "310/0/0"));

        Assert.Equal(
            [
                (Days("2026-01-01", "2026-01-10"), Example.Kwh(100)),
                (Days("2026-01-11", "2026-01-31"), Example.Kwh(210)),
            ],
            point.Told.Select(month => (month.Days, month.Wh()))
        );
    }

    [Fact]
    public void A_change_of_holder_that_is_refused_leaves_the_running_supply_as_it_was()
    {
        Assert.Single(_registry.Start(Next with { Postcode = "1" }));
        Assert.Null(Assert.Single(_registry.Supplies).End);
    }

    [Fact]
    public void A_switch_does_not_end_another_holders_supply() =>
        Assert.Contains("one holder", Assert.Single(_registry.Start(Next with { Activation = Activation.Switch })));

    [Fact]
    public void A_POD_that_comes_back_is_not_billed_for_the_months_between()
    {
        _registry.End(Day("2026-01-31"));
        Assert.Empty(_registry.Start(Next with { Start = Day("2026-04-01"), Activation = Activation.Switch }));

        var point = _registry
            .Supplies.Aggregate(new MeteredPoint(Example.Pod), (known, supply) => known.Supplying(supply))
            .Receive(
                Flow.Reading("2025-12-31", "0/0/0"),
                Flow.Reading("2026-01-31", "100/0/0"),
                Flow.Reading("2026-03-31", "900/0/0"),
                Flow.Reading("2026-04-30", "950/0/0")
            );

        Assert.Equal(
            [(1, Example.Kwh(100)), (4, Example.Kwh(50))],
            point.Told.Select(month => (month.Month.Month, month.Wh()))
        );
    }

    [Theory]
    [InlineData(Activation.Switch, 0.01, "N8: a switch is free")]
    [InlineData(Activation.ChangeOfHolder, 30, "")]
    [InlineData(Activation.NewPoint, 30.01, "N8: handling_fee may be at most 30")]
    public void N8_a_switch_is_free_and_any_other_start_costs_at_most_30_over_the_distributors_fee(
        Activation activation,
        decimal fee,
        string refusal
    ) => Assert.Equal(refusal, (Enostra with { Activation = activation, HandlingFee = fee }).Refusal());

    [Fact]
    public void N8_the_fees_go_on_the_first_bill_alone_with_VAT()
    {
        var story = new Story(
            Story.Garage with
            {
                Activation = Activation.ChangeOfHolder,
                DistributorFee = 25.52m,
                HandlingFee = 30,
            },
            100
        ).Until("2027-03-10");

        // 28.48 + 55.52 = 84.00, and 22% of it.
        Assert.Equal([(55.52m, 102.48m), (0, 34.75m)], story.Bills.Select(bill => (bill.Other, bill.Total)));
    }
}
