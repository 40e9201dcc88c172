using System.IO.Compression;
using MimeKit;
using static Billing.IntegrationTests.Support.MadeUpBank;

namespace Billing.IntegrationTests;

public sealed class DocumentTests(SharedSystem shared) : StackTest(shared)
{
    private const string Odd = "=Ștefan \"σ\" <x@example.com>, Bcc: y@example.com";

    [Fact]
    public async Task A_bill_is_mailed_once_as_it_is_stored_and_what_cannot_be_mailed_is_printed()
    {
        var mailed = await StartAs(order => order with { Customer = Odd, Email = "busy@example.com" });
        SupplyId[] printed =
        [
            await StartAs(order => order with { Email = "unknown@example.com" }),
            await StartAs(order => order with { Delivery = Delivery.Paper }),
            await StartAs(order => order with { Email = "full@example.com" }),
        ];
        var number = Assert.Single(await RunOn(2, 10, mailed)).Text("number");

        await Until(async () => (await DocumentOf(mailed))["sent"] is not null);
        var mail = Assert.Single(Shared.Mailbox.To("busy@example.com"));
        Assert.Equal((1, Odd), (mail.Recipients.Count, Assert.Single(mail.Message.To).Name));
        using var attached = new MemoryStream();
        await ((MimePart)Assert.Single(mail.Message.Attachments)).Content!.DecodeToAsync(attached, Cancel);
        await Post($"supplies/{mailed}/customer", new { Name = "Another Name" });
        Assert.Equal(attached.ToArray(), await Client.Http.GetByteArrayAsync($"bills/{number}/pdf", Cancel));

        await Assert.AllAsync(printed, id => Until(async () => (await DocumentOf(id))["next"]?.ToString() == "print"));
        Assert.Contains("550", (await DocumentOf(printed[0])).Text("mail_refusal"));
        var batch = await Post("print-batches", new { });
        using var zip = new ZipArchive(
            new MemoryStream(await Client.Http.GetByteArrayAsync($"print-batches/{batch["id"]}/zip", Cancel))
        );
        await Assert.AllAsync(printed, async id => Assert.NotNull(zip.GetEntry($"{(await DocumentOf(id))["id"]}.pdf")));
        Assert.Equal(batch.Text("id"), (await DocumentOf(printed[1])).Field("sent").Text("batch"));
    }

    [Fact]
    public async Task A_rejected_e_invoice_goes_again_with_the_same_number_under_a_new_name()
    {
        var id = await Start(100);
        var number = Assert.Single(await RunOn(2, 10, id)).Text("number");
        var first = await Outbound(1);
        Assert.Equal(HttpStatusCode.UnprocessableEntity, (await Api.Post($"bills/{number}/resend", new { })).Status);

        Assert.Contains(
            "00306",
            Assert.Single((await Import(Receipt("RicevutaScarto", first.Name, Day(2, 10)))).Texts("notes"))
        );
        await Post($"supplies/{id}/customer", new { Name = "Nome Corretto" });
        await Post($"bills/{number}/resend", new { });
        var second = await Outbound(2);
        await Import(Receipt("RicevutaImpossibilitaRecapito", second.Name, Day(2, 10)));

        Assert.NotEqual(first.Name, second.Name);
        Assert.All([first.Xml, second.Xml], xml => Assert.Contains($"<Numero>{number}</Numero>", xml));
        Assert.Equal((false, true), (first.Xml.Contains("Corretto"), second.Xml.Contains("Corretto")));
        Assert.Equal(
            ["replaced", "issued"],
            (await Api.Get($"e-invoices?bill={number}")).Items().Select(file => file.Text("state"))
        );
        Assert.Contains(
            "not one of this system's files",
            (await Client.Upload(Receipt("RicevutaConsegna", "IT01234567897_ZZZZZ.xml", Day(2, 10))))
                .Body.ToJsonString()
                .Replace("\\u0027", "'")
        );

        async Task<(string Name, string Xml)> Outbound(int count)
        {
            List<JsonNode> files = [];
            await Until(async () =>
                (files = (await Api.Get($"e-invoices?bill={number}")).Items()).Count(file => file["sent"] is not null)
                == count
            );
            return (
                files[^1].Text("id"),
                await File.ReadAllTextAsync(Path.Combine(Stack.DataFolder, "outbound", files[^1].Text("id")), Cancel)
            );
        }
    }

    [Fact]
    public async Task A_document_that_SdI_would_reject_is_held_with_its_cause_and_takes_no_number()
    {
        SupplyId[] ids = [await Start(100), await StartAs(order => order with { Customer = "電気" }), await Start(100)];

        Assert.Empty(await RunOn(2, 10, ids[1]));
        Assert.Contains("SdI would reject it", Assert.Single((await HoldOf(ids[1]))!.Texts("waits_for")));
        await Post($"supplies/{ids[1]}/customer", new { Name = "Denki" });
        await RunOn(2, 11, ids[1], "held");

        await AssertBilledOnce(ids);
    }

