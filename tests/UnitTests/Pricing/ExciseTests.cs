namespace Billing.UnitTests.Pricing;

public class ExciseTests
{
    [Theory]
    [InlineData(Use.Resident, 3, 150, 0)]
    [InlineData(Use.Resident, 3, 220, 70)]
    [InlineData(Use.Resident, 3, 221, 72)]
    [InlineData(Use.Resident, 3, 300, 230)]
    [InlineData(Use.Resident, 3, 370, 370)]
    [InlineData(Use.Resident, 3, 500, 500)]
    [InlineData(Use.Resident, 1.5, 100, 0)]
    [InlineData(Use.Resident, 1.5, 200, 100)]
    [InlineData(Use.Resident, 1.5, 300, 300)]
    [InlineData(Use.Resident, 3.5, 100, 100)]
    [InlineData(Use.NonResident, 3, 100, 100)]
    public void Only_a_resident_up_to_3_kW_has_an_exemption_and_it_shrinks_above_the_threshold(
        Use use,
        decimal kw,
        decimal kwh,
        decimal taxed
    )
    {
        var line = new SupplyMonth(Example.Resident with { Use = use, Kw = kw }) { Wh = Example.Kwh(kwh) }.Line(
            "EXCISE"
        );

        Assert.Equal((taxed, 0.0227m), (line.Quantity, line.UnitPrice));
    }

    // In half of June the exemption is 75 kWh and the threshold 110.
    [Theory]
    [InlineData(75, 0)]
    [InlineData(110, 35)]
    [InlineData(120, 55)]
    public void A_part_month_scales_the_exemption_and_the_threshold_by_days(decimal kwh, decimal taxed) =>
        Assert.Equal(
            taxed,
            new SupplyMonth(Example.Resident) { Days = Days("2026-06-16", "2026-06-30"), Wh = Example.Kwh(kwh) }
                .Line("EXCISE")
                .Quantity
        );

    [Theory]
    [InlineData(200_000, "EXCISE energy 2500.00")]
    [InlineData(200_100, "EXCISE energy 2500.00", "EXCISE_UPPER energy 0.75")]
    [InlineData(1_200_000, "EXCISE energy 2500.00", "EXCISE_UPPER energy 7500.00")]
    [InlineData(1_200_001, "EXCISE energy 2500.00", "EXCISE_FLAT monthly 4820.00")]
    public void A_business_pays_less_above_200000_kWh_and_a_flat_sum_above_1200000(int kwh, params string[] lines) =>
        Assert.Equal(lines, new SupplyMonth(Example.Business(6)) { Wh = Example.Kwh(kwh) }.Lines(Section.Excise));

    [Theory]
    [InlineData(310_000, 2500 + 825)]
    [InlineData(1_550_000, 2500 + 4820)]
    public void The_business_tiers_count_once_in_a_month_whose_terms_change(int kwh, decimal excise)
    {
        var month = new SupplyMonth(Example.Business(6))
        {
            Wh = Example.Kwh(kwh),
            Then = Example.Business(10) with { From = Day("2026-07-11") },
        };

        Assert.Equal(excise, month.Cost().Lines.Where(line => line.Section == Section.Excise).Sum(line => line.Amount));
    }
}
