namespace Billing.IntegrationTests;

public sealed class SharedSystemTests(SharedSystem shared) : StackTest(shared)
{
    [Fact]
    public async Task A_stack_is_kept_while_it_has_years_for_a_test_and_then_a_fresh_one_bills_mails_and_traces()
    {
        var first = Stack;
        while (Shared.YearsLeft > SharedSystem.YearsForOneTest)
        {
            Shared.NewYear();
        }

        await BeginNextTest();
        Assert.Same(first, Stack);

        Shared.NewYear();
        await BeginNextTest();
        Assert.False(Directory.Exists(first.DataFolder));
        Assert.Empty((await Client.Get("bills")).OrThrow().Items());

        var tracesBefore = Shared.Collector.Requests.Count;
        var id = await StartAs(order => order with { Email = "fresh@example.com" });
        await RunOn(2, 10, id);

        Assert.Equal(2028, January.Year);
        await AssertBilledOnce([id]);
        await Until(() => Shared.Mailbox.To("fresh@example.com").Count == 1);
        await Until(() => Shared.Collector.Requests.Count > tracesBefore);
        await using var distributor = await Shared.Partners.Connect(MadeUpPartners.Ours, Stack.DataFolder);
    }

    /// <summary>What the runner does between two tests.</summary>
    private async Task BeginNextTest()
    {
        await DisposeAsync();
        await InitializeAsync();
    }
}