    [Fact]
    public async Task A_wrong_bill_is_taken_back_by_credit_note_and_issued_anew_and_the_books_agree_with_the_bills()
    {
        var id = await StartAs(order => order with { Customer = Odd }, kwh: 200);
        var wrong = Assert.Single(await RunOn(2, 10, id));
        await Pay(wrong, 30);
        MoveTo(2, 12);
        await Import(MadeUp.Flow("PNO", Day(2, 12), [MadeUp.Reading(id.Pod, Day(1, 31), 100)]));

        var path = $"bills/{wrong["number"]}/cancellation";
        var done = await Post(path, new { Reason = "the reading was wrong" });

        var (note, anew) = (done.Field("credit_note"), done.Field("bill"));
        Assert.Equal(
            (-wrong.Number("total"), MadeUp.TotalOf100Kwh, MadeUp.TotalOf100Kwh - 30),
            (note.Number("total"), anew.Number("total"), await BalanceOf(id))
        );
        Assert.Equal(MadeUp.TotalOf100Kwh - 30, (await Api.Get($"debts/{anew["number"]}")).Number("open"));
        Assert.Equal("it is cancelled already", (await Api.Post(path, new { Reason = "again" })).Cause);
        Assert.Matches(
            $"(?s)<TipoDocumento>TD04<.*<IdDocumento>{wrong["number"]}<",
            await Client.Http.GetStringAsync($"bills/{note["number"]}/xml", Cancel)
        );
        Assert.StartsWith("%PDF", await Client.Http.GetStringAsync($"bills/{note["number"]}/pdf", Cancel));
        Assert.All(await BillsOf(id), bill =>
            Assert.Equal(bill.Number("total"), bill.Items("lines").Sum(line => line.Number("amount")))
        );

        var february = Day(2, 1).ToYearMonth().Iso();
        var bills = await Api.ListAll("bills")
            .Where(bill => bill.Text("issued").StartsWith(february, StringComparison.Ordinal))
            .ToListAsync(Cancel);
        var register = await Book($"vat/{february}");
        Assert.Equal(
            bills.Sum(bill => bill.Number("total") + bill.Number("canone")),
            register.Sum(row => Amount(row["total"]))
        );
        Assert.Equal(bills.Sum(bill => bill.Number("vat")), register.Sum(row => Amount(row["vat"])));
        Assert.Equal($"'{Odd}", register.First(row => row["pod"] == $"{id.Pod}")["customer"]);
        Assert.Equal(
            100,
            (await Book($"excise/{february}")).Where(row => row["pod"] == $"{id.Pod}").Sum(row => Amount(row["kwh"]))
        );
        Assert.Equal(
            MadeUp.TotalOf100Kwh - 30,
            Amount((await Book($"aged-debt/{february}")).Single(row => row["pod"] == $"{id.Pod}")["not_due"])
        );

        using var workbook = new MemoryStream(
            await Client.Http.GetByteArrayAsync($"books/vat/{february}?format=xlsx", Cancel)
        );
        var cells = MiniExcelLibs
            .MiniExcel.Query(workbook, useHeaderRow: true)
            .Cast<IDictionary<string, object>>()
            .First(row => $"{row["pod"]}" == $"{id.Pod}");
        Assert.Equal((Odd, (double)wrong.Number("total")), (cells["customer"], cells["total"]));

        Assert.Equal(0, Assert.Single(await RunOn(3, 10, id)).Number("recalculations"));

        static decimal Amount(string text) => decimal.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
    }

    [Fact]
    public async Task A_notice_of_new_terms_is_a_document_of_its_own_and_its_sending_is_recorded()
    {
        var id = await StartAs(order => order with { Email = "terms@example.com" });

        await Post("notices", new { Supplies = new[] { id }, Offer = MadeUp.Indexed });
        await Post($"supplies/{id}/customer", new { City = "Cesena" });

        await Until(async () => (await DocumentOf(id))["sent"] is not null);
        Assert.Equal("new-terms", (await DocumentOf(id)).Text("kind"));
        Assert.Equal(
            "Nuove condizioni economiche della fornitura",
            Assert.Single(Shared.Mailbox.To("terms@example.com")).Message.Subject
        );
    }

    private async Task<JsonNode> DocumentOf(SupplyId id) =>
        Assert.Single((await Api.Get($"documents?supply={id}")).Items());

    private async Task<List<Dictionary<string, string>>> Book(string path)
    {
        using var csv = new CsvHelper.CsvReader(
            new StreamReader(await Client.Http.GetStreamAsync($"books/{path}", Cancel)),
            System.Globalization.CultureInfo.InvariantCulture
        );
        return
        [
            .. csv.GetRecords<dynamic>()
                .Cast<IDictionary<string, object>>()
                .Select(row => row.ToDictionary(cell => cell.Key, cell => (string)cell.Value)),
        ];
    }
}
