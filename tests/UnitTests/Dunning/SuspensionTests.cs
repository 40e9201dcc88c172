using Billing.Invoicing.Accounts;
using Billing.Invoicing.Dunning.Notices;
using Billing.Invoicing.Dunning.Suspensions;
using Billing.Invoicing.Receivables.Debts;

namespace Billing.UnitTests.Dunning;

public sealed class SuspensionTests : DunningTest
{
    [Theory]
    [InlineData(100, 0, 0, "within-deposit")]
    [InlineData(99.99, 0, 0, null)]
    [InlineData(0, 70.01, 0, "under-threshold")]
    [InlineData(0, 70, 0, null)]
    [InlineData(0, 64, 9, "under-threshold")]
    [InlineData(0, 82, 18, "only-canone")]
    public async Task A_small_or_covered_debt_has_a_notice_and_no_proposal(
        decimal deposit,
        decimal paid,
        decimal canone,
        string? bar
    )
    {
        ChangeAccount(account => account with { Deposit = new HeldDeposit(deposit, Money.Today) });
        Money.Records.Put(Money[Unpaid] with { Canone = canone });
        if (paid > 0)
        {
            await Money.Key(Unpaid, paid);
        }

        var notice = RunOutNotice();

        Assert.Equal(bar, Shown.Bills[0].Bar?.Word());
        Assert.Equal(bar is null, Stage == ArrearsStage.SuspensionProposed);
        Assert.Equal(bar is null, notice.Arrears!.SuspensionFrom is not null);
    }

    [Fact]
    public void A_supply_that_has_ended_is_chased_no_further_than_the_notice()
    {
        ChangeAccount(account => account with { Supply = account.RequiredSupply with { End = Day("2026-11-30") } });

        RunOutNotice();

        Assert.Equal((ChaseBar.SupplyEnded, null), (Shown.Bills[0].Bar, Money[Unpaid].ChaseKey));
    }

    [Fact]
    public void A_customer_whose_protection_ends_is_warned_before_any_proposal()
    {
        Money.Records.Put(Extract(isProtected: true, "2026-10-01"));
        Assert.Null(RunOutNotice().Arrears!.SuspensionFrom);
        Assert.Equal(ChaseBar.Protected, Shown.Bills[0].Bar);

        Assert.Null(Protect(false));

        Assert.NotNull(Assert.Single(Arrears.ChaseOn("2026-12-18")).Arrears!.SuspensionFrom);
        Assert.Equal(ChaseBar.NoReceipt, Shown.Bills[0].Bar);
    }

    [Fact]
    public void The_offices_word_on_protection_holds_until_it_is_withdrawn_or_a_later_extract_protects()
    {
        RunOutNotice();

        Protect(true);
        Protect(true);
        Assert.Equal((ArrearsStage.FormalNotice, 1), (Stage, Shown.Protections.Count));

        Protect(null);
        Assert.Equal(ArrearsStage.SuspensionProposed, Stage);

        Protect(false);
        Money.Records.Put(Extract(isProtected: true, "2026-12-01"));
        Assert.False(Shown.Protected);
        Money.Records.Put(Extract(isProtected: true, "2027-01-01"));
        Assert.True(Shown.Protected);
    }

    [Theory]
    [InlineData("2026-11-01", false)]
    [InlineData("2026-10-01", true)]
    [InlineData("2026-09-01", true)]
    public void Extracts_give_the_same_protection_in_either_order(string disconnectableFrom, bool isProtected)
    {
        var protecting = Extract(isProtected: true, "2026-10-01");
        var other = Extract(isProtected: false, disconnectableFrom);

        Assert.Equal((isProtected, !isProtected), (protecting.Replaces(other), other.Replaces(protecting)));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(10)]
    public void A_dispute_on_any_part_takes_a_proposal_back_at_once(int? amount)
    {
        RunOutNotice();

        RecordOnDebt(Unpaid, new Dispute(Money.Today, amount, "made up"));

        Assert.Equal(ArrearsStage.FormalNotice, Stage);
        Arrears.ChaseOn("2027-01-11");
        Assert.Equal((ArrearsStage.FormalNotice, ChaseBar.Disputed), (Stage, Shown.Bills[0].Bar));
    }

    [Fact]
    public void No_request_is_recorded_before_its_day()
    {
        Assert.Equal("no bill that is being chased is under formal notice", Report(SuspensionStep.Requested));
        var notice = GiveNotice();
        Assert.Equal("the formal notice has no receipt yet", Report(SuspensionStep.Requested));
        Arrears.Receive(notice);
        Money.MoveTo("2026-12-10");

        Assert.Equal("no suspension may be asked for before 2026-12-11", Report(SuspensionStep.Requested));
        Assert.Equal("no request to suspend stands", Report(SuspensionStep.Suspended));
    }

    [Fact]
    public void A_request_and_its_outcome_are_recorded_once_and_taken_back_from_the_latest()
    {
        RunOutNotice();
        Assert.Null(Report(SuspensionStep.Requested));
        Assert.Null(Report(SuspensionStep.Requested));
        Assert.Null(Report(SuspensionStep.Suspended));
        Assert.Empty(Arrears.ChaseOn("2027-02-01"));
        Assert.Equal((ArrearsStage.SuspensionRequested, 2), (Stage, Shown.Suspension.Count));

        Assert.StartsWith("the later entries", TakeBack(1));
        Assert.Null(TakeBack(2));
        Assert.Null(TakeBack(2));
        Assert.True(Shown.RequestStands);
        Assert.Null(TakeBack(1));

        Assert.Equal((ArrearsStage.SuspensionProposed, false), (Stage, Shown.RequestStands));
    }

    [Fact]
    public async Task Each_payment_after_a_request_asks_the_office_to_revoke_it()
    {
        RunOutNotice();
        Report(SuspensionStep.Requested);
        Assert.False(Shown.RequestInDoubt);

        await Money.Key(Unpaid, 10);
        Assert.True(Shown.RequestInDoubt);
        Report(SuspensionStep.Maintained);
        Assert.False(Shown.RequestInDoubt);

        await Money.Import(BankSays.In(90, $"Bolletta {Unpaid.Number}", "R1", "2026-12-11"));
        Assert.True(Shown.RequestInDoubt);
        Report(SuspensionStep.Revoked);
        Assert.False(Shown.RequestInDoubt);

        TakeBack(3);
        Assert.True(Shown.RequestInDoubt);
    }

    [Fact]
    public void A_request_is_put_in_doubt_by_a_protection_and_by_a_receipt_that_was_later()
    {
        var notice = RunOutNotice();
        Report(SuspensionStep.Requested);

        Arrears.Record(notice, new NoticeReceipt(Day("2026-11-17"), Reason: "misread"));
        Assert.True(Shown.RequestInDoubt);

        Report(SuspensionStep.Maintained);
        Protect(true);
        Assert.True(Shown.RequestInDoubt);
    }

    private ExtractProtection Extract(bool isProtected, string month) =>
        new(Unpaid.Supply.Pod.ToString(), isProtected, Day(month), "files/made-up#2");

    private string? Protect(bool? isProtected) =>
        Act(actions => actions.SetProtection(new ProtectionChoice("made up", isProtected)));

    private string? Report(SuspensionStep step) => Act(actions => actions.Report(new SuspensionReport(step)));

    private string? TakeBack(int entry) => Act(actions => actions.TakeBack(new SuspensionTakeBack(entry, "made up")));

    private string? Act(Func<SuspensionActions, string?> act) =>
        Arrears.Act(Unpaid.Supply, supply => act(new SuspensionActions(supply)));
}
