using Billing.Invoicing.Plans;

namespace Billing.UnitTests.Plans;

public class ForecastTests
{
    private readonly Story _story = new(Story.RataFissa, 150);

    [Fact]
    public void From_the_first_bill_the_forecast_is_the_years_instalments_less_its_estimated_cost()
    {
        Assert.Null(_story.Forecast);

        var forecast = _story.Until("2027-01-10").Forecast!;

        Assert.Equal((Month("2027-12"), 33m, -132m), (forecast.YearEnd, forecast.Instalment, forecast.Balance));
        Assert.Equal(-132, _story.Office.Ledger.Account.ForecastBalance);
    }

    [Fact]
    public void A_reading_moves_the_forecast_before_it_is_billed()
    {
        _story.Until("2027-01-10").Kwh = 250;

        Assert.Equal(-132 - 22, _story.Until("2027-02-05").Forecast!.Balance);
    }

    [Fact]
    public void A_forecast_stops_with_the_supply_and_is_gone_after_the_closing_bill()
    {
        var forecast = _story.Until("2027-02-10").Ends("2027-04-30").Forecast!;

        Assert.Equal((Month("2027-04"), -44m), (forecast.YearEnd, forecast.Balance));
        Assert.Null(_story.Until("2027-05-10").Forecast);
    }

    [Fact]
    public void A_forecast_stops_with_the_plan_and_is_gone_once_it_is_settled()
    {
        Assert.Equal(-22, _story.Until("2027-02-10").Chooses(PaymentOption.Variable).Forecast!.Balance);
        Assert.Null(_story.Until("2027-03-10").Forecast);
    }

    [Fact]
    public void A_conguaglio_that_is_being_paid_in_parts_is_no_part_of_the_next_years_forecast()
    {
        var story = new Story(Story.Dodeka, 300).Until("2028-03-10");

        var view = PlanView.From(story.Office.Ledger.Account, story.Years);

        Assert.Equal(
            (12 * 0.4m, 95.8m, 3 * 59.2m),
            (view.Forecast!.Balance, view.Cushion, view.Scheduled.Sum(part => part.Amount))
        );
    }

    [Fact]
    public void A_month_that_cannot_be_priced_leaves_no_figure_and_says_why()
    {
        var forecast = new Story(Story.Dodeka, 160, RoundTariffs.Lacking(capacity: "2027-01"))
            .Until("2027-01-10")
            .Forecast!;

        Assert.Null(forecast.Balance);
        Assert.Contains(forecast.WaitsFor, input => input.Contains("CAPACITY", StringComparison.Ordinal));
    }
}
