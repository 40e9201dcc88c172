using Billing.Invoicing.Issuing.Runs;

namespace Billing.UnitTests.Invoicing;

public class RunProgressTests
{
    private const int BatchSize = 200;

    [Fact]
    public void After_its_deadlines_a_run_of_all_issues_and_a_run_of_held_bills_waits()
    {
        var all = Run(RunState.Starting);
        var held = all with { Scope = RunScope.Held };

        Assert.Equal(RunState.Issuing, all.AfterDeadlines(BatchSize - 1, BatchSize).State);
        Assert.Equal(RunState.Estimating, held.AfterDeadlines(0, BatchSize).State);
    }

    [Fact]
    public void A_full_batch_of_deadlines_may_not_be_the_last() =>
        Assert.Equal(Run(RunState.Starting), Run(RunState.Starting).AfterDeadlines(BatchSize, BatchSize));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_first_pass_is_always_followed_by_a_wait(bool asked)
    {
        var run = Run(RunState.Issuing) with { Cursor = "the last account", Asked = asked };

        Assert.Equal(Run(RunState.Estimating), run.AfterPass());
    }

    [Fact]
    public void A_later_pass_ends_the_run_unless_it_asked_for_more()
    {
        var run = Run(RunState.Releasing) with { Cursor = "the last account" };

        Assert.Equal(Run(RunState.Finished), run.AfterPass());
        Assert.Equal(Run(RunState.Estimating), (run with { Asked = true }).AfterPass());
    }

    [Fact]
    public async Task A_part_adds_its_accounts_bills_and_totals_and_moves_the_cursor()
    {
        var books = new InMemoryBooks();
        var unrated = books.AddSupply();
        var part = books.Part(
            "2026-02-10",
            books.AddSupplyRatedInJanuary(100),
            books.AddSupplyRatedInJanuary(50),
            unrated
        );
        var before = Run(RunState.Issuing) with { Seen = 10, Issued = 7, Total = 1000 };

        var after = before.AfterPart(part.AccountIds, await InMemoryBooks.Bill(part, "2026-02-10"));

        Assert.Equal(
            before with
            {
                Cursor = unrated.Id.ToString(),
                Seen = 13,
                Issued = 9,
                Total = 1165,
                Asked = true,
            },
            after
        );
    }

    [Fact]
    public async Task A_later_pass_counts_no_account_twice_and_remembers_that_an_earlier_part_asked()
    {
        var before = Run(RunState.Releasing) with { Seen = 10, Asked = true };
        var nothing = await InMemoryBooks.Bill(new InMemoryBooks().Part("2026-02-10"), "2026-02-10");

        Assert.Equal(before with { Cursor = "b" }, before.AfterPart(["a", "b"], nothing));
    }

    private static BillRun Run(RunState state) => new("2026-02-10-00001", Day("2026-02-10"), RunScope.All, state);
}
