using Billing.Invoicing.Issuing.Runs;

namespace Billing.UnitTests.Invoicing;

public class RunPartTests
{
    private const string RunDay = "2026-02-10";

    private readonly InMemoryBooks _books = new(lastNumber: 41);

    [Fact]
    public async Task Parts_that_were_read_ahead_number_on_without_gaps_past_a_part_that_issues_nothing()
    {
        var first = _books.Part(RunDay, _books.AddSupplyRatedInJanuary(10), _books.AddSupplyRatedInJanuary(20));
        var held = _books.Part(RunDay, _books.AddSupply());
        var last = _books.Part(RunDay, _books.AddSupplyRatedInJanuary(30));

        var firstResult = await InMemoryBooks.Bill(first, RunDay);
        var heldResult = await InMemoryBooks.Bill(held, RunDay);
        var lastResult = await InMemoryBooks.Bill(last, RunDay);

        Assert.Equal(["2026-000042", "2026-000043"], firstResult.Bills.Select(bill => bill.Number));
        Assert.Empty(heldResult.Bills);
        Assert.Equal("2026-000044", Assert.Single(lastResult.Bills).Number);
        Assert.Equal(44, lastResult.Counter.Last);
    }

    [Fact]
    public async Task A_part_that_was_read_after_the_clock_went_back_is_dated_as_the_part_before_it()
    {
        var first = _books.Part("2026-02-11", _books.AddSupplyRatedInJanuary(10));
        var second = _books.Part(RunDay, _books.AddSupplyRatedInJanuary(20));

        await InMemoryBooks.Bill(first, RunDay);
        var bill = Assert.Single((await InMemoryBooks.Bill(second, RunDay)).Bills);

        Assert.Equal(("2026-000043", Day("2026-02-11")), (bill.Number, bill.Issued));
    }

    [Fact]
    public async Task Numbers_restart_when_the_year_turns_between_two_parts()
    {
        var first = _books.Part("2026-12-31", _books.AddSupplyRatedInJanuary(10));
        var second = _books.Part("2027-01-01", _books.AddSupplyRatedInJanuary(20));

        var oldYear = await InMemoryBooks.Bill(first, RunDay);
        var newYear = await InMemoryBooks.Bill(second, RunDay);

        Assert.Equal(["2026-000042", "2027-000001"], oldYear.Bills.Concat(newYear.Bills).Select(bill => bill.Number));
    }

    [Fact]
    public async Task An_issued_bill_gets_its_paper_and_its_debt()
    {
        var supply = _books.AddSupplyRatedInJanuary(100);

        var result = await InMemoryBooks.Bill(_books.Part(RunDay, supply), RunDay);

        var debt = Assert.Single(_books[supply].Debts);
        Assert.Equal(("2026-000000042", 110m, Day("2026-03-07")), (debt.Id, debt.Open, debt.NextOn));
        Assert.Equal(debt.Id, Assert.Single(result.Papers).Id);
    }

    [Fact]
    public async Task An_unrated_month_is_asked_for_again_but_is_worth_waiting_for_only_once()
    {
        var supply = _books.AddSupply();

        var first = await InMemoryBooks.Bill(_books.Part(RunDay, supply), RunDay);
        var again = await InMemoryBooks.Bill(_books.Part(RunDay, supply), RunDay, RunState.Releasing);

        Assert.Equal([new ClosedSupply(supply.Id, Month("2026-01"))], first.MonthsToClose);
        Assert.Equal(first.MonthsToClose, again.MonthsToClose);
        Assert.Equal((true, false), (first.Asked, again.Asked));
    }

    [Fact]
    public async Task A_later_pass_bills_what_was_due_when_the_account_failed()
    {
        var supply = _books.AddSupplyRatedInJanuary(100);
        _books.Rate(supply.Costs("2026-02", 50));
        var failedRunDays = new Dictionary<string, LocalDate?> { [$"{supply.Id}"] = Day(RunDay) };
        var part = _books.Part("2026-03-02", supply) with { FailedRunDays = failedRunDays };

        var result = await InMemoryBooks.Bill(part, "2026-03-02", RunState.Releasing);

        Assert.Equal(Days("2026-01"), Assert.Single(result.Bills).Days);
    }

    [Fact]
    public async Task A_later_pass_bills_what_was_due_when_the_bill_was_held()
    {
        var supply = _books.AddSupply();
        await InMemoryBooks.Bill(_books.Part(RunDay, supply), RunDay);
        _books.Rate(supply.Costs("2026-01", 100));
        _books.Rate(supply.Costs("2026-02", 50));

        var result = await InMemoryBooks.Bill(_books.Part("2026-03-02", supply), "2026-03-02", RunState.Releasing);

        var bill = Assert.Single(result.Bills);
        Assert.Equal((Days("2026-01"), Day("2026-03-02")), (bill.Days, bill.Issued));
    }
}
