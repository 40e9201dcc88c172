namespace Billing.IntegrationTests;

public sealed class OfficeFileTests(SharedSystem shared) : StackTest(shared)
{
    [Fact]
    public async Task A_file_with_unread_data_is_imported_and_stays_on_the_work_list_until_it_is_seen()
    {
        using var clerk = await Visitor.As(Stack, "operator");
        var table = $"Mese;F0;F1;F2;F3;F23;Fonte\n{January.Iso()};0,1 €;0,1;0,1;0,1;0,1;inventata";

        var file = await Import(new TestFile("made-up-pun.csv", table));

        Assert.Equal("imported", file.Text("status"));
        Assert.Contains(file.Text("id"), await ListFilesThatNeedAttention());
        Assert.Contains("dismiss-file", (await clerk.Get($"/files/{file.Text("id")}")).Html);
        Assert.Contains("Fonte", (await clerk.GetWork("files")).Text);

        await clerk.Do("dismiss-file", file.Text("id"), ("reason", "only a remark"));

        Assert.DoesNotContain(file.Text("id"), await ListFilesThatNeedAttention());
    }

    [Fact]
    public async Task The_rates_that_fill_gaps_are_in_force_with_their_confidence()
    {
        var rate = Assert.Single((await Api.Get("rates?component=LEGAL_INTEREST&on=2026-06-01")).Items())["value"]!;

        Assert.Equal((0.016m, "two-sources"), (rate.Number("value"), rate.Text("confidence")));
    }

    private async Task<List<string>> ListFilesThatNeedAttention() =>
        await Api.ListAll("files?attention=true").Select(file => file.Text("id")).ToListAsync(Cancel);
}
