using System.Text.Json;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Documents.EInvoices;
using static Billing.IntegrationTests.Support.MadeUpBank;

namespace Billing.IntegrationTests;

public sealed class CancellationTests(SharedSystem shared) : StackTest(shared)
{
    private const string Rejection = "RicevutaScarto";
    private const string Acceptance = "RicevutaConsegna";

    [Fact]
    public async Task Whenever_its_answers_come_SdI_ends_up_with_what_the_books_say()
    {
        var ids = await StartMany(4);
        await Import(MadeUp.FirstMonth(100, [.. ids]));
        await RunOn(2, 10, ids[0]);

        var rejected = await FirstBillOf(ids[0]);
        await Answer(rejected, Rejection);
        var (withheld, anew) = await CancelBill(rejected);
        Assert.Equal(["cancelled", "withheld"], await StatesOf(rejected, withheld));
        Assert.DoesNotContain("DatiFattureCollegate", await Client.Http.GetStringAsync($"bills/{anew}/xml", Cancel));
        Assert.StartsWith("the bill is cancelled", (await Api.Post($"bills/{rejected}/resend", new { })).Cause);
        await Answer(anew, Acceptance);

        var rejectedLater = await FirstBillOf(ids[1]);
        var (withheldLater, _) = await CancelBill(rejectedLater);
        Assert.Equal(["deferred"], await StatesOf(withheldLater));
        await Answer(rejectedLater, Rejection);
        Assert.Equal(["cancelled", "withheld"], await StatesOf(rejectedLater, withheldLater));

        var resent = await FirstBillOf(ids[2]);
        await Answer(resent, Rejection);
        await Post($"supplies/{ids[2]}/customer", new { Name = "Nome Corretto" });
        await Post($"bills/{resent}/resend", new { });
        var (sentOnceAccepted, _) = await CancelBill(resent);
        Assert.Equal(["deferred"], await StatesOf(sentOnceAccepted));
        await Answer(resent, Acceptance);
        await Answer(sentOnceAccepted, Rejection);
        await Post($"bills/{sentOnceAccepted}/resend?unchanged=true", new { });
        await Answer(sentOnceAccepted, Acceptance);
        Assert.Equal(["issued", "issued"], await StatesOf(resent, sentOnceAccepted));

        // The office lets a credit note go, and was wrong: now the bill must reach SdI too.
        var unanswered = await FirstBillOf(ids[3]);
        var (released, _) = await CancelBill(unanswered);
        var file = (await LatestFileOf(released)).Text("id");
        using var visitor = await Visitor.As(Stack, "operator");
        Assert.Contains("Send without the receipt", (await visitor.Get($"/bills/{released}")).Text);
        await visitor.Do("release-credit-note", file, ("reason", "the portal shows it as accepted"));
        await Answer(released, Acceptance);
        await Answer(unanswered, Rejection);
        await Post($"bills/{unanswered}/resend?unchanged=true", new { });

        var book = await Client.Http.GetStringAsync($"books/vat/{January.PlusMonths(1).Iso()}", Cancel);
        Assert.All<(string Number, string State)>(
            [(rejected, "cancelled"), (withheld, "withheld"), (anew, "issued")],
            row => Assert.Matches($"(?m)^{row.Number},.*,{row.State}\r?$", book)
        );
        Assert.Null((await LatestFileOf(withheld))["sent"]);
        await AssertMigrationWithholds(rejected, withheld);
    }

