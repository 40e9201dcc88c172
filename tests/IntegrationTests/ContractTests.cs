namespace Billing.IntegrationTests;

public sealed class ContractTests(SharedSystem shared) : StackTest(shared)
{
    private const string Energy = "bands: single, price: 0.10";

    [Fact]
    public async Task Of_two_operators_who_set_the_same_field_at_once_one_is_told_to_look_first()
    {
        var id = await Start(100);

        var answers = await Task.WhenAll(
            new[] { 4.5m, 6 }.Select(kw => Api.Post($"supplies/{id}/changes", new { From = Day(2, 1), Kw = kw }))
        );

        Assert.Equal([HttpStatusCode.OK, HttpStatusCode.Conflict], answers.Select(answer => answer.Status).Order());
        Assert.Equal(
            HttpStatusCode.Conflict,
            (await Api.Post($"supplies/{id}/changes", new { From = Day(2, 1), Kw = 10 }, revision: "1")).Status
        );
        Assert.Equal(
            10,
            (await Api.Post($"supplies/{id}/changes", new { From = Day(2, 1), Kw = 10 }, revision: "2"))
                .OrThrow()
                .Items("terms")[^1]
                .Number("kw")
        );
    }

    [Fact]
    public async Task A_change_of_holder_ends_the_old_supply_only_if_the_new_one_is_accepted()
    {
        await Import(
            MadeUp.Offer(
                "made-up-fees",
                Energy,
                "signing: { uses: [resident], max_handling_fee: 30 }\nclauses: { signing: art. 1, fees: art. 2 }\n"
            )
        );
        var old = await Start(100);
        var order = MadeUp.Order(old with { Start = Day(2, 1) }, "made-up-fees") with
        {
            Activation = Activation.ChangeOfHolder,
            SignedOn = Day(1, 1),
            HandlingFee = 30,
        };

        var refused = await Sign(order with { Use = Use.NonResident, HandlingFee = 31, TaxCode = "TSTAAB50A01H501F" });
        Assert.Equal(
            ["tax_code", "art. 2", "art. 1"],
            refused.Texts("causes").Select(cause => cause.Split(": ")[0].Split(" is ")[0])
        );
        Assert.Null((await Api.Get($"supplies/{old}"))["end"]);

        var next = SupplyId.Parse((await Sign(order)).Text("id"));
        Assert.Equal(Day(1, 31).Iso(), (await Api.Get($"supplies/{old}")).Text("end"));
        Assert.Equal("closing", Assert.Single(await RunOn(2, 10, old)).Text("kind"));
        await Post($"supplies/{next}/end", new { LastDay = Day(2, 28) });
        Assert.Equal(30, Assert.Single(await RunOn(3, 10, next)).Number("other"));
    }

    [Fact]
    public async Task An_existing_customer_is_refused_an_offer_for_new_ones_and_a_withdrawn_switch_is_never_billed()
    {
        await Import(
            MadeUp.Offer("made-up-new", Energy, "signing: { excludes: [existing-customers], cooling_off_days: 14 }\n")
        );
        var (known, id) = (await Start(100), new SupplyId(Shared.NewPod(), Day(2, 1)));
        var order = MadeUp.Order(id, "made-up-new") with { SignedOn = Day(1, 2) };

        Assert.Equal(["the offer is for new customers only"], (await Sign(order)).Texts("causes"));
        Assert.Equal("started", (await Sign(order with { TaxCode = null, VatNumber = "90000061003" })).Text("outcome"));
        MoveTo(1, 16);
        Assert.True((await Post($"supplies/{id}/withdrawal", new { })).Flag("withdrawn"));

        Assert.Empty(await RunOn(3, 10, id));
        Assert.Single(await BillsOf(known));
        Assert.Equal(id.ToString(), Assert.Single((await Api.Get("supplies?customer=90000061003")).Items()).Text("id"));
    }

