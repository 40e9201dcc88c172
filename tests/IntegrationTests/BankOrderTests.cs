using System.Xml.Linq;
using Billing.Inputs;
using static Billing.IntegrationTests.Support.MadeUpBank;

namespace Billing.IntegrationTests;

/// <summary>Mandates, debit files and refunds, through the API and the console. The accounts are made up.</summary>
public sealed class BankOrderTests(SharedSystem shared) : StackTest(shared)
{
    private const decimal Total = MadeUp.TotalOf100Kwh;
    private const string NewIban = "IT60E9999999999000000007905";

    [Fact]
    public async Task Mandates_and_debit_files_follow_the_contracts_and_the_office()
    {
        MoveTo(1, 1);
        var amended = await StartAs(ByDebit(Iban));
        var sanMarino = await StartAs(ByDebit("SM60B9999999999000000007902"));
        var outsideSepa = await StartAs(ByDebit("TR029999900000000000007904"));
        var late = await Start(100);
        await RunOn(2, 10, amended);
        using var clerk = await Visitor.As(Stack, "operator");
        Assert.Contains("outside SEPA", (await clerk.Get($"/supplies/{outsideSepa}")).Text);
        Assert.Contains($"{outsideSepa.Pod}", (await clerk.GetWork("mandates")).Text);
        Assert.Equal(["the supply has no mandate that can be used"], await ListCauses(outsideSepa));

        var first = await MakeDebitFile(amended);
        Assert.Equal(["in an earlier file, which the bank has not answered"], await ListCauses(amended));
        await Post($"supplies/{amended}/customer", new { Iban = NewIban });
        var again = await Post($"debits/{first}/again", new { Reason = "a new IBAN", Format = "cbi-envelope" });
        var second = again.Items("files")[0].Text("id");
        Assert.Equal(
            $"{amended.Pod}|{Day(1, 1).Iso()}|true|SMNDA|{NewIban}",
            await Read($"debits/{second}", "MndtId", "DtOfSgntr", "AmdmntInd", "OrgnlDbtrAcct", "DbtrAcct")
        );
        Assert.Equal(HttpStatusCode.UnprocessableEntity, (await Client.Get($"debits/{first}/xml")).Status);

        await clerk.Do("mandate-details", sanMarino, ("bic", "AAAASMSM"), ("reason", "the <b>form</b>"));
        Assert.Contains("the <b>form</b>", (await clerk.Get($"/supplies/{sanMarino}")).Text);
        var refused = await MakeDebitFile(sanMarino);
        Assert.Equal("AAAASMSM|IT", await Read($"debits/{refused}", "BICFI", "Ctry"));
        await Import(RejectedWhole(Day(2, 10), refused));

        await AssertLaterMandatesHaveTheirOwnDayAndId(late, amended);
        await AssertStalledFilesAreSettled(clerk, second, refused);
        Assert.Equal(0, await BalanceOf(amended));
    }

    [Fact]
    public async Task Credits_are_refunded_by_a_file_and_a_closing_bill_follows_its_refund()
    {
        var running = await StartAs(order => order with { Iban = Iban });
        var leaving = await StartAs(order => order with { Iban = Iban });
        await GiveCredit(leaving, 100);
        await Post($"supplies/{leaving}/end", new { LastDay = Day(1, 31) });
        await Pay(Assert.Single(await RunOn(2, 10, running)), Total + 70);
        using var clerk = await Visitor.As(Stack, "operator");

        Assert.Contains("refund-credit", (await clerk.Get($"/supplies/{running}")).Html);
        await clerk.Do("refund-credit", running, ("reason", "asked for"));
        await Post($"supplies/{running}/customer", new { Iban = NewIban });
        Assert.Equal(NewIban, Assert.Single(await ListOwed(running)).Text("iban"));
        var file = await MakeTransferFile(running, "pain.001");
        Assert.Equal($"70.00|{NewIban}", await Read($"transfers/{file}", "InstdAmt", "CdtrAcct"));
        Assert.Contains(file, (await clerk.Get("/payments")).Text);
        await Import(Statement("refund", Transfer(Day(2, 10), 70, "R", $"rif. {file}-1", "DBIT")));
        Assert.Equal(0, await BalanceOf(running));

        await AssertClosingBillIsCancelled(clerk, leaving);
    }

    private static Func<SupplyOrder, SupplyOrder> ByDebit(string iban) =>
        order => order with { Payment = Payment.DirectDebit, Iban = iban };

