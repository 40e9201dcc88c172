namespace Billing.UnitTests.Plans;

/// <summary>Whether a supply ends before an instalment goes by the monthly run's day, and not by a late bill's.</summary>
public sealed class RunDayTests
{
    [Fact]
    public void A_late_bill_12_shows_the_next_instalment_of_a_supply_that_lasts_past_the_next_run()
    {
        var story = new Story(Story.RataFissa, 100).Ends("2028-01-15").Until("2027-11-20").DownUntil("2027-12-22");

        story.Office.Run(story.Today);

        Assert.Equal(33, story.Last.NextInstalment);
        Assert.Equal(33, story.Until("2028-01-10").Last.Instalment);
    }

    [Fact]
    public void A_late_bill_leaves_the_forecast_as_it_would_have_been()
    {
        var onTime = new Story(Story.RataFissa, 100).Ends("2027-06-15").Until("2027-03-22");
        var late = new Story(Story.RataFissa, 100).Ends("2027-06-15").Until("2027-02-20").DownUntil("2027-03-22");

        late.Office.Run(late.Today);

        Assert.Equal(onTime.Forecast!.Balance, late.Forecast!.Balance);
    }
}
