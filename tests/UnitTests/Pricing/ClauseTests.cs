namespace Billing.UnitTests.Pricing;

/// <summary>
/// The price clauses of the shipped offers. In July 2026 the PUN is 0.15704 (F0), 0.1542, 0.16938, 0.15226 and 0.1585
/// (F23), dispatching is 0.010501, capacity 0.024466, and losses 10%.
/// </summary>
public class ClauseTests
{
    private const string Dispatching = "DISPATCHING energy 2.31";
    private const string Capacity = "CAPACITY energy 5.38";

    private static readonly Terms Estia = Example.Business(6).On("estia-lavoro");
    private static readonly Terms Metanosud = Example.Resident.On("metanosud-placet");

    [Fact]
    public void P1_charges_one_fixed_price_with_losses_included_and_113_a_year() =>
        Assert.Equal(
            ["ENERGY F0 29.00", "Commercializzazione fixed 9.42", Dispatching, Capacity],
            SaleOf(Example.Resident.On("poste-luce"))
        );

    [Fact]
    public void D1_puts_losses_on_the_PUN_but_not_on_the_spread_or_the_variable_charge() =>
        Assert.Equal(
            [
                "ENERGY F1 19.16",
                "ENERGY F2 12.50",
                "ENERGY F3 7.58",
                "Approvvigionamento fisso fixed 15.00",
                "Approvvigionamento variabile energy 1.10",
                Dispatching,
                Capacity,
                "DISPBT fixed 0.09",
            ],
            SaleOf(Example.Resident.On("polis-dodeka"))
        );

    [Fact]
    public void E1_adds_an_all_inclusive_spread_and_39_cents_a_day() =>
        Assert.Equal(
            [
                "ENERGY F1 19.12",
                "ENERGY F2 12.48",
                "ENERGY F3 7.56",
                "Commercializzazione e vendita fixed 12.09",
                "DISPATCHING energy 2.32",
                "CAPACITY energy 5.40",
            ],
            SaleOf(Estia)
        );

    // The medium-voltage capacity rate, 0.02, is made up.
    [Theory]
    [InlineData(Voltage.Low, 0.1912368, 0.0115931, 0.02701046)]
    [InlineData(Voltage.Medium, 0.1810596, 0.01090004, 0.02076)]
    public void E2_applies_the_printed_losses_to_energy_dispatching_and_capacity(
        Voltage voltage,
        decimal f1,
        decimal dispatching,
        decimal capacity
    )
    {
        var month = new SupplyMonth(Estia with { Voltage = voltage })
        {
            Tariffs = Tariffs.MadeUpForLargePoints,
            PeakKw = 5,
        };

        Assert.Equal(
            (f1, dispatching, capacity),
            (
                month.Line("ENERGY", band: Band.F1).UnitPrice,
                month.Line("DISPATCHING").UnitPrice,
                month.Line("CAPACITY").UnitPrice
            )
        );
    }

    [Fact]
    public void M1_prices_F1_and_F23_and_passes_capacity_through_but_not_dispatching() =>
        Assert.Equal(
            ["ENERGY F1 21.96", "ENERGY F23 22.44", "Componente fissa fixed 15.00", Capacity],
            SaleOf(Metanosud)
        );

    [Fact]
    public void M1_prices_a_single_rate_supply_at_F0() =>
        Assert.Equal(
            ["ENERGY F0 44.55"],
            new SupplyMonth(Metanosud with { Treatment = Treatment.SingleRate }).Lines("ENERGY")
        );

    [Theory]
    [InlineData(Delivery.Email, Payment.DirectDebit, -0.50)]
    [InlineData(Delivery.Email, Payment.PostalMandate, -0.50)]
    [InlineData(Delivery.Email, Payment.CardMandate, -0.50)]
    [InlineData(Delivery.Email, Payment.Transfer, 0)]
    [InlineData(Delivery.Paper, Payment.DirectDebit, 0)]
    public void M5_takes_6_a_year_off_only_for_email_and_a_mandate_together(
        Delivery delivery,
        Payment payment,
        decimal discount
    ) =>
        Assert.Equal(
            64.78m + discount,
            new SupplyMonth(Metanosud with { Delivery = delivery, Payment = payment })
                .Cost()
                .Lines.Where(line => line.Section == Section.Sale)
                .Sum(line => line.Amount)
        );

    [Fact]
    public void N1_puts_losses_on_both_the_PUN_and_the_spread_and_charges_6_50_a_month() =>
        Assert.Equal(
            [
                "ENERGY F1 19.11",
                "ENERGY F2 12.47",
                "ENERGY F3 7.56",
                "Contributo Gestione Vendita fixed 6.50",
                Dispatching,
                Capacity,
            ],
            SaleOf(Example.Resident.On("enostra-pertinenze"))
        );

    private static List<string> SaleOf(Terms terms) => new SupplyMonth(terms).Lines(Section.Sale);
}