    [Fact]
    public async Task A_closing_bill_waits_for_the_legal_interest_and_what_it_leaves_pays_what_is_overdue_and_is_refunded_once()
    {
        await Import(MadeUp.Offer("made-up-deposit", Energy, "deposit: { per_kw: 100 }\n"));
        var id = await Start(100, "made-up-deposit");
        var first = Assert.Single(await RunOn(2, 10, id));
        Assert.Equal(300, first.Number("other"));
        await Pay(first, first.Number("due") - 50);
        await Post($"supplies/{id}/end", new { LastDay = Day(2, 28) });

        Assert.Empty(await RunOn(4, 10, id));
        Assert.Contains("LEGAL_INTEREST", Assert.Single((await HoldOf(id))!.Texts("waits_for")));
        var rates = await Import(
            MadeUp.Rates(new DayRange(Day(1, 1), Day(12, 31)), ("LEGAL_INTEREST,all,ratio", 0.0365m))
        );
        await Post($"rates/proposals/{rates["id"]}/confirm", new { });

        // At this made-up rate, 300 EUR earn 3 cents a day, from the day on which the first bill was due. Being late,
        // the closing bill also credits 4 EUR.
        var closing = Assert.Single(await RunOn(4, 12, id, "held"));
        Assert.Equal(-304 - (0.03m * Period.DaysBetween(Day(2, 10).PlusDays(20), Day(4, 12))), closing.Number("other"));
        var path = $"refunds/{closing["number"]}/paid";
        Assert.Equal(
            closing.Number("credit_left") - 50,
            (await Post(path, new { Reference = "transfer 1" })).Number("amount")
        );
        Assert.Equal((0, 0), (await BalanceOf(id), (await Api.Get($"debts/{first["number"]}")).Number("open")));
        Assert.Equal(
            HttpStatusCode.UnprocessableEntity,
            (await Api.Post(path, new { Reference = "transfer 2" })).Status
        );
        Assert.False(
            await Api.ListAll("refunds?paid=false").AnyAsync(refund => refund.Text("supply") == id.ToString(), Cancel)
        );
    }

    [Fact]
    public async Task Notices_that_fall_due_are_listed_and_given_in_bulk_and_an_item_sent_twice_is_billed_once()
    {
        await Import(MadeUp.Offer("made-up-term", Energy, "terms: { months: 4, notice_months: 3 }\n"));
        SupplyId[] supplies = [await Start(100, "made-up-term"), await Start(100, "made-up-term")];
        Assert.Equal([Day(2, 1).Iso(), Day(2, 1).Iso()], (await Due()).Select(expiry => expiry.Text("notice_by")));

        var given = await Post("notices", new { supplies, Offer = MadeUp.Fixed });

        Assert.All(given.Items("results"), result =>
            Assert.Equal(Day(5, 1).Iso(), result.Field("notice").Text("from"))
        );
        Assert.Empty(await Due());

        Client.Http.DefaultRequestHeaders.Add("Idempotency-Key", "the same");
        foreach (var _ in supplies)
        {
            (
                await Client.Post(
                    $"supplies/{supplies[0]}/items",
                    """{ "kind": "cmor", "amount": 12.50, "reason": "earlier arrears" }"""
                )
            ).OrThrow();
        }

        await Api.Settle();
        Assert.Equal(MadeUp.TotalOf100Kwh + 12.50m, Assert.Single(await RunOn(2, 10, supplies[0])).Number("total"));

        async Task<List<JsonNode>> Due() =>
            await Api.ListAll("notices/due")
                .Where(expiry => supplies.Contains(SupplyId.Parse(expiry.Text("supply"))))
                .ToListAsync(Cancel);
    }

    [Fact]
    public async Task A_trial_says_who_would_pay_more_or_less_and_publishes_nothing()
    {
        await Import(MadeUp.Offer("made-up-tried", Energy));
        var (small, large) = (await Start(40, "made-up-tried"), await Start(100, "made-up-tried"));
        MoveTo(2, 1);

        // 5 EUR a month less, and 0.10 EUR/kWh more: 1 EUR less on 40 kWh, and 5 EUR more on 100.
        var yaml =
            "id: made-up-draft\nname: Made up\nenergy: { bands: single, price: 0.20 }\ncharges: [{ name: Fee, per: year, price: 60 }]\n";
        var path = $"trials/{(await Post("trials", new { yaml, OnOffer = "made-up-tried" }))["id"]}";

        var trial = await Api.Get(path);
        Assert.Equal(
            (true, 1, 1, 4),
            (trial.Flag("complete"), trial.Number("pay_more"), trial.Number("pay_less"), trial.Number("revenue_change"))
        );
        Assert.Equal(
            [($"{small}", -1.10m), ($"{large}", 5.50m)],
            (await Api.Get($"{path}/supplies")).Items().Select(each => (each.Text("supply"), each.Number("change")))
        );
        Assert.Equal(HttpStatusCode.NotFound, (await Client.Get("offers/made-up-draft")).Status);
        Assert.StartsWith(
            "line 5: unknown key 'colour'",
            (await Api.Post("trials", new { Yaml = yaml + "colour: red\n" })).Cause
        );
    }

    private async Task<JsonNode> Sign(Inputs.SupplyOrder order) =>
        Assert.Single((await Post("supplies", new { Supplies = new[] { order } })).Items("results"));
}