    [Fact]
    public async Task A_new_bill_takes_in_a_credit_just_entered_and_a_late_end_leaves_the_indemnity_to_the_office()
    {
        var id = await Start(100);
        await Post(
            $"supplies/{id}/items",
            new
            {
                Kind = "charge",
                Amount = 250,
                Reason = "Spese",
                Taxable = false,
            }
        );
        var wrong = Assert.Single(await RunOn(2, 10, id));

        // Nothing waits for the item's message here but the cancellation itself.
        var credit = new
        {
            Kind = "credit",
            Amount = 225,
            Reason = "Storno parziale",
            Taxable = false,
        };
        (await Api.Post($"supplies/{id}/items", credit)).OrThrow();
        var cancelled = await Post($"bills/{wrong["number"]}/cancellation", new { Reason = "Importo errato" });
        Assert.Equal(MadeUp.TotalOf100Kwh + 25, cancelled.Field("bill").Number("due"));

        MoveTo(3, 20);
        await Post($"supplies/{id}/end", new { LastDay = Day(1, 31) });
        Assert.Equal(0, Assert.Single(await RunOn(3, 21, id)).Number("total"));
        using var visitor = await Visitor.As(Stack, "operator");
        Assert.Contains("too late for that bill to be on time", (await visitor.GetWork("indemnities")).Text);
        await visitor.Do("one-off-confirmation", id, ("item", "late-closing"), ("reason", "our own delay"));
        Assert.Equal(-4, Assert.Single(await RunOn(3, 22, id)).Number("total"));

        await Post($"supplies/{id}/one-offs/take-back", new { Item = "late-closing", Reason = "Ritardo del cliente" });
        Assert.Equal(4, Assert.Single(await RunOn(3, 23, id)).Number("total"));
        var oneOffs = (await Api.Get($"supplies/{id}/one-offs")).Items("one_offs");
        Assert.Equal(["billed", "billed", "taken-back"], oneOffs.Select(item => item.Text("state")));
        Assert.Contains("not owed: Ritardo del cliente", (await visitor.Get($"/supplies/{id}")).Text);
        Assert.Equal(MadeUp.TotalOf100Kwh + 25, await BalanceOf(id));
    }

    /// <summary>Stores the two documents as a release without holds left them, with the credit note yet to leave.</summary>
    private async Task AssertMigrationWithholds(string rejected, string creditNote)
    {
        await using var schema = await ScratchSchema.Create(Stack.Running, Stack.Clock, options =>
        {
            BillsModule.Register(options);
            DocumentsModule.Register(options);
        });
        foreach (var number in new[] { rejected, creditNote })
        {
            var bill = (await Api.Get($"bills/{number}")).Deserialize<Bill>(BillingJson.Options)!;
            var file = (await LatestFileOf(number)).Deserialize<EInvoice>(BillingJson.Options)!;
            await schema.Store.InTransaction(work =>
            {
                work.Insert(bill);
                work.Insert(file with { Hold = null });
                return Task.CompletedTask;
            });
        }

        await schema.Store.Migrate(DocumentsModule.WithholdCreditNotes);

        await using var session = schema.Store.OpenReadSession();
        var files = await EInvoiceQueries.LoadByBill(session, [rejected, creditNote]);
        Assert.Equal(("cancelled", "withheld"), (files[rejected].Single().State, files[creditNote].Single().State));
    }

    private async Task<string> FirstBillOf(SupplyId id) => (await BillsOf(id))[0].Text("number");

    private async Task<(string CreditNote, string Anew)> CancelBill(string number)
    {
        var issued = await Post($"bills/{number}/cancellation", new { Reason = "Dati errati" });
        return (issued.Field("credit_note").Text("number"), issued.Field("bill").Text("number"));
    }

    /// <summary>Asking for the XML has it produced.</summary>
    private async Task<JsonNode> LatestFileOf(string number)
    {
        await Client.Http.GetStringAsync($"bills/{number}/xml", Cancel);
        return (await Api.Get($"e-invoices?bill={number}")).Items()[^1];
    }

    private async Task<string[]> StatesOf(params string[] numbers) =>
        await Task.WhenAll(numbers.Select(async number => (await LatestFileOf(number)).Text("state")));

    private async Task Answer(string number, string receipt) =>
        await Import(Receipt(receipt, (await LatestFileOf(number)).Text("id"), Day(2, 10)));
}
