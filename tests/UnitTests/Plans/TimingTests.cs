using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;

namespace Billing.UnitTests.Plans;

public class TimingTests
{
    [Theory]
    [InlineData("2027-01-02", "2027-01-10")]
    [InlineData("2027-01-11", "2027-01-11")]
    [InlineData("2027-01-31", "2027-01-31")]
    public void The_first_bill_is_on_the_10th_or_on_a_later_day_of_activation_and_has_a_whole_instalment(
        string start,
        string issued
    )
    {
        var story = new Story(
            Story.Dodeka with
            {
                Start = Day(start),
                SignedOn = Day("2026-12-01"),
            },
            10,
            RoundTariffs.All.OpenToAll("polis-dodeka")
        ).Until("2027-02-10");

        Assert.Equal(
            [(Day(issued), 65), (Day("2027-02-10"), 65)],
            story.Bills.Select(bill => (bill.Issued, bill.Total))
        );
        Assert.Empty(story.Office.Ledger.Deadlines);
    }

    [Theory]
    [InlineData("poste-luce")]
    [InlineData("polis-dodeka")]
    public void After_months_of_downtime_one_run_issues_the_same_bills_that_were_missed(string offer)
    {
        var order = Story.RataFissa with { Offer = offer };

        var (steady, down) = (
            new Story(order, 150).Until("2028-03-10"),
            new Story(order, 150).Until("2027-09-10").DownUntil("2028-03-09").Until("2028-03-10")
        );

        Assert.Equal(steady.Bills.Select(Figures), down.Bills.Select(Figures));
        Assert.Equal(6, down.Bills.Count(bill => bill.Issued == Day("2028-03-10")));

        static object Figures(Bill bill) => (bill.Days, bill.Total, bill.Cushion, bill.NextInstalment);
    }

    [Fact]
    public void A_supply_that_ended_during_downtime_gets_only_its_closing_bill()
    {
        var bill = Assert.Single(
            new Story(Story.RataFissa, 150).Ends("2027-02-28").DownUntil("2027-04-09").Until("2027-05-10").Bills
        );

        Assert.Equal((BillKind.Closing, 88m), (bill.Kind, bill.Total));
    }

    [Fact]
    public void A_deadline_that_passed_during_downtime_fires_once_before_anything_is_billed()
    {
        var story = new Story(Story.RataFissa, 150).SiiSays(1800).DownUntil("2027-03-09");
        var deadlines = story.Office.Ledger.Deadlines.ToList();

        story.Until("2027-03-10");
        deadlines.ForEach(deadline => story.Office.Ledger.Fire(deadline, story.Today));

        Assert.Equal([DeadlineKind.FirstBill, DeadlineKind.Answer], deadlines.Select(deadline => deadline.Kind));
        Assert.Equal([(null, 88)], story.Until("2027-03-20").Bills.Select(bill => (bill.Instalment, bill.Total)));
        Assert.Single(story.Office.Ledger.History, step =>
            step.What.Contains("did not answer", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_run_that_is_repeated_bills_no_instalment_twice() =>
        Assert.Equal(
            13,
            new Story(Story.Dodeka, 160)
                .Until("2028-01-10")
                .Office.Run(Day("2028-01-10"))
                .Run(Day("2028-01-25"))
                .Bills.Count
        );

    [Fact]
    public void A_contract_that_comes_twice_or_out_of_order_opens_one_plan_and_asks_once()
    {
        var (registry, ledger, today) = (
            ContractRegistry.With(Story.RataFissa),
            new Support.InMemoryAccount(),
            Day("2027-01-03")
        );
        var signed = registry.Message;
        registry.SiiData(new() { From = today, AnnualKwh = 1800 });

        ledger.Note(registry.Message, today).Note(signed, today).Note(registry.Message, today);

        Assert.Equal(
            ("AwaitingAnswer", 2, 2),
            (Assert.Single(ledger.Years).CurrentState, ledger.History.Count, ledger.Deadlines.Count)
        );
    }

    [Fact]
    public void An_outlook_that_comes_again_or_late_is_not_taken_for_the_one_that_a_bill_waits_for()
    {
        var story = new Story(Story.RataFissa, 150).Until("2027-01-10").DownUntil("2027-02-10");
        var (ledger, january) = (story.Office.Ledger, story.Office.Ledger.Account.Outlook!);
        ledger.Run(story.Today);

        Assert.Null(ledger.Note(january).Retry(story.Today));
        story.Until("2027-02-11");
        Assert.Equal((2, Day("2027-02-10")), (story.Bills.Count, ledger.Note(january).Account.Outlook!.On));
    }
}
