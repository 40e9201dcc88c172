using static Billing.IntegrationTests.Support.MadeUpBank;

namespace Billing.IntegrationTests;

public sealed class VoidingTests(SharedSystem shared) : StackTest(shared)
{
    private const decimal Total = MadeUp.TotalOf100Kwh;

    [Fact]
    public async Task A_voided_supply_is_credited_and_refunded_and_its_POD_starts_afresh_for_another_customer()
    {
        var paid = await Start(100);
        var withBank = await StartAs(order => order with { Payment = Payment.DirectDebit, Iban = Iban });
        var returned = await StartAs(order => order with { Payment = Payment.DirectDebit, Iban = Iban });
        var bill = Assert.Single(await RunOn(2, 10, paid));
        await Pay(bill, 20);
        MoveTo(2, 25);
        await Post("debits", new { });
        MoveTo(3, 8);
        await Import(Statement("before the voiding", Collected(Day(3, 6), Total, await DebitOf(returned))));

        SupplyId[] voided = [paid, withBank, returned];
        foreach (var id in voided.Append(paid))
        {
            await Post($"supplies/{id}/void", new { Reason = "the switch fell through" });
        }

        var creditNote = (await BillsOf(paid))[^1];
        Assert.Equal(
            (-Total, bill.Text("number")),
            (creditNote.Number("total"), creditNote.Field("corrects").Text("number"))
        );
        await AssertIsOwed(paid, 20);
        await AssertIsOwed(withBank, 0);
        await AssertIsOwed(returned, Total);

        await Import(
            Statement(
                "after the voiding",
                Collected(Day(3, 7), Total, await DebitOf(withBank)),
                Returned(Day(3, 8), Total, await DebitOf(returned), fee: 0)
            )
        );
        await AssertIsOwed(withBank, Total);
        await AssertIsOwed(returned, 0);

        var refund = await Api.ListAll("refunds?paid=false")
            .SingleAsync(owed => owed.Text("supply") == $"{withBank}", Cancel);
        await Post($"refunds/{refund["id"]}/paid", new { Reference = "made up" });
        await Import(Statement("after the refund", Returned(Day(3, 8), Total, await DebitOf(withBank), fee: 0)));
        Assert.Contains(await ListOwing(), debt =>
            debt.Text("supply") == $"{withBank}" && debt.Number("amount") == Total
        );
        await Pay((await BillsOf(withBank))[0], Total);
        Assert.DoesNotContain(await ListOwing(), debt => debt.Text("supply") == $"{withBank}");

        var order = MadeUp.Order(paid, MadeUp.Fixed) with { Customer = "Altro Cliente", TaxCode = "TSTAAC50A01H501F" };
        var next = (await Post("supplies", new { Supplies = new[] { order } })).Items("results")[0].Text("id");
        await Post($"supplies/{next}/end", new { LastDay = Day(1, 31) });
        var closing = Assert.Single(await RunOn(3, 10, paid));
        Assert.Equal((next, Total), (closing.Text("supply"), closing.Number("due")));
        Assert.Single((await Api.Get($"supplies/{next}/statement")).Items("entries"));
        foreach (var id in voided)
        {
            Assert.Equal(
                ["bill", "bill"],
                (await Api.Get($"documents?supply={id}")).Items().Select(paper => paper.Text("kind"))
            );
        }
    }

    private async Task<List<JsonNode>> ListOwing() => await Api.ListAll("debts/voided").ToListAsync(Cancel);

    private async Task<string> DebitOf(SupplyId id) => $"{(await BillsOf(id))[0].Text("id")}-1";

    /// <summary>No debt is open, and the unpaid refunds are the whole balance.</summary>
    private async Task AssertIsOwed(SupplyId id, decimal amount)
    {
        var refunds = await Api.ListAll("refunds?paid=false").ToListAsync(Cancel);
        var refunded = refunds.Where(refund => refund.Text("supply") == $"{id}").Sum(refund => refund.Number("amount"));
        var debt = await Api.Get($"debts/{(await BillsOf(id))[0].Text("number")}");
        Assert.Equal((-amount, amount, 0m), (await BalanceOf(id), refunded, debt.Number("open")));
    }
}
