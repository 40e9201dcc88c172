using Billing.Invoicing.Documents;
using Billing.Invoicing.Dunning;
using Billing.Invoicing.Receivables.Debts;

namespace Billing.UnitTests.Receivables;

public sealed class DunningStepsTests
{
    private readonly InMemoryReceivables _supply = new();

    [Fact]
    public void Only_a_bill_whose_day_has_come_and_that_is_not_to_be_debited_is_reminded()
    {
        var late = _supply.Issue(100, dueDate: "2027-02-28");
        _supply.Issue(100, dueDate: "2027-03-01");
        _supply.Issue(100, dueDate: "2027-02-28", byDebit: true);

        var letter = Assert.Single(TakeDueSteps("2027-03-10"));

        Assert.Equal($"{late.Id}-reminder", letter.Id);
        Assert.Equal(
            [ArrearsStage.Reminded, ArrearsStage.None, ArrearsStage.None],
            _supply.Receivables.Debts.Select(debt => debt.Stage)
        );
    }

    [Fact]
    public void The_days_before_a_suspension_count_from_the_sending_of_the_stored_notice()
    {
        var bill = _supply.Issue(100, dueDate: "2027-02-28");
        TakeDueSteps("2027-03-10");
        var notice = Assert.Single(TakeDueSteps("2027-03-25"));
        var sent = notice with { Sent = new PaperSent(Day("2027-03-30"), Delivery.Paper) };

        Assert.Empty(TakeDueSteps("2027-04-19", sent));
        Assert.Equal((ArrearsStage.FormalNotice, "2027-04-24"), (_supply[bill].Stage, _supply[bill].ChaseKey));

        TakeDueSteps("2027-04-24", sent);
        Assert.Equal(ArrearsStage.SuspensionProposed, _supply[bill].Stage);
    }

    private List<PaperRecord> TakeDueSteps(string day, params PaperRecord[] notices)
    {
        var due = DunningSteps.FindDue(_supply.Ledger, Day(day));
        var noticesById = notices.ToDictionary(notice => notice.Id);
        return DunningSteps.TakeNextSteps(_supply.Ledger, due, noticesById, new ArrearsSettings(), Day(day));
    }
}
