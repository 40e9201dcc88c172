using static Billing.IntegrationTests.Support.MadeUpBank;

namespace Billing.IntegrationTests;

public sealed class DryRunTests(SharedSystem shared) : StackTest(shared)
{
    private const string Energy = "bands: single, price: 0.10";
    private const string ForBusinesses = "made-up-for-businesses";
    private const string WithPlan = "made-up-tried-plan";
    private const string WithDeposit = "made-up-tried-deposit";

    [Fact]
    public async Task Dry_runs_change_no_table_and_foretell_what_the_next_bills_carry()
    {
        await PublishOffers();
        var supplies = await StartMany(5);
        var changed = supplies[0];
        var paying = supplies[4];
        var readings = await Import(MadeUp.FirstMonth(100, supplies));
        var joining = await Start(100, WithPlan);
        var depositing = await Start(100, WithDeposit);
        var bill = Assert.Single(await RunOn(2, 10, paying)).Text("number");
        var payment = await Pay(Assert.Single(await BillsOf(changed)), 10);
        var rates = await Import(MadeUp.Rates(DayRange.Of(January), ("ASOS,domestic,energy", 0.04m)));
        var flow = MadeUp.Flow("RNO", Day(2, 9), [MadeUp.Reading(supplies[3].Pod, Day(1, 31), 80)]);
        var actions = ListRebillingActions(changed, corrected: supplies[1], ended: supplies[2]);
        await using var tables = new Tables(Stack.Running);
        var before = await tables.WaitUntilStill();

        List<JsonNode> foretold = [OnlySupply(await TryFile(flow))];
        foreach (var (path, body) in actions)
        {
            foretold.Add(OnlySupply(await Try(path, body)));
        }

        await AssertItemsAreForetold(paying, depositing);
        await AssertMoneyIsForetold(bill, payment);
        await AssertRatesAreForetold(rates, paying);
        await AssertCorrectionsAreForetold(supplies[1], readings);
        await AssertAPlanIsForetold(joining);
        await AssertANoticeCountsAndWarns(supplies);
        await AssertManySigningsAreCounted();
        await AssertUnclearRequestsAreRefused(paying, flow);
        await AssertTheConsoleTries(changed);
        Assert.Equal(before, await tables.Fingerprint());

        await Import(flow);
        foreach (var (path, body) in actions)
        {
            await Post(path, body);
        }

        await RunOn(3, 10, changed);
        await Assert.AllAsync(foretold, AssertTheNextBillCarries);
    }

    [Fact]
    public async Task A_real_notice_warns_too_in_the_API_and_in_the_console()
    {
        await PublishOffers();
        var supplies = await StartMany(2);
        using var clerk = await Visitor.As(Stack, "operator");

        var given = await Post("notices", new { Supplies = supplies[..1], Offer = ForBusinesses });
        var page = await clerk.Submit($"/actions/notice?id={supplies[1]}", ("offer", ForBusinesses));

        Assert.Equal((1, 0, 1), (given.Number("given"), given.Number("refused"), given.Number("warned")));
        Assert.All(["Done.", "use must be business, not resident"], text => Assert.Contains(text, page.Text));
    }

    private static JsonNode OnlySupply(JsonNode tried)
    {
        var supply = Assert.Single(tried.Field("effect").Items("first"));
        Assert.Equal("Cliente D'Esempio", supply.Text("holder"));
        return supply;
    }

    private static List<(string Kind, decimal Amount)> Amounts(JsonNode tried, string list) =>
        OnlySupply(tried).Items(list).ConvertAll(each => (each.Text("kind"), each.Number("amount")));

    private List<(string Path, object Body)> ListRebillingActions(SupplyId changed, SupplyId corrected, SupplyId ended)
    {
        var correction = new
        {
            Day = Day(1, 31),
            Kind = "correction",
            Active = new
            {
                F1 = 1060,
                F2 = 1030,
                F3 = 1030,
            },
            Reason = "misread",
        };
        return
        [
            ($"supplies/{changed}/changes", new { From = Day(1, 15), Kw = 4.5m }),
            ($"readings/{corrected.Pod}", correction),
            ($"supplies/{ended}/end", new { LastDay = Day(1, 20) }),
        ];
    }

