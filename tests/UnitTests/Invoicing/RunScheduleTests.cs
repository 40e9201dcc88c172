using Billing.Invoicing.Common;
using Billing.Invoicing.Issuing.Runs;

namespace Billing.UnitTests.Invoicing;

public class RunScheduleTests
{
    private static readonly LocalDate Today = Day("2026-02-12");
    private static readonly BillRun UnderWay = new("2026-02-12-00001", Today, RunScope.All, RunState.Issuing);
    private static readonly BillRun Finished = UnderWay with { State = RunState.Finished };

    private readonly List<string> _asked = [];

    [Fact]
    public void The_monthly_run_stays_due_until_a_run_of_all_has_started()
    {
        var day = RunSchedule.ThisMonthsDay(Today, new RunSettings { Day = 10 });

        Assert.Equal(Day("2026-02-10"), RunSchedule.NextMonthlyDay(day, [Finished with { Scope = RunScope.Held }]));
        Assert.Equal(Day("2026-03-10"), RunSchedule.NextMonthlyDay(day, [UnderWay]));
    }

    [Theory]
    [InlineData("2026-02-10")]
    [InlineData("2026-02-12")]
    public async Task The_monthly_run_goes_before_all_else_on_its_day_or_late(string day)
    {
        Assert.Equal(RunScope.All, await FindDue(day, hasBillsToRetry: true));
        Assert.Equal(["monthly"], _asked);
    }

    [Fact]
    public async Task A_bill_to_retry_starts_a_run_of_held_bills()
    {
        Assert.Equal(RunScope.Held, await FindDue("2026-03-10", hasBillsToRetry: true));
        Assert.Equal(["monthly", "retry"], _asked);
    }

    [Fact]
    public async Task A_deadline_starts_a_run_of_held_bills_on_its_day_and_not_before()
    {
        Assert.Equal(RunScope.Held, await FindDue("2026-03-10", deadline: Today));
        Assert.Null(await FindDue("2026-03-10", deadline: Today.PlusDays(1)));
        Assert.Null(await FindDue("2026-03-10"));
    }

    [Fact]
    public async Task Nothing_starts_or_is_asked_when_runs_are_not_automatic()
    {
        Assert.Null(await FindDue("2026-02-10", hasBillsToRetry: true, deadline: Today, automatic: false));
        Assert.Empty(_asked);
    }

    [Fact]
    public void A_request_joins_the_run_like_it_that_is_under_way() =>
        Assert.Same(UnderWay, RunSchedule.StartOrJoin([UnderWay], Today, RunScope.All, "another key"));

    [Fact]
    public void A_run_of_another_scope_is_not_joined() =>
        Assert.Equal(
            new BillRun("2026-02-12-00002", Today, RunScope.Held, RunState.Starting),
            RunSchedule.StartOrJoin([UnderWay], Today, RunScope.Held, null)
        );

    [Fact]
    public void A_run_of_another_day_is_neither_joined_nor_counted() =>
        Assert.Equal(
            new BillRun("2026-02-11-00001", Day("2026-02-11"), RunScope.All, RunState.Starting) { Request = "key" },
            RunSchedule.StartOrJoin([UnderWay], Day("2026-02-11"), RunScope.All, "key")
        );

    [Theory]
    [InlineData("key", "key", "2026-02-12-00001")]
    [InlineData("key", "another key", "2026-02-12-00002")]
    [InlineData(null, null, "2026-02-12-00002")]
    public void Only_the_same_key_gives_a_finished_run_again(string? first, string? second, string id) =>
        Assert.Equal(id, RunSchedule.StartOrJoin([Finished with { Request = first }], Today, RunScope.All, second).Id);

    private Task<RunScope?> FindDue(
        string monthlyDay,
        bool hasBillsToRetry = false,
        LocalDate? deadline = null,
        bool automatic = true
    ) =>
        RunSchedule.FindDue(
            Today,
            new RunSettings { Automatic = automatic },
            () => Answer("monthly", Day(monthlyDay)),
            () => Answer("retry", hasBillsToRetry),
            () => Answer("deadline", deadline)
        );

    private Task<T> Answer<T>(string question, T answer)
    {
        _asked.Add(question);
        return Task.FromResult(answer);
    }
}
