using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Plans.Upgrading;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.Upgrades;

/// <summary>Each takes from a plan what format 1 did not store, and has the upgrade work it out again.</summary>
public class PlanUpgradeTests
{
    [Theory]
    [InlineData(210.98)]
    [InlineData(110.98)]
    [InlineData(55.20)]
    public void A_conguaglio_and_a_final_settlement_are_found_in_the_events(decimal december)
    {
        var stored = ConguaglioTests.WithDecemberAt(december).Ends("2028-02-29").Until("2028-03-10").Office.Ledger;

        var upgraded = PlanUpgrade.ReplayLedger(
            "made-up",
            stored.Events.Where(happened => happened is not MonthsSettled)
        );

        Assert.Equal(2, upgraded.Settlements.Count);
        Assert.Equal(stored.Account.Plan!.Settlements, upgraded.Settlements);
        Assert.Equal(stored.Account.Plan.Adjustments, upgraded.Adjustments);
    }

    [Theory]
    [InlineData("polis-dodeka")]
    [InlineData("poste-luce")]
    public void A_year_that_is_waiting_already_gets_its_cause(string offer)
    {
        var story = new Story(Story.Dodeka with { Offer = offer }, 160).Until("2027-11-20").Rectify("2027-01-31", 400);
        var stored = story.Until("2028-01-10").Office.Ledger;

        var delays = stored
            .Years.Select(saga => saga with { Year = saga.Year with { Delay = null } })
            .Select(saga => PlanUpgrade.FindDelay(stored.Account, saga))
            .ToList();

        Assert.StartsWith("a corrected reading", Assert.Single(delays[0]!.WaitsFor));
        Assert.Null(delays[1]);
    }
}
