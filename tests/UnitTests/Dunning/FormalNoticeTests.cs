using Billing.Inputs;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Dunning;
using Billing.Invoicing.Dunning.Notices;
using Billing.Invoicing.Receivables.Debts;
using Billing.Pdf;
using Billing.ServiceDefaults.Api;
using Billing.UnitTests.Documents;

namespace Billing.UnitTests.Dunning;

public sealed class FormalNoticeTests : DunningTest
{
    [Fact]
    public void Only_a_bill_whose_day_has_come_and_that_is_not_to_be_debited_is_reminded()
    {
        Money.Issue(Unpaid.Supply, 100, daysToPay: 15);
        Money.BillByDebit(100);

        Assert.Empty(Arrears.ChaseOn("2026-10-31"));
        Assert.Equal($"{Unpaid.Id}-reminder", Assert.Single(Arrears.ChaseOn("2026-11-01")).Id);
    }

    [Fact]
    public void One_notice_lists_all_the_overdue_bills_and_says_what_the_rules_ask()
    {
        ChangeTerms(terms => terms with { Bonus = SocialBonus.OneOrTwo });
        var second = Money.Issue(Unpaid.Supply, 50.50m, daysToPay: 35);
        var notDue = Money.Issue(Unpaid.Supply, 70, daysToPay: 60);

        var notice = GiveNotice();

        var pdf = Letters.RenderFormalNotice(SampleBills.Issuer, notice.Arrears!);
        var page = Assert.Single(Printed.Pages(pdf));
        page.Has(
            "150,50",
            Unpaid.Number!,
            second.Number!,
            "06/12/2026",
            "dal 11/12/2026",
            "25 giorni da quando riceve"
        );
        page.Has("15%", "15 giorni", "30,00", "20,00", "Come comunicare il pagamento", "bonus sociale");
        page.Lacks(notDue.Number!);
        Assert.Equal(ArrearsStage.FormalNotice, Money[second].Stage);
        Assert.Empty(Arrears.ChaseOn("2026-12-10"));
    }

    [Fact]
    public void A_notice_for_years_of_bills_leaves_none_out()
    {
        var bills = Enumerable.Range(0, 48).Select(_ => Money.Issue(Unpaid.Supply, 10, daysToPay: 35)).ToList();

        var pages = Printed.Pages(Letters.RenderFormalNotice(SampleBills.Issuer, GiveNotice().Arrears!));

        string.Join(' ', pages).Has([.. bills.Select(bill => $"Bolletta n. {bill.Number}")]);
    }

    [Theory]
    [InlineData("cliente@pec.example.com", true, PaperSteps.Pec)]
    [InlineData("cliente@pec.example.com", false, PaperSteps.Print)]
    [InlineData(null, true, PaperSteps.Print)]
    public void A_notice_never_goes_by_plain_e_mail(string? pec, bool companyHasPec, string next)
    {
        ChangeTerms(terms => terms with { Delivery = Delivery.Email });
        ChangeAccount(account =>
            account with
            {
                Customer = account.Customer! with { Email = "cliente@example.com", Pec = pec },
            }
        );
        Arrears.CanSendPec = companyHasPec;

        var notice = GiveNotice() with { Pdf = "made" };

        Assert.Equal(next, notice.Next);
        Assert.Equal(PaperSteps.Print, (notice with { MailRefusal = "refused" }).Next);
        Assert.Equal(PaperSteps.Print, (notice with { ByPec = false, Delivery = Delivery.Email }).Next);
    }

    [Theory]
    [InlineData(Voltage.Low, "2026-11-16", "2026-12-11")]
    [InlineData(Voltage.Low, "2026-11-27", "2026-12-22")]
    [InlineData(Voltage.Medium, "2026-11-20", "2026-12-30")]
    public void The_days_before_a_suspension_count_from_the_receipt(Voltage voltage, string received, string first)
    {
        ChangeTerms(terms => terms with { Voltage = voltage });
        var notice = GiveNotice();
        Money.MoveTo(received);
        Arrears.Receive(notice);

        Arrears.ChaseOn(Day(first).PlusDays(-1).Iso());
        Assert.Equal(ArrearsStage.FormalNotice, Stage);

        Arrears.ChaseOn(first);
        Assert.Equal(ArrearsStage.SuspensionProposed, Stage);
    }

    [Theory]
    [InlineData("2026-12-14", "2026-12-17")]
    [InlineData("2026-12-04", "2026-12-10")]
    [InlineData("2026-12-23", "2026-12-29")]
    [InlineData("2027-03-26", "2027-04-01")]
    public void Three_working_days_follow_the_last_day_to_pay(string payBy, string first)
    {
        var rules = new DunningRules(new ArrearsSettings(), Shipped.Calendar());

        Assert.Equal(Day(first), rules.FindSuspensionDay(Day("2026-11-01"), Day(payBy), Voltage.Low));
    }

