namespace Billing.UnitTests.Pricing;

/// <summary>Rates, components and terms that change, and inputs that are missing.</summary>
public class DatedDataTests
{
    private static readonly SupplyMonth July = new(Example.Resident);

    [Fact]
    public void A_newer_row_replaces_only_its_own_component_class_quota_and_days()
    {
        var july = Rated("ASOS,domestic,energy,2026-07-01,2026-07-31,0.05") with
        {
            Terms = Example.Resident with { Use = Use.NonResident },
        };

        Assert.Equal(["ARIM energy 0.33", "ASOS energy 10.00", "ASOS fixed 7.92"], july.Lines(Section.System));
        Assert.Equal(6.30m, (july with { Days = Days("2026-08") }).Line("ASOS").Amount);
        Assert.Equal(6.38m, (july with { Terms = Example.Business(6) }).Line("ASOS").Amount);
    }

    [Fact]
    public void The_narrower_class_wins_even_over_a_newer_row()
    {
        var tariffs = Rated("ASOS,resident,energy,2026-07-01,2026-07-31,0.01")
            .Tariffs.WithMadeUpRates("ASOS,domestic,energy,2026-07-01,2026-07-31,0.02");

        Assert.Equal(["ASOS energy 2.00"], (July with { Tariffs = tariffs }).Lines("ASOS"));
    }

    // 10 kWh a day: 100 kWh at 0.031515 and 210 kWh at 0.05.
    [Fact]
    public void A_rate_that_changes_in_mid_month_is_weighted_by_days_on_one_line() =>
        Assert.Equal(
            ["ASOS energy 13.65"],
            (Rated("ASOS,domestic,energy,2026-07-11,2026-09-30,0.05") with { Wh = Example.Kwh(310) }).Lines("ASOS")
        );

    [Fact]
    public void A_change_of_power_in_mid_month_applies_from_its_day_and_the_parts_share_the_twelfth()
    {
        var month = July with
        {
            Wh = Example.Kwh(310),
            Then = Example.Resident with { From = Day("2026-07-11"), Kw = 6 },
        };

        // 10 and 21 days out of 31, of 1.92 a month and of 1.96 a month for each kW.
        Assert.Equal(
            [
                "SIGMA1 fixed 0.62",
                "SIGMA2 power 1.90",
                "SIGMA3 energy 1.19",
                "SIGMA1 fixed 1.30",
                "SIGMA2 power 7.97",
                "SIGMA3 energy 2.50",
            ],
            month.Lines("SIGMA")
        );
        Assert.Equal(
            ["Contributo Gestione Vendita fixed 2.10", "Contributo Gestione Vendita fixed 4.40"],
            month.Lines("Contributo")
        );
    }

    [Fact]
    public void A_change_of_use_in_mid_month_gives_each_part_its_own_VAT_rate() =>
        Assert.Equal(
            [(Days("2026-07-01", "2026-07-10"), 0.1m), (Days("2026-07-11", "2026-07-31"), 0.22m)],
            (July with { Then = Example.Business(3) with { From = Day("2026-07-11") } })
                .Cost()
                .Lines.Select(line => (line.Days, line.VatRate!.Value))
                .Distinct()
        );

    [Theory]
    [InlineData("2026-07-01", "NEW energy 3.10")]
    [InlineData("2026-07-22", "NEW energy 1.00")]
    [InlineData("2026-08-01")]
    public void A_component_that_is_added_as_data_is_billed_in_its_section_from_its_day(
        string from,
        params string[] lines
    )
    {
        var tariffs = Rated($"NEW,all,energy,{from},2026-12-31,0.01")
            .Tariffs.WithMadeUpComponents($"NEW,domestic,energy,{from},2026-12-31,system");

        Assert.Equal(
            ["ARIM energy 0.51", "ASOS energy 9.77", .. lines],
            (July with { Tariffs = tariffs, Wh = Example.Kwh(310) }).Lines(Section.System)
        );
    }

    [Fact]
    public void A_component_without_a_rate_waits_and_names_the_days_that_lack_one() =>
        Assert.Equal(
            ["the rate NEW (fixed) of class resident for 2026-07-21 to 2026-07-31"],
            (
                July with
                {
                    Tariffs = Rated("NEW,all,fixed,2026-06-01,2026-07-20,12")
                        .Tariffs.WithMadeUpComponents("NEW,all,fixed,2026-01-01,2026-12-31,network"),
                }
            ).WaitsFor()
        );

    [Fact]
    public void A_missing_PUN_is_never_last_months() =>
        Assert.Equal(["the PUN for 2026-10"], (July with { Days = Days("2026-10") }).WaitsFor());

    [Fact]
    public void A_fixed_price_does_not_wait_for_the_PUN() =>
        Assert.Equal(
            ["ENERGY F0 29.00"],
            new SupplyMonth(Example.Resident.On("poste-luce")) { Days = Days("2026-10") }.Lines("ENERGY")
        );

    // The eight network and six system charges of a business.
    [Fact]
    public void Every_missing_rate_is_named_at_once() =>
        Assert.Equal(
            14,
            new SupplyMonth(Example.Business(6)) { Days = Days("2026-04"), Tariffs = Tariffs.WithoutMoreRates }
                .WaitsFor()
                .Count(input => input.EndsWith("BTA3 for 2026-04-01 to 2026-04-30", StringComparison.Ordinal))
        );

    [Fact]
    public void A_large_point_waits_for_its_peak_and_for_a_reactive_rate_that_it_needs() =>
        Assert.Equal(
            [
                "the peak power of 2026-07",
                "the rate REACTIVE_33_75 (energy) of class BTA6 for 2026-07-01 to 2026-07-31",
            ],
            new SupplyMonth(Example.Business(30))
            {
                Reactive = Example.Kwh(50),
                Tariffs = Tariffs.WithoutMoreRates,
            }.WaitsFor()
        );

    [Fact]
    public void An_unknown_offer_is_waited_for() =>
        Assert.Equal(
            ["version 1 of the offer unheard-of"],
            new SupplyMonth(Example.Resident.On("unheard-of")).WaitsFor()
        );

    [Fact]
    public void A_faulty_reading_is_waited_for() =>
        Assert.Equal(["a corrected reading: it falls"], (July with { Problem = "it falls" }).WaitsFor());

    private static SupplyMonth Rated(string row) => July with { Tariffs = Tariffs.Shipped.WithMadeUpRates(row) };
}
