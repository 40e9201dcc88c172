using Billing.Invoicing.Bills;

namespace Billing.UnitTests.Invoicing;

public class ClosingTests
{
    private static readonly Supply Ended = Example.Supply(end: "2026-01-20");

    [Theory]
    [InlineData("2026-02-09", "closing", "2026-02-09")]
    [InlineData("2026-02-10", "periodic", "2026-01-31")]
    public void The_first_run_after_the_last_day_issues_the_closing_bill(string end, string kind, string billedThrough)
    {
        var supply = Example.Supply(end: end);

        var bill = InMemoryAccount
            .Of(supply)
            .Note(supply.Costs("2026-01", 100))
            .Note(supply.Costs("2026-02", 30))
            .Run(Day("2026-02-10"))!;

        Assert.Equal((kind, Days("2026-01-01", billedThrough)), (bill.Kind.Word(), bill.Days));
    }

    [Fact]
    public void A_closing_bill_does_not_wait_for_the_second_month_of_a_pair()
    {
        var supply = Example.Supply(end: "2026-01-20", terms: Example.Resident.On("metanosud-placet"));

        Assert.Equal(
            BillKind.Closing,
            InMemoryAccount.Of(supply).Note(supply.Costs("2026-01", 100)).Run(Day("2026-02-10"))!.Kind
        );
    }

    [Fact]
    public void After_the_closing_bill_only_a_change_of_amount_makes_another()
    {
        var ledger = Closed();

        Assert.Null(ledger.Run(Day("2026-03-10")));
        Assert.Null(ledger.Note(Ended.Costs("2026-01", 100, version: 2)).Run(Day("2026-04-10")));
        Assert.Equal(22, ledger.Note(Ended.Costs("2026-01", 120, version: 3)).Run(Day("2026-05-10"))!.Due);
    }

    [Fact]
    public void A_credit_that_was_refunded_is_not_set_against_a_later_bill_too()
    {
        var ledger = Closed();

        ledger.Note(Ended.Costs("2026-01", 50, version: 2)).Run(Day("2026-03-10"));
        ledger.Note(Ended.Costs("2026-01", 60, version: 3)).Run(Day("2026-04-10"));

        Assert.Equal([(110, 0), (0, 55), (11, 0)], ledger.Bills.Select(bill => (bill.Due, bill.CreditLeft)));
    }

    [Fact]
    public void An_end_that_is_learnt_after_its_last_month_was_billed_still_gets_a_closing_bill_with_the_credit()
    {
        var running = Example.Supply();
        var ledger = InMemoryAccount.Of(running);
        ledger.Note(running.Costs("2026-01", -10)).Run(Day("2026-02-10"));

        var bill = ledger.Note(Example.Supply(end: "2026-01-31", revision: 2)).Run(Day("2026-03-10"))!;

        Assert.Equal((BillKind.Closing, 0m, 11m), (bill.Kind, bill.Total, bill.CreditLeft));
    }

    [Fact]
    public void A_rating_for_other_days_than_the_contract_has_is_not_billed() =>
        Assert.Null(InMemoryAccount.Of(Ended).Note(Example.Supply().Costs("2026-01", 100)).Run(Day("2026-02-10")));

    private static InMemoryAccount Closed()
    {
        var ledger = InMemoryAccount.Of(Ended);
        ledger.Note(Ended.Costs("2026-01", 100)).Run(Day("2026-02-10"));
        return ledger;
    }
}
