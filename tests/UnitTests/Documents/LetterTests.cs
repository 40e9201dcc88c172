using Billing.Pdf;
using Billing.Pdf.Words;
using Billing.Pricing;
using Billing.Pricing.Offers;
using Billing.Pricing.Quotes;

namespace Billing.UnitTests.Documents;

public class LetterTests
{
    private static readonly ArrearsLetter Arrears = new(
        Day("2026-10-12"),
        SampleBills.Household.Bill.Customer,
        Example.Pod,
        "2026-000041",
        Day("2026-09-10"),
        Day("2026-09-30"),
        1234.5m,
        Day("2026-10-27"),
        Day("2026-11-06"),
        0.055m
    );

    private static readonly Offer Poste = Tariffs.Shipped.Lists.Offers[new OfferRef("poste-luce", 1)];

    [Fact]
    public void A_reminder_says_what_to_pay_and_by_when_and_threatens_no_suspension()
    {
        var page = Assert.Single(Printed.Pages(Letters.RenderReminder(SampleBills.Issuer, Arrears)));

        page.Has("1.234,50 € 27/10/2026", "n. 2026-000041 del 10/09/2026", SampleBills.Issuer.Iban!);
        page.Lacks("sospensione");
    }

    [Fact]
    public void A_formal_notice_speaks_of_suspension_and_interest_only_where_they_apply()
    {
        Assert
            .Single(Printed.Pages(Letters.RenderFormalNotice(SampleBills.Issuer, Arrears)))
            .Has("Costituzione in mora", "dal 06/11/2026", "5,5%");
        Assert
            .Single(
                Printed.Pages(
                    Letters.RenderFormalNotice(
                        SampleBills.Issuer,
                        Arrears with
                        {
                            SuspensionFrom = null,
                            InterestRate = null,
                        }
                    )
                )
            )
            .Lacks("sospensione", "interessi");
    }

    [Fact]
    public void New_terms_stand_beside_the_old() =>
        Assert
            .Single(
                Printed.Pages(
                    Letters.RenderNewTerms(
                        SampleBills.Issuer,
                        new TermsLetter(
                            Arrears.On,
                            Arrears.Customer,
                            Example.Pod,
                            Day("2027-02-01"),
                            Poste,
                            SampleBills.Household.Offer,
                            30
                        )
                    )
                )
            )
            .Has("Dal 01/02/2027", "0,145 €/kWh (PUN + 0,0195)", "indennizzo di 30,00 €", "recedere");

    [Theory]
    [InlineData("2025-12-17", "Da sottoscrivere entro il 24/12/2025")]
    [InlineData("2025-12-18", "non più sottoscrivibile chiusa il 17/12/2025")]
    public void A_quote_shows_the_year_the_instalment_and_whether_it_can_be_signed(string day, string deadline)
    {
        var terms = Example.Resident.On(Poste.Id);
        var quote = Quoter.Quote(terms, Day(day), Tariffs.Shipped.Lists).Quote!;

        Assert
            .Single(Printed.Pages(SalesDocuments.RenderQuote(SampleBills.Issuer, "q1", Poste, quote)))
            .Has(
                $"{quote.Total.AsEuro()} {quote.Instalment!.Value.AsEuro()}",
                "3.650 kWh",
                deadline,
                "La rata è un acconto"
            );
    }

    [Fact]
    public void N10_an_offers_sheet_has_twelve_months_of_the_PUN_and_each_bands_highest()
    {
        var sheet = OfferSheet.Of("enostra-pertinenze", Day("2026-03-01"), Tariffs.Shipped.Lists)!;

        Assert
            .Single(
                Printed.Pages(
                    SalesDocuments.RenderOfferSheet(
                        SampleBills.Issuer,
                        Day("2026-03-01"),
                        Tariffs.Shipped.Lists.Offers[sheet.Offer],
                        sheet
                    )
                )
            )
            .Has([
                .. sheet.Index.Select(month => month.Pun.F0.WithDecimals(5)),
                .. sheet.Highest.Select(each =>
                    $"{each.Band.InItalian()} {each.Month.InItalian()} {each.Pun.WithDecimals(5)}"
                ),
            ]);
    }

    [Fact]
    public void Each_mistake_in_the_branding_names_its_setting()
    {
        Assert.Empty(Branding.FindMistakes(new Issuer()));
        Assert.Collection(
            Branding.FindMistakes(
                new Issuer
                {
                    Colour = "blue",
                    AccentColour = "#12345",
                    Logo = Path.Combine(AppContext.BaseDirectory, "offer.schema.json"),
                }
            ),
            mistake => mistake.Has("Colour, 'blue'"),
            mistake => mistake.Has("AccentColour"),
            mistake => mistake.Has("Logo", "PNG or JPEG")
        );
    }

    [Fact]
    public void A_logo_goes_into_the_file()
    {
        var issuer = new Issuer { Logo = Path.GetTempFileName() };
        File.WriteAllBytes(
            issuer.Logo,
            Convert.FromBase64String(
                "iVBORw0KGgoAAAANSUhEUgAAAAIAAAABCAYAAAD0In+KAAAAEUlEQVR4nGMUCchrYGBgYAAAB/YBVO8njPYAAAAASUVORK5CYII="
            )
        );

        var mistakes = Branding.FindMistakes(issuer).ToList();
        File.Delete(issuer.Logo);

        Assert.Empty(mistakes);
        System.Text.Encoding.Latin1.GetString(Letters.RenderReminder(issuer, Arrears)).Has("/Image", "/SMask");
    }
}
