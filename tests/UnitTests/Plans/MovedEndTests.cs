using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Pricing.Bills;

namespace Billing.UnitTests.Plans;

/// <summary>Ends that are corrected after the closing bill.</summary>
public class MovedEndTests
{
    [Theory]
    [InlineData("poste-luce")]
    [InlineData("polis-dodeka")]
    public void A_supply_that_runs_again_has_variable_bills_and_the_first_carries_the_added_days(string offer)
    {
        var story = new Story(Story.RataFissa with { Offer = offer }, 100).Ends("2027-02-05").Until("2027-02-20");

        story.Ends("2027-12-31").Until("2027-04-10");

        Assert.Equal(
            [("2027-01", BillKind.Periodic), ("2027-02", BillKind.Closing), ("2027-04", BillKind.Periodic)],
            story.Bills.Select(bill => (bill.Month, bill.Kind))
        );
        Assert.Null(story.Last.Instalment);
        Assert.Equal(Days("2027-03"), story.Last.Days);
        Assert.Equal(Month("2027-02"), Assert.Single(story.Last.Recalculated).Month);
    }

    [Fact]
    public void A_customer_whose_supply_runs_again_may_join_the_plan_again()
    {
        var story = new Story(Story.Dodeka, 100).Ends("2027-02-05").Until("2027-02-20").Ends("2027-12-31");

        story.Chooses(PaymentOption.Instalment).Until("2027-03-10");

        Assert.Equal(65, story["2027-03"].Instalment);
        Assert.Equal(Month("2027-02"), Assert.Single(story.Last.Recalculated).Month);
    }

    [Fact]
    public void An_end_that_goes_back_to_the_closing_bills_day_closes_a_plan_that_was_joined_meanwhile()
    {
        var story = new Story(Story.Dodeka, 100).Ends("2027-01-31").Until("2027-02-20").Ends("2027-12-31");

        story.Chooses(PaymentOption.Instalment).Ends("2027-01-31").Until("2027-04-10");

        Assert.Equal(["Closed", "Closed"], story.Office.Ledger.Years.Select(year => year.CurrentState));
        Assert.Equal((BillKind.Closing, 0m), (story["2027-03"].Kind, story["2027-03"].Total));
        Assert.Equal(3, story.Bills.Count);
    }

    [Theory]
    [InlineData("poste-luce", PaymentOption.Instalment)]
    [InlineData("poste-luce", PaymentOption.Variable)]
    [InlineData("polis-dodeka", PaymentOption.Instalment)]
    [InlineData("metanosud-placet", PaymentOption.Variable)]
    public void However_the_end_moves_the_bills_add_up_to_the_days_that_were_supplied(
        string offer,
        PaymentOption option
    ) => Seeded.Check(8, random =>
        {
            var story = new Story(
                Story.RataFissa with
                {
                    Offer = offer,
                    Option = option,
                },
                100,
                RoundTariffs.WithInterest
            );
            List<LocalDate> ends = [];
            for (var move = 0; move < 6; move++)
            {
                story.Until(story.Today.PlusDays(random.Next(90)).Iso());
                var earlierEnd = ends.Count > 0 && random.OneIn(4);
                var nearToday = LocalDate.Max(Story.RataFissa.Start, story.Today.PlusDays(random.Next(-70, 70)));
                ends.Add(earlierEnd ? random.OneOf([.. ends]) : nearToday);
                story.Ends(ends[^1].Iso());

                // Many of these are out of place, and refused.
                if (offer != Story.Placet.Offer && random.OneIn(2))
                {
                    story.RefusalOf(random.OneOf(PaymentOption.Instalment, PaymentOption.Variable));
                }
            }

            story.Until(LocalDate.Max(story.Today, ends[^1]).PlusMonths(2).Iso());

            AssertSettled(story);
        });

    internal static void AssertSettled(Story story)
    {
        var ledger = story.Office.Ledger;
        var account = ledger.Account;
        var supply = story.Office.Supply;
        Assert.Equal((supply.End, 0m, null, null), (account.ClosedAt, account.Credit, account.Deposit, account.Hold));
        Assert.DoesNotContain(ledger.Years, year => year.Open);
        Assert.Distinct(story.Bills.SelectMany(bill => bill.Months, (_, shown) => shown.Month));

        var supplied = new DayRange(supply.FirstDay, supply.End!.Value).EachMonth().ToList();
        var totals = supplied.ConvertAll(month => LatestTotals(account, month));
        var billedKwh = story.Bills.Sum(bill => bill.Kwh + bill.Recalculated.Sum(again => again.Kwh));
        Assert.Equal(totals.Sum(month => month.Kwh), billedKwh);

        var planItems = story.Bills.SelectMany(bill => bill.Plan?.Items ?? []);
        var waived = -planItems.Where(item => item.Kind == ItemKind.Waiver).Sum(item => item.Amount);
        var billed = story.Bills.Sum(bill => bill.Total + bill.Canone - bill.Other);
        var owed = totals.Sum(month => month.Gross() + month.Canone) - waived;
        var rounding = 0.01m * (story.Bills.Count + supplied.Count);
        Assert.InRange(billed, owed - rounding, owed + rounding);
    }

    private static MonthTotals LatestTotals(Account account, YearMonth month) =>
        Assert.IsType<AccountMonth>(account.CurrentMonth(month)).RequiredRated.Totals;
}
