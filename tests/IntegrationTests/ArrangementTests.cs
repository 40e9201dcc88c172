namespace Billing.IntegrationTests;

public sealed class ArrangementTests(SharedSystem shared) : StackTest(shared)
{
    private const decimal Total = MadeUp.TotalOf100Kwh;

    [Fact]
    public async Task Nobody_is_chased_for_a_cent_a_kept_schedule_a_dispute_or_a_write_off()
    {
        var ids = await StartForCustomersOfTheirOwn(4);
        await Import(MadeUp.FirstMonth(100, [.. ids]));
        await RunOn(2, 10, ids[0]);
        List<JsonNode> bills = [];
        foreach (var id in ids)
        {
            bills.Add(Assert.Single(await BillsOf(id)));
        }

        var numbers = bills.ConvertAll(bill => bill.Text("number"));
        using var clerk = await Visitor.As(Stack, "operator");
        await Pay(bills[0], Total - 0.01m);
        await clerk.Do(
            "given-parts",
            numbers[1],
            ("parts", $"{Day(3, 20).Iso()} 10\r\n20/4/{January.Year} {Total - 10}"),
            ("reason", "agreed")
        );
        await clerk.Do("dispute", numbers[2], ("reason", "<b>too high</b>"));
        await clerk.Do("write-off", numbers[3], ("kind", "waived"), ("reason", "goodwill"));
        await Pay(bills[3], 5);
        Assert.Equal(0, await BalanceOf(ids[3]));

        var next = Assert.Single(await RunOn(3, 25, ids[0]));
        Assert.Equal(next.Number("total") + 0.01m, next.Number("due"));
        Assert.Equal(numbers[0], Assert.Single(next.Items("carried")).Text("bill"));
        Assert.Equal(["none", "none", "none", "none"], await ListStages(numbers));
        Assert.Equal([numbers[1]], await ListArranged("in-parts", numbers));
        Assert.Empty(await ListArranged("broken", numbers));
        await AssertShown(clerk, ids, numbers);

        await RunOn(3, 31, ids[0]);
        Assert.Equal(["none", "reminded", "none", "none"], await ListStages(numbers));
        Assert.Equal([numbers[1]], await ListArranged("broken", numbers));
        await AssertUndone(clerk, numbers);
    }

    private async Task AssertShown(Visitor clerk, List<SupplyId> ids, List<string> numbers)
    {
        Assert.Contains("<b>too high</b>", (await clerk.GetWork("disputes")).Text);
        Assert.Contains("in parts", (await clerk.Get($"/supplies/{ids[1]}")).Text);
        Assert.Contains("Recovery of a write-off", (await clerk.Get($"/bills/{numbers[3]}")).Text);

        var book = await Client.Http.GetStringAsync($"books/write-offs/{January.PlusMonths(1).Iso()}", Cancel);
        Assert.Contains("waived,recovered,-5.00", book);

        var documents = await Api.ListAll($"documents?supply={ids[1]}").ToListAsync(Cancel);
        var letter = Assert.Single(documents, document => document.Text("kind") == "arrangement");
        Assert.NotEmpty(await Client.Http.GetByteArrayAsync($"documents/{letter["id"]}/pdf", Cancel));
    }

    private async Task AssertUndone(Visitor clerk, List<string> numbers)
    {
        await clerk.Do("withdraw-parts", numbers[1], ("reason", "not kept"));
        await clerk.Do("dispute-outcome", numbers[2], ("outcome", "rejected"), ("reason", "the meter is right"));
        await clerk.Do("take-back-write-off", numbers[3], ("write_off", "1"), ("reason", "the wrong bill"));
        Assert.Empty(await ListArranged("all", numbers));
        Assert.Equal(Total - 5, (await Api.Get($"debts/{numbers[3]}")).Number("open"));

        await clerk.Do("equal-parts", numbers[3], ("count", "2"), ("first_on", Day(5, 1).Iso()), ("reason", "agreed"));
        await Post($"debts/{numbers[3]}/schedule/withdrawal", new { Reason = "not agreed" });
        Assert.False((await Api.Post($"debts/{numbers[3]}/write-offs", new { Reason = "no kind" })).Accepted);
    }

    private async Task<List<string>> ListStages(List<string> numbers)
    {
        var debts = await Task.WhenAll(numbers.Select(number => Api.Get($"debts/{number}")));
        return [.. debts.Select(debt => debt.Text("stage"))];
    }

    private async Task<List<string>> ListArranged(string which, List<string> among)
    {
        var debts = await Api.ListAll($"arrangements?which={which}").ToListAsync(Cancel);
        return [.. debts.Select(debt => debt.Text("bill")).Where(among.Contains)];
    }
}
