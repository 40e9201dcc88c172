namespace Billing.Inputs.Tests;

public class SuppliesTests
{
    private static readonly SupplyOrder Order = Read(MadeUp.Supplies).Clean<SuppliesContent>().Supplies.Only();

    [Fact]
    public void A_row_gives_the_terms_with_their_defaults()
    {
        var terms = SupplyOrders.TermsOf(Order, new OfferRef("polis-dodeka", 1));
        Assert.Equal(
            (new LocalDate(2026, 1, 15), Use.Resident, 4.5m, 4.95m, Voltage.Low),
            (terms.From, terms.Use, terms.Kw, terms.AvailableKw, terms.Voltage)
        );
        Assert.Equal(
            (Treatment.Bands, 1500m, true, SocialBonus.OneOrTwo),
            (terms.Treatment, terms.AnnualKwh, terms.Canone, terms.Bonus)
        );
        Assert.Empty(SupplyOrders.Mistakes(terms));
    }

    [Fact]
    public void The_optional_columns_are_read() =>
        Assert.Equal(
            Order with
            {
                AvailableKw = 6,
                Activation = Activation.ChangeOfHolder,
                SdiCode = "ABC1234",
                Mandate = "M1",
                SignedOn = new(2025, 12, 1),
                HealthBonus = "MIN_3",
                Area = "NORD",
            },
            Read(
                    $"{MadeUp.SuppliesHeader},voltage,available_kw,activation,sdi_code,mandate,signed,health_bonus,reduced_vat,area\n{MadeUp.Supply},lv,6,change of holder,abc1234,M1,1/12/2025,min_3,no,nord"
                )
                .Clean<SuppliesContent>()
                .Supplies.Only()
        );

    [Theory]
    [InlineData("TSTAAB50A01H501E", "", "tax_code or vat_number")]
    [InlineData("H501E,", "H501E,9E+10", "vat_number must be 11 digits")]
    [InlineData("IT56B9999999999000000000001", "", "iban is needed")]
    [InlineData("a@example.com", "", "email is needed")]
    [InlineData("a@example.com", "nobody", "email is not an address")]
    [InlineData("00121", "121", "postcode")]
    [InlineData("Forlì", "For\0lì", "city holds a control character")]
    [InlineData("resident", "non-resident", "canone is only for resident")]
    [InlineData("resident", "business", "bonus is only for households")]
    [InlineData("resident", "castle", "not one of resident, non-resident")]
    [InlineData("4.5", "0", "kw")]
    [InlineData(PodCode, "IT999", "not a POD")]
    public void A_bad_supply_is_set_aside_and_the_others_go_on(string old, string bad, string cause) =>
        Read(MadeUp.Supplies + MadeUp.Supply.With(old, bad)).SetsAside(3, cause, keeps: 1);

    [Fact]
    public void Two_different_rows_for_one_supply_are_both_set_aside() =>
        Read(MadeUp.Supplies + MadeUp.Supply.With("4.5", "6")).SetsAside(2, "lines 2 and 3");

    [Fact]
    public void An_order_from_the_api_meets_the_same_rules()
    {
        (SupplyOrder Order, string Field)[] cases =
        [
            (Order with { Pod = default }, "pod"),
            (Order with { Customer = null! }, "customer"),
            (Order with { Address = new string('x', 201) }, "address"),
            (Order with { Note = "\ud800" }, "note"),
            (Order with { Start = new LocalDate(1926, 1, 1) }, "start"),
            (Order with { Kw = decimal.MaxValue }, "kw"),
            (Order with { AvailableKw = 3 }, "available_kw"),
            (Order with { AnnualKwh = -1 }, "annual_kwh"),
            (Order with { Voltage = Voltage.Medium }, "voltage"),
            (Order with { ReducedVat = true }, "reduced_vat"),
            (Order with { HealthBonus = "a b" }, "health_bonus"),
            (
                Order with
                {
                    Use = Use.OtherUse,
                    Canone = false,
                    Bonus = SocialBonus.None,
                    HealthBonus = "MIN",
                },
                "health_bonus"
            ),
        ];
        Assert.All(cases, bad => Assert.StartsWith($"{bad.Field} ", Assert.Single(SupplyOrders.Mistakes(bad.Order))));
    }

    [Theory]
    [InlineData("Self-Reading", "1200 / 800,5 / 950", "1200/800.5/950")]
    [InlineData("end", "", "")]
    [InlineData("payment-option", "Instalment", "instalment")]
    [InlineData("cushion-choice", "PAYOUT", "payout")]
    [InlineData("sii-data", "annual_kwh = 1900 KW=4,5 use=Resident", "annual_kwh=1900 kw=4.5 use=resident")]
    [InlineData("mismatch-choice", "keep", "keep")]
    [InlineData("renewal-notice", "from=1/2/2026 offer=Fixed-2026", "offer=fixed-2026 from=2026-02-01")]
    [InlineData("meter-replaced", "single", "single")]
    [InlineData("distributor-charge", "27,59", "27.59")]
    [InlineData("unpaid", "", "")]
    public void An_event_is_passed_on_in_one_spelling(string name, string written, string value)
    {
        var read = Event(name, written).Clean<EventsContent>().Events.Only();
        Assert.Equal((name.ToLowerInvariant(), value), (read.Event, read.Value));
    }

    [Fact]
    public void A_self_reading_is_three_registers_or_one()
    {
        Assert.Equal(
            new Registers { Active = new(1200, 800, 950) },
            Event("self-reading", "1200/800/950").Clean<EventsContent>().Events.Only().Registers
        );
        Assert.Equal(
            new Registers { Total = 2950 },
            Event("self-reading", "2950").Clean<EventsContent>().Events.Only().Registers
        );
    }

    [Theory]
    [InlineData("moved", "", "not one of")]
    [InlineData("self-reading", "1200/800", "neither one register nor three")]
    [InlineData("self-reading", "1200//950", "not a number")]
    [InlineData("end", "2026-03-01", "has no value")]
    [InlineData("sii-data", "kw=3 kw=4", "at most once")]
    [InlineData("renewal-notice", "offer=x", "offer=ID from=")]
    public void A_bad_event_is_set_aside(string name, string value, string cause) =>
        Event(name, value).SetsAside(2, cause);

    private static ReadResult Event(string name, string value) =>
        Read($"date;pod;event;value\n31/01/2026;{PodCode};{name};{value}");
}
