using Billing.Pricing.Offers;
using Billing.Pricing.Quotes;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.Offers;

public class SheetTests
{
    [Fact]
    public void N10_the_sheet_has_the_PUN_of_the_last_12_months_and_each_bands_highest()
    {
        var tariffs = RoundTariffs.All.With(
            Files
                .Text(
                    "made-up-pun.csv",
                    "month,F0,F1,F2,F3,F23",
                    "2027-02,0.9,0.9,0.9,0.9,0.9",
                    "2027-03,0.14,0.2,0.13,0.1,0.11",
                    "2028-02,0.15,0.13,0.21,0.14,0.17",
                    "2028-03,0.9,0.9,0.9,0.9,0.9"
                )
                .Read()
        );

        var sheet = OfferSheet.Of("enostra-pertinenze", Day("2028-03-31"), tariffs.Lists)!;

        Assert.Equal(Days("2027-03-01", "2028-02-29").EachMonth(), sheet.Index.Select(month => month.Month));
        Assert.Equal(
            [
                new(Band.F1, Month("2027-03"), 0.2m),
                new(Band.F2, Month("2028-02"), 0.21m),
                new HighestPun(Band.F3, Month("2028-02"), 0.14m),
            ],
            sheet.Highest.Where(highest => highest.Band is Band.F1 or Band.F2 or Band.F3)
        );
    }

    [Fact]
    public void P14_the_sheet_of_a_fixed_price_has_no_PUN_and_shows_that_all_is_renewable() =>
        Assert.Equal(
            (0, 0, 100),
            (Of("poste-luce")!.Index.Count, Of("poste-luce")!.Highest.Count, Of("poste-luce")!.FuelMix!.Renewable)
        );

    [Fact]
    public void D9_the_sheet_shows_the_fuel_mix() =>
        Assert.Equal(new FuelMix(2023, 7.02m, 18.96m, 62.32m, 1.66m, 2.99m, 7.05m), Of("polis-dodeka")!.FuelMix);

    [Fact]
    public void An_unknown_offer_has_no_sheet() => Assert.Null(Of("unheard-of"));

    private static OfferSheet? Of(string offer) => OfferSheet.Of(offer, Day("2026-10-01"), Tariffs.Shipped.Lists);
}
