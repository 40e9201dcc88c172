using static Billing.UnitTests.Signing.Orders;

namespace Billing.UnitTests.Signing;

public class EligibilityTests
{
    [Theory]
    [InlineData("2025-11-13", "P2 (art. 1): the offer is on sale from 2025-11-14")]
    [InlineData("2025-11-14", "")]
    [InlineData("2025-12-17", "")]
    [InlineData("2025-12-18", "P2 (art. 1): the offer is on sale until 2025-12-17")]
    public void P2_is_signed_from_14_November_to_17_December(string day, string refusal) =>
        Assert.Equal(refusal, Poste.Signed(day).Refusal());

    [Theory]
    [InlineData("2025-12-17", "2025-12-24", PaymentOption.Instalment, "")]
    [InlineData(
        "2025-12-17",
        "2025-12-25",
        PaymentOption.Instalment,
        "P2 (art. 1): a plan must be signed within 7 days of its quote"
    )]
    [InlineData(
        "2025-12-18",
        "2025-12-18",
        PaymentOption.Instalment,
        "P2 (art. 1): the offer honours quotes issued until 2025-12-17"
    )]
    [InlineData(
        "2025-12-02",
        "2025-12-01",
        PaymentOption.Instalment,
        "P2 (art. 1): the quote was issued after the signing"
    )]
    [InlineData(
        "2025-12-17",
        "2025-12-18",
        PaymentOption.Variable,
        "P2 (art. 1): the offer is on sale until 2025-12-17"
    )]
    public void P2_only_Rata_Fissa_has_7_days_from_a_quote_issued_by_17_December(
        string quoted,
        string day,
        PaymentOption option,
        string refusal
    )
    {
        var quote = new QuoteIssued(
            "q",
            Day(quoted),
            Example.Resident.On("poste-luce") with
            {
                Use = Use.OtherUse,
                AnnualKwh = 1200,
            },
            40
        );

        Assert.Equal(refusal, (Poste.Signed(day) with { Option = option, Quote = "q" }).Refusal(quote));
    }

    [Fact]
    public void P2_is_for_a_garage_or_a_cellar() =>
        Assert.Equal("P2 (art. 1): use must be other-use, not resident", (Poste with { Use = Use.Resident }).Refusal());

    [Fact]
    public void D2_takes_a_household_just_under_its_limits_on_the_last_day() =>
        Assert.Empty(
            (Dodeka.Signed("2025-12-31") with { AnnualKwh = 3999.999m, Kw = 5.9m, Use = Use.NonResident }).Refusal()
        );

    [Fact]
    public void D2_gives_every_reason_for_a_refusal_at_once()
    {
        var order = Placet.Signed("2026-01-01") with
        {
            Offer = Dodeka.Offer,
            Postcode = "1",
            Use = Use.Business,
            Voltage = Voltage.Medium,
            Activation = Activation.NewPoint,
            AnnualKwh = 4000,
            Kw = 6,
        };

        Assert.Equal(
            [
                "postcode must be 5 digits",
                "D2: the offer is on sale until 2025-12-31",
                "D2: use must be resident or non-resident, not business",
                "D2: voltage must be LV, not MV",
                "D2: activation must be switch, not activation",
                "D2: option must be instalment, not variable",
                "D2: annual_kwh must be under 4000",
                "D2: kw must be under 6",
                "D2: payment must be direct-debit, not transfer",
                "D2: delivery must be email, not paper",
            ],
            new ContractRegistry().Start(order)
        );
    }

    [Fact]
    public void E4_is_for_a_business_that_signed_by_20_September_2023()
    {
        Assert.Empty(Estia.Refusal());
        Assert.Equal(
            "E4: the offer is on sale until 2023-09-20; E4: use must be business, not other-use",
            (Estia.Signed("2023-09-21") with { Use = Use.OtherUse }).Refusal()
        );
    }

    [Fact]
    public void M2_is_for_households_that_are_no_public_body()
    {
        Assert.Empty(Placet.Refusal());
        Assert.Equal(
            "M2: use must be resident or non-resident, not other-use; M2: the offer is not for public bodies",
            (Placet with { Use = Use.OtherUse, PublicBody = true }).Refusal()
        );
    }

    [Theory]
    [InlineData(Use.NonResident, "2026-12-31", "")]
    [InlineData(Use.Business, "2026-01-31", "")]
    [InlineData(Use.Business, "2026-02-01", "M2: the offer is not for customers who also have a point of another kind")]
    public void M2_is_not_for_a_customer_who_will_still_have_a_point_of_another_kind(
        Use other,
        string until,
        string refusal
    )
    {
        var registry = ContractRegistry.With(Elsewhere with { Use = other });
        registry.End(Day(until));

        Assert.Equal(refusal, string.Concat(registry.Start(Placet)));
    }

    [Fact]
    public void M8_reduced_excise_at_signing_needs_a_documented_request()
    {
        Assert.StartsWith("M8", (Placet with { ExciseExempt = 0.5m }).Refusal());
        Assert.Empty((Placet with { ExciseExempt = 0.5m, TaxDocument = "request 1" }).Refusal());
    }

    [Theory]
    [InlineData("2025-10-14", "C/2", "N2: the offer is on sale from 2025-10-15")]
    [InlineData("2025-10-15", "C/4", "")]
    [InlineData("2026-01-15", "C/6", "")]
    [InlineData("2026-01-16", null, "N2: the offer is on sale until 2026-01-15")]
    [InlineData("2025-12-01", "A/2", "N2: the cadastral category must be C/2 or C/4 or C/6")]
    public void N2_is_for_a_garage_or_a_cellar_from_15_October_to_15_January(
        string day,
        string? cadastral,
        string refusal
    ) => Assert.Equal(refusal, (Enostra.Signed(day) with { Cadastral = cadastral }).Refusal());

    [Theory]
    [InlineData("2025-11-30", "")]
    [InlineData("2025-12-01", "N2: the offer is for new customers only")]
    public void N2_is_for_those_who_are_no_customer_on_the_day_of_signing(string otherUntil, string refusal)
    {
        var registry = ContractRegistry.With(Elsewhere);
        registry.End(Day(otherUntil));

        Assert.Equal(refusal, string.Concat(registry.Start(Enostra)));
    }

    [Fact]
    public void N4_is_signed_with_direct_debit_only() =>
        Assert.Equal(
            "N4: payment must be direct-debit, not transfer",
            (Enostra with { Payment = Payment.Transfer }).Refusal()
        );

    [Fact]
    public void A_contract_taken_over_is_not_held_to_the_sign_up_conditions() =>
        Assert.Empty(
            (Dodeka with { SignedOn = null, Use = Use.Business, Kw = 10, Payment = Payment.Transfer }).Refusal()
        );
}
