using Billing.Pricing.Rates;

namespace Billing.UnitTests.Pricing;

public class RegulatedChargeTests
{
    [Fact]
    public void A_resident_pays_the_households_network_and_system_charges_without_losses()
    {
        var month = new SupplyMonth(Example.Resident);

        Assert.Equal(
            [
                "SIGMA1 fixed 1.92",
                "SIGMA2 power 5.88",
                "SIGMA3 energy 2.38",
                "UC3 energy 0.55",
                "UC6 energy 0.01",
                "UC6 power 0.05",
            ],
            month.Lines(Section.Network)
        );
        Assert.Equal(["ARIM energy 0.33", "ASOS energy 6.30"], month.Lines(Section.System));
    }

    [Fact]
    public void A_non_resident_also_pays_a_fixed_ASOS() =>
        Assert.Equal(
            ["ARIM energy 0.33", "ASOS energy 6.30", "ASOS fixed 7.92"],
            new SupplyMonth(Example.Resident with { Use = Use.NonResident }).Lines(Section.System)
        );

    [Theory]
    [InlineData(Use.Business)]
    [InlineData(Use.OtherUse)]
    public void A_business_and_a_garage_pay_the_business_charges_excise_and_VAT(Use use)
    {
        var month = new SupplyMonth(Example.Business(6) with { Use = use });

        Assert.Equal(
            [
                "DIS energy 0.14",
                "DIS fixed 0.45",
                "DIS power 17.34",
                "MIS fixed 1.82",
                "TRAS energy 2.38",
                "UC3 energy 0.55",
                "UC6 energy 0.01",
                "UC6 fixed 0.14",
            ],
            month.Lines(Section.Network)
        );
        Assert.Equal(
            [
                "ARIM energy 0.32",
                "ARIM fixed 0.25",
                "ARIM power 1.82",
                "ASOS energy 6.38",
                "ASOS fixed 1.08",
                "ASOS power 7.80",
            ],
            month.Lines(Section.System)
        );
        Assert.Equal(["EXCISE energy 2.50"], month.Lines(Section.Excise));
        Assert.All(month.Cost().Lines, line => Assert.Equal(0.22m, line.VatRate));
    }

    // The peak is 12 kW, and the medium-voltage rates are made up: 36, 30 and 24 EUR/kW a year.
    [Theory]
    [InlineData(Voltage.Low, 1.5, "BTA1", 4.12)]
    [InlineData(Voltage.Low, 2, "BTA2", 5.20)]
    [InlineData(Voltage.Low, 3, "BTA2", 7.80)]
    [InlineData(Voltage.Low, 3.5, "BTA3", 10.11)]
    [InlineData(Voltage.Low, 6, "BTA3", 17.34)]
    [InlineData(Voltage.Low, 6.5, "BTA4", 18.78)]
    [InlineData(Voltage.Low, 10, "BTA4", 28.89)]
    [InlineData(Voltage.Low, 11, "BTA5", 31.78)]
    [InlineData(Voltage.Low, 15, "BTA5", 43.34)]
    [InlineData(Voltage.Low, 15.1, "BTA6", 32.93)]
    [InlineData(Voltage.Medium, 100, "MTA1", 36)]
    [InlineData(Voltage.Medium, 101, "MTA2", 30)]
    [InlineData(Voltage.Medium, 500, "MTA2", 30)]
    [InlineData(Voltage.Medium, 501, "MTA3", 24)]
    public void The_class_follows_the_power_and_only_BTA6_and_MTA_pay_on_the_peak(
        Voltage voltage,
        decimal kw,
        string @class,
        decimal power
    )
    {
        var month = Large with { Terms = Example.Business(kw) with { Voltage = voltage } };

        Assert.Equal((@class, power), (RateClasses.Of(month.Terms)[0], month.Line("DIS", Quota.Power).Amount));
    }

    // The made-up rates are 0.01 and 0.02. F1 has 1000 kWh, F2 has 600, and the 900 kvarh of F3 are free.
    [Theory]
    [InlineData(330, 198)]
    [InlineData(500, 0, "REACTIVE_33_75 F1 1.70")]
    [InlineData(750, 0, "REACTIVE_33_75 F1 4.20")]
    [InlineData(0, 550, "REACTIVE_33_75 F2 2.52", "REACTIVE_OVER_75 F2 2.00")]
    public void Reactive_energy_is_charged_in_two_steps_in_F1_and_F2(int f1, int f2, params string[] lines) =>
        Assert.Equal(
            lines,
            (Large with { Wh = Example.Kwh(1000, 600, 400), Reactive = Example.Kwh(f1, f2, 900) }).Lines("REACTIVE")
        );

    [Fact]
    public void Reactive_energy_is_free_up_to_16_5_kW() =>
        Assert.Empty((Large with { Terms = Example.Business(15), Reactive = Example.Kwh(900) }).Lines("REACTIVE"));

    [Fact]
    public void Reactive_energy_waits_for_the_active_energy_of_its_band() =>
        Assert.Equal(
            ["consumption by band, to compare with the reactive energy of 2026-07"],
            (Large with { Wh = Example.Unbanded(2000), Reactive = Example.Kwh(10, 10) }).WaitsFor()
        );

    [Theory]
    [InlineData(660, false)]
    [InlineData(661, true)]
    public void A_single_reactive_register_waits_for_bands_once_it_is_past_the_free_share(int kvarh, bool waits)
    {
        var month = Large with { Wh = Example.Kwh(1000, 600, 400), Reactive = Example.Unbanded(kvarh) };

        Assert.Equal(waits, month.Price().WaitsFor.Any(input => input.Contains("reactive", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_part_month_pays_fixed_and_power_quotas_by_days() =>
        Assert.Equal(
            ["SIGMA1 fixed 0.63", "SIGMA2 power 1.93", "SIGMA3 energy 2.38"],
            new SupplyMonth(Example.Resident) { Days = Days("2026-07-01", "2026-07-10") }.Lines("SIGMA")
        );

    [Fact]
    public void A_business_may_hold_the_10_percent_VAT_rate_and_still_pays_business_charges()
    {
        var month = new SupplyMonth(Example.Business(6) with { ReducedVat = true });

        Assert.All(month.Cost().Lines, line => Assert.Equal(0.1m, line.VatRate));
        Assert.Equal(["EXCISE energy 2.50"], month.Lines(Section.Excise));
    }

    private static SupplyMonth Large =>
        new(Example.Business(30)) { Tariffs = Tariffs.MadeUpForLargePoints, PeakKw = 12 };
}
