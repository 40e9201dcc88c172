using Billing.Invoicing.Issuing.Runs;

namespace Billing.UnitTests.Invoicing;

public class EstimateWaitTests
{
    private static readonly BillRun Run = new("first", Day("2026-02-10"), RunScope.All, RunState.Estimating);

    private readonly EstimateWait _wait = new(patience: TimeSpan.FromSeconds(120));

    [Fact]
    public void The_wait_ends_as_soon_as_nothing_is_awaited()
    {
        Assert.Equal(RunState.Estimating, Check(awaited: 3, second: 0));
        Assert.True(_wait.IsWaiting);

        Assert.Equal(RunState.Releasing, Check(awaited: 0, second: 1));
        Assert.False(_wait.IsWaiting);
    }

    [Fact]
    public void A_run_gives_up_once_nothing_has_arrived_for_longer_than_its_patience()
    {
        Check(awaited: 3, second: 1000);

        Assert.Equal(RunState.Estimating, Check(awaited: 3, second: 1120));
        Assert.Equal(RunState.Releasing, Check(awaited: 3, second: 1121));
    }

    [Fact]
    public void Each_answer_renews_the_patience()
    {
        Check(awaited: 3, second: 0);
        Check(awaited: 2, second: 100);

        Assert.Equal(RunState.Estimating, Check(awaited: 2, second: 220));
        Assert.Equal(RunState.Releasing, Check(awaited: 2, second: 221));
    }

    [Fact]
    public void The_same_run_has_all_its_patience_when_it_waits_again()
    {
        Check(awaited: 3, second: 0);
        Check(awaited: 3, second: 121);

        Assert.Equal(RunState.Estimating, Check(awaited: 3, second: 122));
    }

    [Fact]
    public void Another_run_has_a_patience_of_its_own()
    {
        var second = Run with { Id = "second" };
        Check(awaited: 3, second: 0);

        Assert.Equal(second, _wait.Check(second, awaited: 3, TimeSpan.FromSeconds(500)));
    }

    private RunState Check(int awaited, int second) => _wait.Check(Run, awaited, TimeSpan.FromSeconds(second)).State;
}
