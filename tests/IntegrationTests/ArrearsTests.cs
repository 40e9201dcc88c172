using System.IO.Compression;
using Billing.Cli.Simulation.MadeUp;
using static Billing.UnitTests.Support.MadeUpMail;

namespace Billing.IntegrationTests;

/// <summary>Three customers leave a bill unpaid: one has a PEC, one's PEC fails, and one has only e-mail.</summary>
public sealed class ArrearsTests(SharedSystem shared) : StackTest(shared)
{
    private const string FailingPec = "chiusa@pec.example.com";
    private const string Email = "moroso@example.com";

    private SupplyId _byPec;
    private SupplyId _failing;
    private SupplyId _byPost;

    [Fact]
    public async Task Notices_go_by_PEC_or_registered_post_and_a_suspension_follows_only_their_receipt()
    {
        _byPec = await StartWith(1, Recipient);
        _failing = await StartWith(2, FailingPec);
        _byPost = await StartWith(3, pec: null);
        var bill = Assert.Single(await RunOn(2, 10, _byPost));
        await BounceTheBill(bill.Text("number"));
        await TakeAnSdiReceipt(bill.Text("number"));
        await RunOn(3, 12, _byPost, "held");
        await RunOn(3, 27, _byPost, "held");

        await DeliverByPec();
        await PostTheOthers();
        await RunOn(4, 26, _byPost, "held");
        Assert.Equal([_byPec], await ListOurs("arrears/proposals"));
        Assert.Equal([_failing, _byPost], await ListOurs("arrears/unreceived-notices"));

        await SendOneAgain();
        await ProtectAnother();
        await RequestAndRevoke();
        await ReadNothingTwice();
        await Audit.Of(Api, status: 0);
    }

    private Task<SupplyId> StartWith(int number, string? pec) =>
        StartAs(order =>
            order with
            {
                Customer = $"Debitore Numero {number}",
                TaxCode = MadeUpCodes.TaxCode(7000 + number),
                Payment = Payment.Transfer,
                Delivery = Delivery.Email,
                Email = $"{number}.{Email}",
                Pec = pec,
            }
        );

    private async Task BounceTheBill(string number)
    {
        await Shared.Bounces.Deliver(Bounce(await WaitForMailTo($"3.{Email}")));

        var document = (await Api.Get($"documents?supply={_byPost}")).Items()[0];
        Assert.Equal(
            ("print", "the e-mail bounced (5.1.1)"),
            (document.Text("next"), document.Field("bounce").Text("cause"))
        );

        var message = Assert.Single((await Api.Get($"mailbox?waiting=true&document={document["id"]}")).Items());
        using var clerk = await Visitor.As(Stack, "operator");
        Assert.Contains("(5.1.1)", (await clerk.Get($"/bills/{number}")).Text);
        Assert.Contains("(5.1.1)", (await clerk.GetWork("mailbox")).Text);
        await clerk.Do("dismiss-mail", message["id"], ("reason", "phoned them"));
        Assert.Contains("phoned them", (await clerk.Get("/exports")).Text);
        Assert.True((await Post($"mailbox/{message["id"]}/reopening", new { Reason = "a slip" })).Flag("waiting"));
    }

    private async Task TakeAnSdiReceipt(string number)
    {
        var fileName = (await Api.Get($"e-invoices?bill={number}")).Items()[0].Text("id");
        var receipt = MadeUpBank.Receipt("RicevutaConsegna", fileName, Day(2, 10));

        await Shared.PecInbox.Deliver(
            "no message at all",
            PecEnvelope("sdi01@pec.fatturapa.it", WithFile(receipt.Name, receipt.Content))
        );

        Assert.Equal("issued", (await Api.Get($"e-invoices?bill={number}")).Items()[0].Text("state"));
        Assert.Contains((await Api.Get("mailbox?waiting=true")).Items(), message => message.Text("kind") == "unknown");
    }

    private async Task DeliverByPec()
    {
        var delivered = await WaitForMailTo(Recipient);
        var failed = await WaitForMailTo(FailingPec);
        var delivery = PecReceipt("avvenuta-consegna", delivered, $"27/03/{January.Year} 10:00:00 +0100");

        await Shared.PecInbox.Deliver(
            delivery,
            PecReceipt("accettazione", delivered),
            delivery,
            PecReceipt("errore-consegna", failed, recipient: FailingPec)
        );

        var receipt = Assert.Single((await NoticeOf(_byPec)).Items("receipts"));
        Assert.Equal(Day(3, 27).Iso(), receipt.Text("on"));
        Assert.Equal(
            ToBytes(delivery),
            await Client.Http.GetByteArrayAsync($"mailbox/{receipt["message"]}/eml", Cancel)
        );
    }

