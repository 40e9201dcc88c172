using Billing.Inputs;
using Billing.UnitTests.Plans;
using static Billing.UnitTests.Signing.Orders;

namespace Billing.UnitTests.Signing;

public class WithdrawalTests
{
    private static readonly Tariffs PlanWithCoolingOff = RoundTariffs.All.WithMadeUpOffer(
        "energy: { bands: single, price: 0.145 }",
        "charges: [{ name: Fee, per: year, price: 113 }]",
        "plan: { kind: rata-fissa }",
        "signing: { cooling_off_days: 14 }"
    );

    private static readonly SupplyOrder OnPlan = Story.RataFissa with
    {
        Offer = "made-up",
        SignedOn = Day("2027-01-05"),
        Start = Day("2027-02-01"),
    };

    [Theory]
    [InlineData(
        "2025-12-15",
        false,
        "N7: the switch is confirmed on 2025-12-16, and starts no sooner unless the customer asks for early_start"
    )]
    [InlineData("2025-12-16", false, "")]
    [InlineData("2025-12-02", true, "")]
    public void N7_a_switch_starts_no_sooner_than_the_15th_day_after_signing_unless_the_customer_asks(
        string start,
        bool early,
        string refusal
    ) => Assert.Equal(refusal, (Enostra with { Start = Day(start), EarlyStart = early }).Refusal());

    [Theory]
    [InlineData("2025-12-15", false, "")]
    [InlineData("2025-12-16", false, "N7: the switch was confirmed on 2025-12-16: end the supply instead")]
    [InlineData("2025-12-02", true, "N7: this contract has no cooling-off period: end the supply instead")]
    public void N7_a_switch_can_be_withdrawn_until_it_is_confirmed(string day, bool early, string refusal)
    {
        var registry = ContractRegistry.With(Enostra with { EarlyStart = early });

        Assert.Equal((refusal, refusal == ""), (string.Concat(registry.On(day).Withdraw()), registry.Supply.Withdrawn));
    }

    [Fact]
    public void The_same_order_does_not_revive_a_withdrawn_contract_and_a_new_signing_does()
    {
        var registry = ContractRegistry.With(Enostra);
        registry.On("2025-12-02").Withdraw();

        Assert.Equal((0, true), (registry.Start(Enostra).Count, registry.Supply.Withdrawn));
        Assert.Equal(
            (0, false),
            (registry.Start(Enostra.Signed("2025-12-20")).Count, Assert.Single(registry.Supplies).Withdrawn)
        );
    }

    [Fact]
    public void A_withdrawn_plan_is_never_billed()
    {
        var story = new Story(OnPlan, 100, PlanWithCoolingOff)
            .Until("2027-01-19")
            .Does(registry => registry.Withdraw())
            .Until("2027-04-10");

        Assert.Equal((0, null), (story.Bills.Count, story.Office.Ledger.Hold));
        Assert.DoesNotContain(story.Office.Ledger.Years, year => year.Open);
    }

    [Theory]
    [InlineData(PaymentOption.Instalment, new[] { 44, 44 })]
    [InlineData(PaymentOption.Variable, new[] { 33 })]
    public void A_contract_that_is_signed_again_is_billed_on_the_second_signing_alone(
        PaymentOption option,
        int[] totals
    )
    {
        var story = new Story(OnPlan, 100, PlanWithCoolingOff)
            .Until("2027-01-12")
            .Does(registry => registry.Withdraw())
            .Does(registry => registry.Start(OnPlan.Signed("2027-01-12") with { AnnualKwh = 1800, Option = option }));

        Assert.Equal(
            totals.Select(total => (decimal)total),
            story.Until("2027-03-10").Bills.Select(bill => bill.Total)
        );
    }

    [Fact]
    public void In_whatever_order_invoicing_hears_of_signing_withdrawal_and_signing_again_one_plan_is_open_on_the_last() =>
        Seeded.Check(20, random =>
        {
            var (registry, today) = (ContractRegistry.With(OnPlan, PlanWithCoolingOff), Day("2027-01-12"));
            var first = registry.Message;
            registry.On(today).Withdraw();
            var withdrawn = registry.Message;
            registry.Start(OnPlan.Signed("2027-01-12") with { AnnualKwh = 1800 });

            var ledger = random
                .Jumbled([first, withdrawn, registry.Message])
                .Aggregate(new InMemoryAccount(PlanWithCoolingOff), (known, message) => known.Note(message, today));

            Assert.Equal(1800, Assert.Single(ledger.Years, year => year.Open).Year.Opening!.Terms.AnnualKwh);
            Assert.Single(ledger.Account.Plan!.Stints);
        });
}
