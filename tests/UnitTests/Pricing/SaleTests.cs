namespace Billing.UnitTests.Pricing;

public class SaleTests
{
    [Fact]
    public void A_price_may_differ_by_band() =>
        Assert.Equal(
            ["ENERGY F1 15.00", "ENERGY F23 13.00"],
            On("energy: { bands: F1/F23, price: { F1: 0.15, F23: 0.13 } }").Lines(Section.Sale)
        );

    // 0.46 × 0.16938 + 0.54 × 0.15226 = 0.1601352
    [Theory]
    [InlineData("mean", 0.1585)]
    [InlineData("weighted", 0.16014)]
    public void F23_is_the_mean_of_its_hours_unless_the_offer_weights_it(string rule, decimal pun) =>
        Assert.Equal(
            pun,
            On($"energy: {{ bands: F1/F23, price: pun, f23: {rule} }}").Line("ENERGY", band: Band.F23).UnitPrice
        );

    [Fact]
    public void Energy_from_a_single_register_pays_F0() =>
        Assert.Equal(
            ["ENERGY F0 15.70"],
            (On("energy: { bands: F1/F2/F3, price: pun }") with { Wh = Example.Unbanded(100) }).Lines(Section.Sale)
        );

    [Fact]
    public void Energy_from_a_single_register_waits_if_the_offer_has_only_prices_by_band() =>
        Assert.Contains(
            "no single-rate (F0) price",
            Assert.Single(
                (
                    On("energy: { bands: F1/F23, price: { F1: 0.15, F23: 0.13 } }") with
                    {
                        Wh = Example.Unbanded(100),
                    }
                ).WaitsFor()
            )
        );

    [Fact]
    public void Losses_as_extra_kWh_are_whole_kWh_in_each_band_and_carry_the_net_pass_through_rates()
    {
        var month = On(
            "energy: { bands: F1/F23, price: 0.2, losses: extra-kwh }",
            "pass_through: [dispatching, capacity]"
        ) with
        {
            Wh = Example.Kwh(105, 60, 65),
        };

        // 10.5 and 12.5 kWh round to 11 and 13, so 254 kWh pay 0.010501 and 0.024466.
        Assert.Equal(
            [
                "ENERGY F1 21.00",
                "LOSSES F1 2.20",
                "ENERGY F23 25.00",
                "LOSSES F23 2.60",
                "DISPATCHING energy 2.67",
                "CAPACITY energy 6.21",
            ],
            month.Lines(Section.Sale)
        );
        Assert.Equal(
            [230m, 230m, 90m],
            new[] { "SIGMA3", "ASOS", "EXCISE" }.Select(component => month.Line(component).Quantity)
        );
    }

    [Theory]
    [InlineData("year", 120, "2026-07-01", 10)]
    [InlineData("year", 120, "2026-07-22", 3.29)]
    [InlineData("month", 6.5, "2026-07-01", 6.5)]
    [InlineData("month", 6.5, "2026-07-22", 2.14)]
    [InlineData("day", 0.39, "2026-07-22", 3.9)]
    [InlineData("kWh", 0.01, "2026-07-22", 2)]
    [InlineData("kW-year", 12, "2026-07-01", 3)]
    [InlineData("kW-year", 12, "2026-07-22", 0.99)]
    [InlineData("year", -0.3, "2026-07-01", -0.03)]
    public void A_yearly_amount_is_a_twelfth_in_a_whole_month_and_days_over_365_in_a_part(
        string per,
        decimal price,
        string start,
        decimal amount
    )
    {
        var month = On(
            "energy: { bands: single, price: 0.1 }",
            $"charges: [{{ name: Fee, per: {per}, price: {price.Plain()} }}]"
        ) with
        {
            Days = Days(start, "2026-07-31"),
        };

        Assert.Equal(amount, month.Cost().Lines.Single(line => line.Component == "Fee").Amount);
    }

    [Fact]
    public void A_line_keeps_its_formula_and_the_source_of_every_input()
    {
        var line = new SupplyMonth(Example.Resident).Line("ENERGY", band: Band.F1);

        Assert.Equal("kwh * ((pun_F1 + 0.0195) * (1 + LOSSES))", line.Formula);
        Assert.Equal(
            ["kwh 100 supplies", "offer_version 1 offers", "pun_F1 0.1542 files", "LOSSES 0.1 files"],
            line.Inputs.Select(input => $"{input.Name} {input.Value.Plain()} {input.Source.Split('/')[0]}")
        );
    }

    [Theory]
    [InlineData(Quality.Actual, 0)]
    [InlineData(Quality.SelfRead, 0)]
    [InlineData(Quality.Estimated, 200)]
    public void Only_an_estimate_counts_as_estimated_kWh(Quality quality, decimal estimated) =>
        Assert.Equal(
            estimated,
            new SupplyMonth(Example.Resident) { Quality = quality }
                .Cost()
                .EstimatedKwh
        );

    private static SupplyMonth On(params string[] offer) =>
        new(Example.Resident.On("made-up")) { Tariffs = Tariffs.Shipped.WithMadeUpOffer(offer) };
}
