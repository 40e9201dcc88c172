using Billing.Invoicing.Documents;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.TakingBack;

/// <summary>The notice is entry 2, with its change of terms. Its take-back is entry 4.</summary>
public class NoticeLetterTests
{
    private readonly ContractRegistry _registry = ContractRegistry.With(Story.Variable).On("2027-09-01");
    private readonly Dictionary<string, PaperRecord> _papers;

    public NoticeLetterTests()
    {
        Assert.Empty(_registry.Notice("polis-dodeka", "2028-01-01"));
        _papers = PaperRecord.ForTermsNotices(_registry.Message).ToDictionary(paper => paper.Id);
    }

    [Fact]
    public void A_notice_that_has_not_gone_out_is_stopped_and_goes_if_it_is_put_back()
    {
        TakeBack(2);
        Assert.Empty(SendWaiting());

        TakeBack(4);
        Assert.Equal(PaperKind.NewTerms, Assert.Single(SendWaiting()).Kind);
    }

    [Fact]
    public void A_customer_who_has_the_notice_is_told_of_each_reversal_once()
    {
        SendWaiting();

        TakeBack(2);
        Assert.False(Assert.Single(SendWaiting()).RequiredReversal.Stands);
        TakeBack(2);
        Assert.Empty(SendWaiting());

        TakeBack(4);
        Assert.True(Assert.Single(SendWaiting()).RequiredReversal.Stands);
    }

    [Fact]
    public void Nothing_is_said_of_a_take_back_that_is_undone_before_its_letter_goes()
    {
        SendWaiting();

        TakeBack(2);
        TakeBack(4);

        Assert.Empty(SendWaiting());
    }

    private void TakeBack(int entry)
    {
        Assert.Empty(_registry.TakeBack(entry));
        foreach (var paper in Assert.Single(NoticePapers.ForReversed(_registry.Message)).FindChanges(_papers).ToList())
        {
            _papers[paper.Id] = paper;
        }
    }

    private List<PaperRecord> SendWaiting()
    {
        var waiting = _papers.Values.Where(paper => paper.Next is not null).ToList();
        foreach (var paper in waiting)
        {
            _papers[paper.Id] = paper with { Pdf = "made up", Sent = new PaperSent(_registry.Today, Delivery.Paper) };
        }

        return waiting;
    }
}