    private async Task AssertTheNextBillCarries(JsonNode effect)
    {
        var month = Assert.Single(effect.Items("months"), month => month.Flag("billed"));
        var nextBill = (await BillsOf(SupplyId.Parse(effect.Text("supply"))))[1];
        var recalculated = Assert.Single(nextBill.Items("recalculated"));
        Assert.NotEqual(0, month.Number("amount"));
        Assert.Equal(
            (month.Text("month"), month.Number("kwh"), month.Number("amount"), month.Number("recalculation")),
            (
                recalculated.Text("month"),
                recalculated.Number("kwh"),
                nextBill.Number("recalculations"),
                nextBill.Number("recalculations")
            )
        );
    }

    private async Task AssertItemsAreForetold(SupplyId id, SupplyId depositing)
    {
        var charge = await Try(
            $"supplies/{id}/items",
            new
            {
                Kind = "charge",
                Amount = 20,
                Taxable = true,
                Reason = "a visit",
            }
        );
        var waiver = await Try($"supplies/{depositing}/waivers", new { Kind = "deposit", Reason = "goodwill" });

        Assert.Equal([("charge", 20)], Amounts(charge, "items"));
        Assert.Equal(22, charge.Field("effect").Number("items"));
        Assert.Equal([("deposit-return", -300)], Amounts(waiver, "items"));
    }

    private async Task AssertMoneyIsForetold(string bill, string payment)
    {
        const decimal Total = MadeUp.TotalOf100Kwh;
        var entered = new
        {
            Reference = "tried",
            bill,
            Amount = 30,
            On = Day(2, 10),
        };

        var paid = await Try("payments", new { Payments = new[] { entered } });
        var transferred = await TryFile(Statement("tried", Transfer(Day(2, 10), Total, "T1", $"bolletta {bill}")));
        var reversed = await Try($"payments/{payment}/reversal", new { Reason = "a mistake" });
        var cancelled = await Try($"bills/{bill}/cancellation", new { Reason = "a wrong address" });

        Assert.Equal(
            (Total, Total - 30),
            (OnlySupply(paid).Number("balance_before"), OnlySupply(paid).Number("balance_after"))
        );
        Assert.Equal([("payment", -Total)], Amounts(transferred, "entries"));
        Assert.Equal(10, reversed.Field("effect").Number("balances"));
        Assert.Equal([("credit-note", -Total), ("bill", Total)], Amounts(cancelled, "entries"));
    }

    /// <summary>A voiding's credit note follows from a message. With no readings, 310 kWh are estimated.</summary>
    private async Task AssertCorrectionsAreForetold(SupplyId id, JsonNode readings)
    {
        var voided = await Try($"supplies/{id}/void", new { Reason = "the switch fell through" });
        var unread = (await Try($"files/{readings["id"]}/take-back", new { Reason = "not ours" })).Field("effect");

        Assert.Equal([("credit-note", -MadeUp.TotalOf100Kwh)], Amounts(voided, "entries"));
        Assert.Empty(OnlySupply(voided).Items("months"));
        Assert.Equal(5, unread.Number("rebilled_months"));
        Assert.All(unread.Items("first"), supply => Assert.Equal(210, supply.Items("months")[0].Number("kwh")));
    }

    /// <summary>ASOS goes up by a cent on each of 100 kWh.</summary>
    private async Task AssertRatesAreForetold(JsonNode file, SupplyId id)
    {
        var effect = (await Try($"rates/proposals/{file["id"]}/confirm", new { })).Field("effect");

        Assert.Equal((7, 7.70m), (effect.Number("rebilled_months"), effect.Number("rebilled")));
        Assert.Contains(effect.Items("first"), supply => supply.Text("supply") == id.ToString());
    }

    /// <summary>The route reads its answer after its transaction, and must see what that did.</summary>
    private async Task AssertAPlanIsForetold(SupplyId id)
    {
        var tried = await Try($"supplies/{id}/plan/option", new { Option = "instalment" });

        Assert.Single(tried.Field("answer").Items("years"));
        Assert.Contains("sets the instalment", Assert.Single(OnlySupply(tried).Texts("plan_steps")));
    }

    private async Task AssertANoticeCountsAndWarns(List<SupplyId> supplies)
    {
        var tried = await Try("notices", new { supplies, Offer = ForBusinesses });

        var answer = tried.Field("answer");
        Assert.Equal(
            (5, 5, 5),
            (tried.Field("effect").Number("touched"), answer.Number("given"), answer.Number("warned"))
        );
        Assert.EndsWith("use must be business, not resident", answer.Items("results")[0].Texts("warnings")[0]);
    }

