namespace Billing.UnitTests.Pricing;

/// <summary>The made-up PUN is 200 EUR/MWh from noon to one, and 100 in every other hour.</summary>
public class HourlyPriceTests
{
    private static readonly DayRange July = Days("2026-07");

    private static readonly SupplyMonth Totals = new(
        Example.Business(6).On("estia-lavoro") with
        {
            Treatment = Treatment.Hourly,
            Area = "NORD",
        }
    )
    {
        Tariffs = Tariffs.Shipped.WithMadeUpHourlyPun(July, NoonIsDear),
    };

    private static readonly SupplyMonth WithCurve = Totals.WithCurve(
        (_, hour) =>
            hour switch
            {
                12 => 1000,
                3 => 2000,
                _ => 0,
            }
    );

    [Fact]
    public void E3_prices_a_curve_by_hour_and_shows_the_weighted_mean_to_six_decimals()
    {
        // 93 kWh × (1.104 × 0.133333 + 0.021)
        Assert.Equal(["ENERGY F0 15.64"], WithCurve.Lines("ENERGY"));
        Assert.Equal(0.133333m, PunOf(WithCurve));
    }

    [Fact]
    public void E3_spreads_the_totals_of_each_band_by_the_residual_profile_of_the_area()
    {
        var tariffs = Totals
            .Tariffs.WithMadeUpProfile("", July, (_, _) => 1)
            .WithMadeUpProfile("NORD", July, (_, hour) => hour == 12 ? 10 : 1);

        // Noon is half of the weight of F1. Of F2 it is 40 in 23 × 5 + 4 × 25, and of F3 40 in 27 × 8 + 4 × 33.
        // (100 × 150 + 60 × 118.60465 + 40 × 111.49425) / 200 = 132.88025
        Assert.Equal(0.13288m, PunOf(Totals with { Tariffs = tariffs }));
    }

    [Theory]
    [InlineData("SUD", "2026-07-31")]
    [InlineData("NORD", "2026-07-30")]
    public void E3_falls_back_on_three_bands_without_a_whole_profile_for_the_area(string area, string lastDay) =>
        Assert.Equal(
            ["ENERGY F1 19.12", "ENERGY F2 12.48", "ENERGY F3 7.56"],
            (
                Totals with
                {
                    Tariffs = Totals.Tariffs.WithMadeUpProfile(area, Days("2026-07-01", lastDay), (_, _) => 1),
                }
            ).Lines("ENERGY")
        );

    [Theory]
    [InlineData("estia-lavoro", Treatment.Bands, 3)]
    [InlineData("enostra-pertinenze", Treatment.Hourly, 3)]
    [InlineData("estia-lavoro", Treatment.SingleRate, 1)]
    public void A_curve_is_priced_at_monthly_means_unless_both_offer_and_treatment_are_hourly(
        string offer,
        Treatment treatment,
        int bands
    )
    {
        var inputs = (WithCurve with { Terms = Totals.Terms.On(offer) with { Treatment = treatment } })
            .Cost()
            .Lines.SelectMany(line => line.Inputs);

        Assert.Equal(
            bands == 1 ? ["pun_F0"] : ["pun_F1", "pun_F2", "pun_F3"],
            inputs.Where(input => input.Kind == InputKind.Price).Select(input => input.Name)
        );
    }

    [Fact]
    public void A_curve_waits_for_the_days_that_have_no_hourly_price() =>
        Assert.Equal(
            ["the hourly PUN for 2026-07-30 to 2026-07-31"],
            (
                WithCurve with
                {
                    Tariffs = Tariffs.Shipped.WithMadeUpHourlyPun(Days("2026-07-01", "2026-07-29"), NoonIsDear),
                }
            ).WaitsFor()
        );

    [Fact]
    public void A_curve_of_zeros_costs_no_energy() =>
        Assert.Equal(["ENERGY F0 0.00"], Totals.WithCurve((_, _) => 0).Lines("ENERGY"));

    [Theory]
    [InlineData("2026-10-01")]
    [InlineData("2026-10-26")]
    public void Each_hour_meets_its_own_price_after_the_long_day(string start)
    {
        var month = Totals with
        {
            Days = Days(start, "2026-10-31"),
            Tariffs = Tariffs.Shipped.WithMadeUpHourlyPun(Days("2026-10"), NoonIsDear),
        };

        Assert.Equal(0.2m, PunOf(month.WithCurve((_, hour) => hour == 12 ? 1000 : 0)));
    }

    [Fact]
    public void A_change_in_mid_month_divides_a_curve_by_its_hours_and_not_by_days()
    {
        var month = (Totals with { Then = Totals.Terms with { From = Day("2026-07-11"), Kw = 4.5m } }).WithCurve(
            (day, hour) => day.Day == 1 && hour == 0 ? 80_000 : 0
        );

        Assert.Equal(["EXCISE energy 1.00", "EXCISE energy 0.00"], month.Lines(Section.Excise));
    }

    private static decimal NoonIsDear(LocalDate day, int hour) => hour == 12 ? 200 : 100;

    private static decimal PunOf(SupplyMonth month) =>
        month.Line("ENERGY", band: Band.F0).Inputs.Single(input => input.Kind == InputKind.Price).Value;
}