    private async Task AssertLaterMandatesHaveTheirOwnDayAndId(SupplyId late, SupplyId outgoing)
    {
        await Post($"supplies/{late}/customer", new { Iban });
        await Post($"supplies/{late}/changes", new { From = Day(2, 10), Payment = "direct-debit" });
        var mandate = (await Api.Get($"mandates?mandate={late.Pod}")).Items()[0].Items("mandates")[0];
        Assert.Equal(Day(2, 10).Iso(), mandate.Text("signed"));

        var incoming = new SupplyId(outgoing.Pod, Day(2, 10));
        var order = ByDebit(NewIban)(MadeUp.Order(incoming, MadeUp.Fixed)) with
        {
            Activation = Activation.ChangeOfHolder,
            Customer = "Ines Entrante",
            TaxCode = "PRVTST70A01X902R",
        };
        await Post("supplies", new { Supplies = new[] { order } });
        Assert.Equal($"{incoming}", (await Api.Get($"supplies/{incoming}/mandates")).Items("mandates")[0].Text("id"));
    }

    private async Task AssertStalledFilesAreSettled(Visitor clerk, string unanswered, string refused)
    {
        Assert.Equal([refused], await ListStalled(unanswered, refused));
        MoveTo(3, 25);
        Assert.Equal([unanswered, refused], await ListStalled(unanswered, refused));
        Assert.Contains("debits-again", (await clerk.GetWork("debit-files")).Html);

        await clerk.Do("debits-collected", unanswered, ("reason", "the portal shows it"));
        await clerk.Do("withdraw-debits", refused, ("reason", "for the next file"));

        Assert.Empty(await ListStalled(unanswered, refused));
        Assert.Contains("the portal shows it", (await clerk.Get($"/debits/{unanswered}")).Text);
    }

    /// <summary>It is cancelled once while its refund is owed, and once after that is paid.</summary>
    private async Task AssertClosingBillIsCancelled(Visitor clerk, SupplyId id)
    {
        var file = await MakeTransferFile(id, "cbi-envelope");
        var refusal = await Api.Post($"bills/{(await BillsOf(id))[0]["number"]}/cancellation", new { Reason = "x" });
        Assert.Contains("its refund is with the bank", refusal.Cause);
        await clerk.Do("withdraw-transfers", file, ("reason", "the bill is wrong"));

        await Post(
            $"supplies/{id}/items",
            new
            {
                Kind = "charge",
                Amount = 10,
                Reason = "work",
                Taxable = false,
            }
        );
        await Post($"bills/{(await BillsOf(id))[^1]["number"]}/cancellation", new { Reason = "Prova" });
        var refund = Assert.Single(await ListOwed(id));
        Assert.Equal(90 - Total, refund.Number("amount"));

        await Post($"refunds/{refund["id"]}/paid", new { Reference = "cheque" });
        await GiveCredit(id, 5);
        await Post($"bills/{(await BillsOf(id))[^1]["number"]}/cancellation", new { Reason = "Prova" });
        Assert.Equal((5, -5), (Assert.Single(await ListOwed(id)).Number("amount"), await BalanceOf(id)));
    }

    private Task<JsonNode> GiveCredit(SupplyId id, decimal amount) =>
        Post(
            $"supplies/{id}/items",
            new
            {
                Kind = "credit",
                amount,
                Reason = "goodwill",
                Taxable = false,
            }
        );

    private async Task<string> MakeDebitFile(SupplyId supply) =>
        Assert.Single((await Post("debits", new { supply, DueBy = Day(12, 31) })).Items("files")).Text("id");

    private async Task<IEnumerable<string>> ListCauses(SupplyId supply) =>
        (await Post("debits", new { supply, DueBy = Day(12, 31) }))
            .Items("left_out")
            .Select(left => left.Text("cause"));

    private async Task<List<string>> ListStalled(params string[] ids) =>
        await Api.ListAll("debits/stalled", 1)
            .Select(file => file.Text("id"))
            .Where(id => ids.Contains(id))
            .ToListAsync(Cancel);

    private async Task<List<JsonNode>> ListOwed(SupplyId id) =>
        await Api.ListAll($"refunds?paid=false&supply={id}").ToListAsync(Cancel);

    private async Task<string> MakeTransferFile(SupplyId id, string format)
    {
        var made = await Post("transfers", new { Refund = (await ListOwed(id))[0].Text("id"), format });
        return Assert.Single(made.Items("files")).Text("id");
    }

    private async Task<string> Read(string file, params string[] names)
    {
        var xml = XElement.Parse(await Client.Http.GetStringAsync($"{file}/xml", Cancel));
        var named = xml.Descendants().Where(element => names.Contains(element.Name.LocalName));
        return string.Join('|', named.Select(element => element.Value));
    }
}