    /// <summary>They are more than a dry run follows, and more than it keeps locked.</summary>
    private async Task AssertManySigningsAreCounted()
    {
        const int Many = 1300;
        var order = MadeUp.Order(new SupplyId(Shared.NewPod(), Day(3, 1)), MadeUp.Fixed);
        var orders = Enumerable.Range(0, Many).Select(_ => order with { Pod = Shared.NewPod() }).ToList();

        var tried = await Try("supplies", new { Supplies = orders });

        var effect = tried.Field("effect");
        Assert.Equal(Many, tried.Field("answer").Items("results").Count(result => result.Text("outcome") == "started"));
        Assert.Equal(
            (Many, Many - 500, 50),
            (effect.Number("touched"), effect.Number("not_followed"), effect.Items("first").Count)
        );
    }

    private async Task AssertUnclearRequestsAreRefused(SupplyId id, TestFile file)
    {
        const string Item = """{ "kind": "cmor", "amount": 1, "reason": "made up" }""";
        string[] misspelt =
        [
            "dry_run=ture",
            "dry_run",
            "dry_run=1",
            "dry-run=true",
            "dryRun=true",
            "dry_run=true&dry_run=false",
        ];
        string[] untriable = ["runs", "failures/retry", "print-batches", "debits", "keys", "files/rereading"];

        await Assert.AllAsync(misspelt, async query =>
            Assert.Equal(HttpStatusCode.BadRequest, (await Client.Post($"supplies/{id}/items?{query}", Item)).Status)
        );
        await Assert.AllAsync(untriable, async path =>
            Assert.StartsWith("This cannot be tried", (await Client.Post($"{path}?dry_run=true", "{}")).Cause)
        );
        Assert.StartsWith(
            "This cannot be tried",
            (await Client.Upload(MadeUp.Zip("flows.zip", file), "&dry_run=true")).Cause
        );
        await Assert.AllAsync(
            [($"supplies/{id}/withdrawal", "{}"), ($"supplies/{id}/end", "{ \"lastday\": 1 }"), ("supplies/x/y", "{}")],
            async refused =>
            {
                var real = await Client.Post(refused.Item1, refused.Item2);
                var tried = await Client.Post($"{refused.Item1}?dry_run=true", refused.Item2);
                Assert.False(real.Accepted);
                Assert.Equal((real.Status, $"{real.Body["detail"]}"), (tried.Status, $"{tried.Body["detail"]}"));
            }
        );
    }

    private async Task AssertTheConsoleTries(SupplyId id)
    {
        using var clerk = await Visitor.As(Stack, "operator");
        var form = $"/actions/changes?id={id}";

        var page = await clerk.Submit($"{form}&dry_run=true", ("from", Day(1, 15).Iso()), ("kw", "4.5"));

        Assert.All(["nothing has changed", "Cliente D'Esempio", "would be billed again: 1", "Try first"], text =>
            Assert.Contains(text, page.Text)
        );
        Assert.All(["value=\"4.5\"", $" action=\"{form}\""], html => Assert.Contains(html, page.Html));
        Assert.DoesNotContain("Try first", (await clerk.Get("/actions/run")).Text);
        Assert.Contains("cannot be tried", (await clerk.Submit("/actions/run?dry_run=true", ("scope", "all"))).Text);
        var log = (await Api.Get($"audit?who={clerk.Name}")).Items();
        Assert.Equal([true, true, false], log.Select(entry => entry.Flag("dry_run")));
    }

    private async Task PublishOffers()
    {
        await Import(MadeUp.Offer(ForBusinesses, Energy, "signing: { uses: [business] }\n"));
        await Import(MadeUp.Offer(WithPlan, Energy, "plan: { kind: rata-fissa, option_change_every_months: 1 }\n"));
        await Import(MadeUp.Offer(WithDeposit, Energy, "deposit: { per_kw: 100 }\n"));
    }

    private async Task<JsonNode> Try(string path, object body) =>
        (await Api.Post($"{path}?dry_run=true", body)).OrThrow();

    private async Task<JsonNode> TryFile(TestFile file) => (await Client.Upload(file, "&dry_run=true")).OrThrow();
}
