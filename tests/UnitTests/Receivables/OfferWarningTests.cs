using Billing.Pricing.Offers;

namespace Billing.UnitTests.Receivables;

public sealed class OfferWarningTests
{
    private const string Fee = "{ name: Fee, per: year, price: 100 }";

    [Theory]
    [InlineData(Fee + ", { name: Discount, per: year, price: -6 }", "resident", null)]
    [InlineData(Fee + ", { name: Second, per: month, price: 1 }", "resident", "'Second'")]
    [InlineData("{ name: Extra, per: kWh, price: 0.01 }, " + Fee, "non-resident", "'Extra'")]
    [InlineData(Fee + ", { name: Second, per: month, price: 1 }", "business", null)]
    public void A_household_offer_with_more_than_one_fee_and_one_price_is_warned_of(
        string charges,
        string use,
        string? extra
    )
    {
        var offer = OfferFile.Parse(
            $"id: made-up\nname: Made up\nenergy: {{ bands: single, price: 0.1 }}\ncharges: [{charges}]\nsigning: {{ uses: [{use}] }}\n"
        );

        Assert.Equal(extra, OfferWarnings.Of(offer).SingleOrDefault()?.Split("also has ")[1]);
    }
}