    [Fact]
    public void With_no_receipt_nothing_is_ever_proposed()
    {
        GiveNotice();

        Assert.Empty(Arrears.ChaseOn("2027-06-01"));

        Assert.Equal((ArrearsStage.FormalNotice, ChaseBar.NoReceipt), (Stage, Shown.Bills[0].Bar));
    }

    [Fact]
    public void A_later_notice_lists_the_earlier_bills_and_does_not_restart_their_days()
    {
        var second = Money.Issue(Unpaid.Supply, 60, daysToPay: 39);
        Arrears.Receive(GiveNotice());
        Arrears.ChaseOn("2026-11-26");

        var later = Assert.Single(Arrears.ChaseOn("2026-12-11")).Arrears!;

        Assert.Equal((160, Day("2026-11-16")), (later.Open, later.EarlierNotice));
        Assert.Equal((ArrearsStage.SuspensionProposed, ArrearsStage.FormalNotice), (Stage, Money[second].Stage));
        Assert.Equal(Day("2026-12-06"), Money[Unpaid].PayBy);
    }

    [Fact]
    public void A_receipt_is_corrected_with_a_reason_and_a_repeat_changes_nothing()
    {
        var notice = RunOutNotice();
        var later = new NoticeReceipt(Day("2026-11-20"));

        Assert.Equal("this needs a reason", Arrears.Record(notice, later));
        Assert.Null(Arrears.Record(notice, later with { Reason = "misread" }));
        Assert.Null(Arrears.Record(notice, later with { Reason = "misread" }));

        Assert.Equal((ArrearsStage.FormalNotice, Day("2026-12-15")), (Stage, Shown.Bills[0].SuspensionFrom));
        Assert.Equal(2, Shown.Notices[0].Receipts.Count);

        Assert.Null(Arrears.Record(notice, new NoticeReceipt(null, ReceiptOutcome.Awaited, "another customer's")));
        Assert.Equal(ChaseBar.NoReceipt, Shown.Bills[0].Bar);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("2026-11-15")]
    [InlineData("2026-11-17")]
    public void A_receipt_is_of_a_day_from_the_sending_to_today(string? day) =>
        Assert.StartsWith(
            "on must be a day from 2026-11-16",
            Arrears.Record(GiveNotice(), new(day is null ? null : Day(day)))
        );

    [Fact]
    public void A_notice_that_came_back_is_sent_again_once_and_only_when_the_office_asks()
    {
        var notice = GiveNotice();
        Assert.StartsWith("only a notice", SendAgain());
        Money.MoveTo("2026-11-30");
        Assert.Null(Arrears.Record(notice, new NoticeReceipt(Money.Today, ReceiptOutcome.Returned)));
        Assert.Empty(Arrears.ChaseOn("2027-01-11"));
        Assert.Equal(ChaseBar.NoticeReturned, Shown.Bills[0].Bar);

        Assert.Null(SendAgain());
        Assert.Null(SendAgain());

        Assert.Equal([ReceiptOutcome.Returned, ReceiptOutcome.Awaited], Shown.Notices.Select(sent => sent.Outcome));
        Assert.Equal((Day("2026-11-16"), Day("2027-01-31")), (Money[Unpaid].NoticeOn, Money[Unpaid].PayBy));

        string? SendAgain() =>
            Arrears.Act(Unpaid.Supply, supply =>
                new NoticeActions(supply).SendAgain(notice.Id, new GivenReason("moved"))
            );
    }

    [Fact]
    public void A_debt_under_an_earlier_releases_notice_gets_a_new_one_before_any_proposal()
    {
        RecordOnDebt(
            Unpaid,
            new StageReached(ArrearsStage.FormalNotice, Day("2026-11-16"), Day("2026-12-11"), Day("2026-12-06"))
        );

        var notice = Assert.Single(Arrears.ChaseOn("2026-12-11"));

        Assert.Equal(($"{Unpaid.Id}-formal-notice-2", ArrearsStage.FormalNotice), (notice.Id, Stage));
        Assert.Equal(Day("2026-11-16"), Money[Unpaid].NoticeOn);
    }

    [Theory]
    [InlineData("2026-11-15", PaperSteps.Print)]
    [InlineData("2026-11-16", null)]
    public void A_reminder_that_bounces_goes_on_paper_while_its_days_last(string day, string? next)
    {
        var reminder = Assert.Single(Arrears.ChaseOn("2026-11-01"));
        var sent = reminder with { Pdf = "made", Sent = new PaperSent(reminder.On, Delivery.Email) };

        var bounced = sent.Apply(new MailBounced(Day(day), "made up"));

        Assert.Equal((true, false, next), (sent.CanBounce, bounced.CanBounce, bounced.Next));
    }
}
