using Billing.Pricing.Bills;

namespace Billing.UnitTests.Pricing;

public class ReasonTests
{
    private static readonly SupplyMonth July = new(Example.Resident);

    [Fact]
    public void A_corrected_reading_names_the_total_and_the_band() =>
        Assert.Equal(
            ["kWh changed from 200 to 210", "kWh in F2 changed from 60 to 70"],
            Between(July, July with { Wh = Example.Kwh(100, 70, 40) })
        );

    [Fact]
    public void A_reading_that_confirms_an_estimate_says_so() =>
        Assert.Equal(["estimated kWh changed from 200 to 0"], Between(July with { Quality = Quality.Estimated }, July));

    [Theory]
    [InlineData("2026-07-01", "0.05")]
    [InlineData("2026-07-11", "0.031515 for 10 days, then 0.05 for 21 days")]
    public void A_new_rate_is_named_with_the_row_that_it_came_from(string from, string now)
    {
        var reason = Assert.Single(Reasons.Between(July.Cost(), AsosFrom(from).Cost()));

        Assert.Equal(
            ($"ASOS (energy) changed from 0.031515 to {now}", "files/rates-3#2"),
            (reason.Text, reason.Source)
        );
    }

    [Fact]
    public void Energy_that_only_moves_across_a_change_of_terms_is_a_reason()
    {
        var split = new SupplyMonth(Example.Resident.On("poste-luce"))
        {
            Then = Example.Resident.On("poste-luce") with { From = Day("2026-07-11"), Kw = 6 },
        };

        Assert.Equal(
            ["kWh in each part of the month changed from 24, then 0 to 0, then 24"],
            Between(
                split.WithCurve((day, _) => day.Day == 1 ? 1000 : 0),
                split.WithCurve((day, _) => day.Day == 31 ? 1000 : 0)
            )
        );
    }

    [Fact]
    public void A_rate_that_only_takes_effect_on_another_day_is_a_reason_too() =>
        Assert.Equal(
            [
                "ASOS (energy) changed from 0.031515 for 10 days, then 0.05 for 21 days to 0.031515 for 20 days, then 0.05 for 11 days",
            ],
            Between(AsosFrom("2026-07-11"), AsosFrom("2026-07-21"))
        );

    [Fact]
    public void The_same_value_from_a_newer_file_is_no_reason() =>
        Assert.Empty(Between(July, AsosFrom("2026-07-11", "0.031515")));

    [Fact]
    public void A_new_price_is_named_by_its_band() =>
        Assert.Equal(
            ["PUN F1 changed from 0.1542 to 0.16"],
            Between(
                July,
                July with
                {
                    Tariffs = Tariffs.Shipped.With(
                        Files
                            .Text(
                                "made-up-pun.csv",
                                "month,F0,F1,F2,F3,F23",
                                "2026-07,0.15704,0.16,0.16938,0.15226,0.1585"
                            )
                            .Read()
                    ),
                }
            )
        );

    [Fact]
    public void A_contract_datum_is_the_reason_and_the_charges_that_it_brings_are_not() =>
        Assert.Equal(
            ["use changed from resident to non-resident"],
            Between(July, July with { Terms = Example.Resident with { Use = Use.NonResident } })
        );

    [Fact]
    public void A_new_declared_consumption_is_no_reason_since_it_is_in_no_price() =>
        Assert.Empty(
            Between(July, July with { Then = Example.Resident with { From = Day("2026-07-11"), AnnualKwh = 1000 } })
        );

    [Fact]
    public void A_month_in_which_the_supply_turns_out_not_to_have_run_has_that_one_reason() =>
        Assert.Equal(
            "days of supply changed from 2026-07-01 to 2026-07-31 to none",
            Assert.Single(Reasons.Between(July.Cost(), new MonthCost(0, 0, [], []))).Text
        );

    private static SupplyMonth AsosFrom(string day, string value = "0.05") =>
        July with
        {
            Tariffs = Tariffs.Shipped.WithMadeUpRates($"ASOS,domestic,energy,{day},2026-09-30,{value}"),
        };

    private static IEnumerable<string> Between(SupplyMonth before, SupplyMonth after) =>
        Reasons.Between(before.Cost(), after.Cost()).Select(reason => reason.Text);
}
