using static Billing.IntegrationTests.Support.MadeUpBank;

namespace Billing.IntegrationTests;

public sealed class MovementTests(SharedSystem shared) : StackTest(shared)
{
    private const decimal Total = MadeUp.TotalOf100Kwh;

    [Fact]
    public async Task The_office_splits_moves_and_undoes_a_transfer_and_a_sum_with_no_id_waits_for_its_report()
    {
        SupplyId[] ids = [await Start(100), await Start(100), await StartAs(ByDebit), await StartAs(ByDebit, kwh: 200)];
        await RunOn(2, 10, ids[0]);
        List<JsonNode> bills = [];
        foreach (var id in ids)
        {
            bills.Add(Assert.Single(await BillsOf(id)));
        }

        await AssertSplitInTheConsole(ids, bills.ConvertAll(bill => bill.Text("number")));
        await AssertNetSumIsMatchedLater(ids[2], bills[3]);
        await AssertKeyedTwinIsParted(ids[0], bills[0]);
    }

    private static Inputs.SupplyOrder ByDebit(Inputs.SupplyOrder order) =>
        order with
        {
            Payment = Payment.DirectDebit,
            Iban = Iban,
        };

    private async Task AssertSplitInTheConsole(SupplyId[] ids, List<string> numbers)
    {
        using var clerk = await Visitor.As(Stack, "operator");
        var slip = $"<b>luce</b> {numbers[1].Replace("-0", "-9", StringComparison.Ordinal)}";
        await Import(
            Statement(
                "vague",
                Transfer(Day(2, 10), Total, "V", slip),
                Transfer(Day(2, 10), Total, "W", "wages", "DBIT")
            )
        );
        var movements = await Api.ListAll("movements", 1)
            .TakeWhile(movement => movement.Text("on") == Day(2, 10).Iso())
            .ToListAsync(Cancel);
        var id = Assert.Single(movements, movement => movement.Text("status") == "waiting").Text("id");
        var wages = Assert.Single(movements, movement => movement.Text("status") == "set-aside").Text("id");
        Assert.Equal(numbers[1], (await Api.Get($"movements/{id}")).Items("suggestions")[0].Text("target"));
        Assert.Contains("names nothing of ours", (await clerk.Get($"/movements/{wages}")).Text);
        Assert.Contains("<b>luce</b>", (await clerk.Get($"/movements/{id}")).Text);
        Assert.Contains($"/movements/{id}", (await clerk.Get("/payments")).Html);
        Assert.True(await Api.ListAll("payments", 3).AnyAsync(payment => payment.Text("id") == id, Cancel));

        await clerk.Do("allocate", id, ("bill", numbers[0]), ("amount", "10"));
        await clerk.Do("allocate", id, ("bill", numbers[1]));
        Assert.Equal((Total - 10, 10), (await BalanceOf(ids[0]), await BalanceOf(ids[1])));

        await clerk.Do(
            "move-allocation",
            id,
            ("allocation", "1"),
            ("bill", numbers[1]),
            ("reason", "all the second's")
        );
        Assert.Equal((Total, 0), (await BalanceOf(ids[0]), await BalanceOf(ids[1])));
        Assert.Contains($"/movements/{id}", (await clerk.Get($"/supplies/{ids[0]}")).Html);

        await clerk.Do("undo-allocation", id, ("reason", "not ours"));
        await clerk.Do("duplicate-movement", id, ("reason", "seen twice"));
        Assert.Equal(Total, await BalanceOf(ids[1]));
        Assert.Contains("all the second's", (await clerk.Get($"/movements/{id}")).Text);
    }

    private async Task AssertNetSumIsMatchedLater(SupplyId collected, JsonNode rejected)
    {
        MoveTo(2, 25);
        var file = (await Post("debits", new { })).Items("files")[^1];
        var debit = Assert
            .Single((await Api.Get($"debts/{rejected["number"]}")).Items("attempts"))
            .Text("end_to_end_id");
        var day = NodaTime.Text.LocalDatePattern.Iso.Parse(file.Text("day")).Value;
        MoveTo(3, 8);

        await Import(
            Statement("net", Transfer(day, file.Number("total") - rejected.Number("due"), "N", "incasso SDD"))
        );
        Assert.Equal(Total, await BalanceOf(collected));

        await Import(Rejection(day, debit, "AM04"));
        Assert.Equal(0, await BalanceOf(collected));
    }

    private async Task AssertKeyedTwinIsParted(SupplyId id, JsonNode bill)
    {
        await Pay(bill, 20);
        await Import(Statement("keyed", Transfer(Day(3, 7), 20, "K", bill.Text("number"))));
        Assert.Equal(Total - 20, await BalanceOf(id));

        var movement = (await Api.Get($"supplies/{id}/statement")).Items("entries")[^1].Text("movement");
        var twin = Assert.Single((await Api.Get($"movements/{movement}")).Items("twins"));
        await Post($"payments/{twin["id"]}/parting", new { Reason = "cash too" });
        Assert.Equal(Total - 40, await BalanceOf(id));
    }
}
