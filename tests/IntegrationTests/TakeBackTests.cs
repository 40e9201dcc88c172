namespace Billing.IntegrationTests;

public sealed class TakeBackTests(SharedSystem shared) : StackTest(shared)
{
    private const string Energy = "bands: single, price: 0.10";
    private const string Reason = "entered by mistake";

    [Fact]
    public async Task A_refund_that_was_not_paid_yet_goes_to_the_next_bill_when_the_end_is_taken_back()
    {
        var id = await Start(100);
        const string Credit = """{ "kind": "indemnity", "amount": 50, "reason": "made up" }""";
        Client.Http.DefaultRequestHeaders.Add("Idempotency-Key", $"{id}");
        (await Client.Post($"supplies/{id}/items", Credit)).OrThrow();
        await Post($"supplies/{id}/end", new { LastDay = Day(1, 31) });
        Assert.Equal(50 - MadeUp.TotalOf100Kwh, Assert.Single(await RunOn(2, 10, id)).Number("credit_left"));

        await Post($"supplies/{id}/history/3/take-back", new { Reason });

        var history = (await Api.Get($"supplies/{id}/history")).Items("events");
        Assert.Equal([false, true, false, true], history.Select(entry => entry.Flag("can_take_back")));
        Assert.Equal(4, history[2].Number("taken_back_by"));
        Assert.False(
            await Api.ListAll("refunds?paid=false").AnyAsync(refund => refund.Text("supply") == $"{id}", Cancel)
        );
        var next = Assert.Single(await RunOn(3, 10, id));
        Assert.Equal(next.Number("total") + MadeUp.TotalOf100Kwh - 50, next.Number("due"));
    }

    [Fact]
    public async Task A_days_notices_are_taken_back_at_once_and_only_a_customer_who_got_one_hears_of_it()
    {
        await Import(MadeUp.Offer("made-up-announced", Energy));
        var told = await StartAs(order => order with { Delivery = Delivery.Paper });
        var untold = await StartAs(order => order with { Delivery = Delivery.Paper });
        MoveTo(1, 20);
        await GiveNotice(told);
        Assert.True((await Client.Get($"documents/{told}-terms-1-1/pdf")).Accepted);
        await Post("print-batches", new { });
        await GiveNotice(untold);

        var answer = await Post(
            "notices/take-back",
            new
            {
                Offer = "made-up-announced",
                On = Day(1, 20),
                Reason,
            }
        );

        Assert.Equal(2, answer.Items("results").Count);
        Assert.Single((await Api.Get($"supplies/{told}")).Items("terms"));
        Assert.Equal(["new-terms", "terms-reversal"], (await LettersOf(told)).Select(letter => letter.Text("kind")));
        Assert.True((await Client.Get($"documents/{told}-terms-1-1-1/pdf")).Accepted);
        Assert.True(Assert.Single(await LettersOf(untold)).Flag("withheld"));

        Task GiveNotice(SupplyId id) => Post("notices", new { Supplies = new[] { id }, Offer = "made-up-announced" });

        async Task<List<JsonNode>> LettersOf(SupplyId id) => (await Api.Get($"documents?supply={id}")).Items();
    }

    [Fact]
    public async Task A_retired_offer_bills_on_and_takes_nothing_new_until_it_is_brought_back()
    {
        const string Offer = "made-up-retired";
        const string Refusal = $"the offer {Offer} is retired: bring it back first";
        await Import(MadeUp.Offer(Offer, Energy));
        var running = await Start(100, Offer);
        var other = await Start(100);
        var signing = new { Supplies = new[] { MadeUp.Order(NewSupply(), Offer) } };
        var quote = new
        {
            Offer,
            Use = "resident",
            Kw = 3,
            AnnualKwh = 1200,
        };

        await Post($"offers/{Offer}/retirement", new { Reason });
        await Import(MadeUp.Offer(Offer, "bands: single, price: 0.11"));

        Assert.DoesNotContain(Offer, await ListIds("offers"));
        Assert.Contains(Offer, await ListIds("offers?retired=true"));
        Assert.Equal([Refusal], await CausesOf("supplies", signing));
        Assert.Equal([Refusal], await CausesOf("notices", new { Supplies = new[] { other }, Offer }));
        Assert.Equal(Refusal, (await Api.Post("quotes", quote)).Cause);
        Assert.Equal(MadeUp.TotalOf100Kwh, Assert.Single(await RunOn(2, 10, running)).Number("total"));

        await Post($"offers/{Offer}/reinstatement", new { Reason });

        Assert.Empty(await CausesOf("supplies", signing));
        Assert.True((await Api.Post("quotes", quote)).Accepted);
    }

    private async Task<List<string>> ListIds(string path) =>
        await Api.ListAll(path).Select(offer => offer.Text("id")).ToListAsync(Cancel);

    private async Task<IEnumerable<string>> CausesOf(string path, object body) =>
        (await Post(path, body)).Items("results")[0].Texts("causes");
}