    private async Task PostTheOthers()
    {
        var id = (await NoticeOf(_byPost)).Text("id");
        await Client.Http.GetByteArrayAsync($"documents/{id}/pdf", Cancel);
        var tooSoon = await Api.Post($"documents/{id}/receipt", new { On = Day(3, 27) });
        Assert.EndsWith("the notice has not been sent yet", tooSoon.Cause);

        foreach (var supply in new[] { _failing, _byPost })
        {
            await PrintDocumentsOf(supply);
            var documents = (await Api.Get($"documents?supply={supply}")).Items();
            var notice = Assert.Single(documents, document => document.Text("kind") == "formal-notice");
            var batch = notice.Field("sent").Text("batch");
            using var zip = new ZipArchive(await Client.Http.GetStreamAsync($"print-batches/{batch}/zip", Cancel));
            Assert.NotNull(zip.GetEntry($"raccomandate/{notice["id"]}.pdf"));
        }

        Assert.DoesNotContain(Shared.Mailbox.To($"3.{Email}"), mail => mail.Message.Subject!.Contains("mora"));
    }

    private async Task SendOneAgain()
    {
        var id = (await NoticeOf(_failing)).Text("id");
        await Post($"documents/{id}/receipt", new { On = Day(4, 1) });
        await Post(
            $"documents/{id}/receipt",
            new
            {
                On = Day(4, 2),
                Outcome = "returned",
                Reason = "misread",
            }
        );

        var arrears = await Post($"documents/{id}/new-notice", new { Reason = "they have moved" });

        Assert.Equal(["returned", "awaited"], arrears.Items("notices").Select(notice => notice.Text("outcome")));
        Assert.Equal([_byPost], await ListOurs("arrears/unreceived-notices"));
    }

    private async Task ProtectAnother()
    {
        using var clerk = await Visitor.As(Stack, "operator");
        Assert.Contains("Debitore Numero 3", (await clerk.GetWork("unreceived")).Text);
        await clerk.Do(
            "notice-receipt",
            (await NoticeOf(_byPost))["id"],
            ("outcome", "received"),
            ("on", Day(3, 30).Iso())
        );
        Assert.Equal([_byPec, _byPost], await ListOurs("debts?stage=suspension-proposed"));

        await Import(
            MadeUp.Table($"RCU_{January.Year}04.csv", "COD_POD;DISALIMENTABILITA;POTCONTRIMP", [$"{_byPost.Pod};N;3"])
        );

        Assert.Equal([_byPec], await ListOurs("debts?stage=suspension-proposed"));
        var refused = await Api.Post($"supplies/{_byPost}/arrears/suspension", new { Step = "requested" });
        Assert.EndsWith("the customer cannot be disconnected", refused.Cause);
    }

    private async Task RequestAndRevoke()
    {
        using var clerk = await Visitor.As(Stack, "operator");
        var path = $"supplies/{_byPec}/arrears/suspension";
        await Post($"{path}?dry_run=true", new { Step = "requested" });
        Assert.Contains("Debitore Numero 1", (await clerk.GetWork("suspensions")).Text);
        await clerk.Do("request-suspension", _byPec, ("note", "pratica 42"));
        Assert.Empty(await ListOurs("arrears/proposals"));

        await Pay((await BillsOf(_byPec))[0], MadeUp.TotalOf100Kwh);
        Assert.Equal([_byPec], await ListOurs("arrears/requests-in-doubt"));
        Assert.Contains("Debitore Numero 1", (await clerk.GetWork("revocations")).Text);
        Assert.Contains("pratica 42", (await clerk.Get($"/supplies/{_byPec}")).Text);

        await Post(path, new { Step = "revoked" });
        Assert.Empty(await ListOurs("arrears/requests-in-doubt"));
        await clerk.Do("take-back-suspension", _byPec, ("entry", "2"), ("reason", "not sent yet"));
        Assert.Equal([_byPec], await ListOurs("arrears/requests-in-doubt"));
        await Post(path, new { Step = "revoked" });
    }

    private async Task ReadNothingTwice()
    {
        var messages = await Api.ListAll("mailbox").CountAsync(Cancel);
        var fetches = Shared.PecInbox.Fetches;

        await Shared.PecInbox.Deliver();
        Assert.Equal(fetches, Shared.PecInbox.Fetches);

        await Shared.PecInbox.Renumber();
        Assert.Equal(2 * fetches, Shared.PecInbox.Fetches);
        Assert.Equal(messages, await Api.ListAll("mailbox").CountAsync(Cancel));
    }

    /// <returns>The id of the first message.</returns>
    private async Task<string> WaitForMailTo(string address)
    {
        await Until(() => Shared.Mailbox.To(address).Count > 0);
        return Shared.Mailbox.To(address)[0].Message.MessageId!;
    }

    private async Task<JsonNode> NoticeOf(SupplyId id) => (await Api.Get($"supplies/{id}/arrears")).Items("notices")[0];

    private async Task<SupplyId[]> ListOurs(string path)
    {
        var listed = await Api.ListAll(path).Select(item => SupplyId.Parse(item.Text("supply"))).ToListAsync(Cancel);
        return Array.FindAll([_byPec, _failing, _byPost], listed.Contains);
    }
}
