using Billing.Inputs;
using Billing.Invoicing.Bills;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.EndToEnd;

/// <summary>
/// A customer billed here from January 2027, against the same one taken over from the figures of one of those bills.
/// </summary>
public class TakeoverTests
{
    private const decimal Kwh = 230;

    [Theory]
    [InlineData("poste-luce")]
    [InlineData("polis-dodeka")]
    public void A_plan_taken_over_in_any_of_its_months_gets_the_same_later_bills(string offer)
    {
        var order = Story.RataFissa with { Offer = offer, Canone = true, Bonus = SocialBonus.OneOrTwo };
        var whole = Lived(new Story(order, Kwh));

        Assert.All(Enumerable.Range(1, 12), month =>
        {
            var last = whole[month - 1];
            var figures = new Takeover
            {
                PlanMonth = last.Plan!.Number,
                Instalment = last.Instalment,
                Cushion = last.Cushion,
                PlanKwh = last.Plan.KwhSoFar,
            };

            Assert.Equal(
                whole.Skip(month).Select(Figures),
                TakenOver(order with { Start = new LocalDate(2027, month, 1), Takeover = figures }).Select(Figures)
            );
        });
    }

    [Fact]
    public void A_variable_supply_taken_over_with_a_credit_and_a_deposit_gets_the_same_later_bills()
    {
        var whole = Lived(
            new Story(Story.Placet, Kwh, RoundTariffs.WithInterest).Adds(OneOffKind.Credit, 600, taxable: false)
        );
        var figures = new Takeover
        {
            Balance = -whole[1].CreditLeft,
            Deposit = 34.5m,
            DepositSince = whole[0].DueDate,
        };

        Assert.True(figures.Balance < -whole[2].Total);
        Assert.Equal(
            whole.Skip(2).Select(Figures),
            TakenOver(Story.Placet with { Start = Day("2027-05-01"), Takeover = figures }).Select(Figures)
        );
    }

    [Fact]
    public void A_debt_taken_over_is_due_with_the_first_bill_alone_and_is_no_part_of_its_total() =>
        Assert.Equal(
            [(33, 83), (33, 33)],
            new Story(Story.Variable with { Takeover = new Takeover { Balance = 50 } }, 100)
                .Until("2027-03-10")
                .Bills.Select(bill => (bill.Total, bill.Due))
        );

    [Fact]
    public void A_deposit_of_zero_means_that_none_is_asked_for() =>
        Assert.Empty(
            new Story(Story.Placet with { Takeover = new Takeover { Deposit = 0 } }, 100).Until("2027-03-10").Last.Items
        );

    [Fact]
    public void An_instalment_that_is_no_tiers_is_refused() =>
        Assert.Equal(
            ["instalment is not that of any of the offer's tiers"],
            new ContractRegistry().Start(
                Story.Dodeka with
                {
                    Takeover = new Takeover
                    {
                        PlanMonth = 3,
                        Instalment = 60,
                        Cushion = 0,
                    },
                }
            )
        );

    private static IReadOnlyList<Bill> Lived(Story story) =>
        story.Until("2028-02-20").Ends("2028-02-29").Until("2028-03-10").Bills;

    /// <summary>The SII's history has the months that the other system billed.</summary>
    private static IReadOnlyList<Bill> TakenOver(SupplyOrder order)
    {
        var story = new Story(order, Kwh, RoundTariffs.WithInterest);
        story.Office.Receive(
            new DayRange(Day("2027-01-01"), order.Start.PlusDays(-1))
                .EachMonth()
                .Select(month => Flow.Quantity(DayRange.Of(month), $"{Kwh.Plain()}/0/0", "SNS"))
        );
        return Lived(story);
    }

    private static object Figures(Bill bill) =>
        new
        {
            bill.Issued,
            bill.Kind,
            bill.Kwh,
            bill.Other,
            bill.Vat,
            bill.Total,
            bill.Canone,
            bill.Due,
            bill.CreditLeft,
            bill.Instalment,
            bill.Cushion,
            bill.NextInstalment,
            bill.Plan?.Number,
            bill.Plan?.KwhSoFar,
        };
}
