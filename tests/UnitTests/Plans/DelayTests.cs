using Billing.Invoicing.Plans;

namespace Billing.UnitTests.Plans;

/// <summary>A rectification of January to 400 kWh is above February's reading, so those months are disputed.</summary>
public class DelayTests
{
    [Theory]
    [InlineData("polis-dodeka", "2028-01-10", "the conguaglio waits for a corrected reading")]
    [InlineData("poste-luce", "2027-12-10", "the new instalment waits for a corrected reading")]
    public void A_year_that_waits_for_a_reading_needs_attention_until_the_reading_comes(
        string offer,
        string due,
        string attention
    )
    {
        var story = new Story(Story.Dodeka with { Offer = offer }, 160).Until("2027-11-20").Rectify("2027-01-31", 400);
        Assert.False(NeedsAttention(story));

        story.Until(due);
        Assert.True(NeedsAttention(story));
        Assert.StartsWith(attention, Assert.Single(story.Years[0].Attention));
        Assert.True(NeedsAttention(story.Until("2028-02-20")));

        Assert.False(NeedsAttention(story.Rectify("2027-01-31", 160, sequence: 2)));
        Assert.Equal("settled", story.Until("2028-03-10").Years[0].State);
    }

    [Fact]
    public void A_mid_year_conguaglio_that_waits_needs_attention_too()
    {
        var story = new Story(Story.Dodeka, 300, RoundTariffs.Lacking(pun: "2027-04")).Until("2027-04-10");

        story.Chooses(PlanChoice.AcceptProposal).Until("2027-05-20");

        Assert.Equal(["the conguaglio waits for the PUN for 2027-04"], story.Years[0].Attention);
        Assert.False(NeedsAttention(story.Receive(RoundTariffs.Pun(Month("2027-04")))));
    }

    [Fact]
    public void An_update_that_lacks_a_rate_for_its_estimate_names_the_rate()
    {
        var story = new Story(Story.RataFissa, 150, RoundTariffs.Lacking(capacity: "2027-12")).Until("2027-12-10");

        Assert.True(NeedsAttention(story));
        Assert.All(story.Years[0].WaitsFor, input => Assert.Contains("CAPACITY", input));
    }

    [Fact]
    public void A_plan_that_is_taken_over_after_bill_12_waits_for_nobody()
    {
        var takeover = new Takeover
        {
            PlanMonth = 12,
            Instalment = 33,
            Cushion = 0,
        };

        Assert.False(NeedsAttention(new Story(Story.RataFissa with { Takeover = takeover }, 100).Until("2027-01-20")));
    }

    private static bool NeedsAttention(Story story) => story.Office.Ledger.Years[0].Attention;
}
