using System.Security.Cryptography;
using System.Xml.Linq;
using Billing.Cli.Api;

namespace Billing.IntegrationTests;

/// <summary>
/// Every expected figure and hash is what release 98ffacd itself gave on this data. Only one test moves the clock or
/// bills anything.
/// </summary>
public sealed class Format1UpgradeTests(Format1System system) : IClassFixture<Format1System>
{
    private const int StoredBills = 122;
    private const long StoredRatingEvents = 123;
    private const int StoredPayments = 98;
    private const decimal Paid = 11254.28m;
    private const decimal Balances = 2665.64m;
    private const int LastCounter = 107;

    /// <summary>October is estimated. The supplies on the PUN wait for October's, which does not ship.</summary>
    private static readonly (string Pod, decimal Total)[] NovemberBills =
    [
        ("IT999E00000001", 59.77m),
        ("IT999E00000002", 51.03m),
        ("IT999E00000003", 150.46m),
        ("IT999E00000014", 58.27m),
        ("IT999E00000016", 54.97m),
        ("IT999E00000019", 65.00m),
        ("IT999E00000023", 75.93m),
        ("IT999E00000024", 57.41m),
        ("IT999E00000025", 32.72m),
        ("IT999E00000027", 65.00m),
        ("IT999E00000040", 65.34m),
    ];

    private ApiClient Api => system.Api;

    [Fact]
    public Task It_gets_the_same_schema_as_a_new_database() => Schema.AssertAsDescribed(system.Running, isNew: false);

    [Fact]
    public async Task It_verifies_shows_its_customers_bills_nothing_again_and_then_bills_the_next_month_as_it_did()
    {
        await Audit.AssertClean(Api);
        await MigratedCustomers.AssertShown(Api);
        await AssertItsMandatesAreAsTheBankHasThem();
        await AssertItsBankFilesDoNotCountAgain();
        await AssertARunTodayChangesNothing();
        await AssertItsProposalHasANewNotice();
        await AssertNovemberIsBilled();
        await AssertAConguaglioOfTheReleaseIsSummarised();
        await Audit.AssertClean(Api);
    }

    [Fact]
    public async Task The_rates_that_it_lacked_are_in_force_and_nothing_waits_to_be_confirmed_for_them()
    {
        var pending = await Api.ListAll("rates/proposals?pending=true").ToListAsync(Cancel);

        Assert.Single((await Api.Get("rates?component=CDISPD&on=2026-06-01")).Items());
        Assert.DoesNotContain(pending, proposal =>
            proposal.Text("file_name").EndsWith("more-rates.csv", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("bills/2026-000101/pdf", "6377323ff4a723577df7513abd8c18e60d356896318ea594bf3dafefc3e53013")]
    [InlineData(
        "documents/2026-000000047-formal-notice/pdf",
        "4d4423236293bf6e2d244b40348eddf3df45c4cc1ec9a10dbb746007bb434c64"
    )]
    [InlineData("bills/2026-000082/xml", "177890806fb7552b3b0d0b6be886e0b64f7e570d5c2f2fd582b5600a306723c1")]
    [InlineData("bills/2026-000106/xml", "7243ed79b0f0826228b26c3402756973b8079e6bb035382cebf37229931cc62a")]
    [InlineData("debits/DD-20260918-000015/xml", "a3444ace6bdf682c53d960606fd82f69b4b3271688bd42fd756965d62aa860de")]
    public async Task A_stored_document_comes_back_with_the_same_bytes(string path, string sha256)
    {
        using var client = new Client(system.Running.Address, system.Running.ApiKey);

        var bytes = await client.Http.GetByteArrayAsync(path, Cancel);

        Assert.Equal(sha256, Convert.ToHexStringLower(SHA256.HashData(bytes)));
    }

    [Fact]
    public async Task A_choice_that_the_release_took_is_recognised_by_its_key()
    {
        const string Choices = "supplies/IT999E00000024-20261001/plan/choices";
        var payout = new { Choice = "payout" };

        var repeated = await Api.Post(Choices, payout, key: "made-up-choice");
        var another = await Api.Post(Choices, payout, key: "another-key");

        Assert.True(repeated.Accepted, repeated.Cause);
        Assert.EndsWith("the choice is payout already", another.Cause);
    }

    [Fact]
    public async Task Its_files_are_all_examined_and_none_was_misread()
    {
        await Until(async () =>
            await Api.ListAll("files")
                .AllAsync(file => file.Number("edition") > 1 || file["examined_by"] is not null, Cancel)
        );

        var misread = await Api.ListAll("files?misread=true").ToListAsync(Cancel);
        Assert.Empty(misread.Select(file => $"{file["name"]}: {file["misreadings"]}"));
    }

    [Fact]
    public async Task A_user_signs_in_with_the_same_password()
    {
        using var clerk = new Visitor(system.Running.Address);

        var answer = await clerk.SignIn("made-up-clerk", "a made-up password");

        Assert.Equal("/", answer.Location);
    }

    /// <summary>Each debit in the release's files has a mandate of the same id, day and IBAN now.</summary>
    private async Task AssertItsMandatesAreAsTheBankHasThem()
    {
        using var client = new Client(system.Running.Address, system.Running.ApiKey);
        HashSet<string> sent = [];
        await foreach (var file in Api.ListAll("debits"))
        {
            var xml = XElement.Parse(await client.Http.GetStringAsync($"debits/{file["id"]}/xml", Cancel));
            var schema = xml.Name.Namespace;
            string[] names = ["MndtId", "DtOfSgntr", "IBAN"];
            sent.UnionWith(
                xml.Descendants(schema + "DrctDbtTxInf")
                    .Select(debit =>
                        string.Join(' ', names.Select(name => debit.Descendants(schema + name).Single().Value))
                    )
            );
        }

        Assert.NotEmpty(sent);
        foreach (var debited in sent)
        {
            var supply = Assert.Single((await Api.Get($"mandates?mandate={debited.Split(' ')[0]}")).Items());
            var mandate = Assert.Single(supply.Items("mandates"));
            Assert.Equal(debited, $"{mandate["id"]} {mandate["signed"]} {mandate["iban"]}");
            Assert.False(mandate.Flag("amending"));
        }
    }

    /// <summary>Each statement is sent again as a new file. The sums are those of the fixture's own records.</summary>
    private async Task AssertItsBankFilesDoNotCountAgain()
    {
        await using var database = new Database(system.Running);
        using var client = new Client(system.Running.Address, system.Running.ApiKey);
        var statements = await Api.ListAll("files").Where(file => file.Text("kind") == "bank-file").ToListAsync(Cancel);
        var movements = await Api.ListAll("movements").ToListAsync(Cancel);
        Assert.Equal(
            (StoredPayments, Paid),
            (movements.Count, movements.Sum(movement => movement.Number("allocated")))
        );
        Assert.Equal(Balances, await SumBalances());

        foreach (var file in statements)
        {
            var content = await client.Http.GetStringAsync($"files/{file["id"]}/original", Cancel);
            (await client.Upload(new TestFile(file.Text("name"), $"{content}\n"))).OrThrow();
        }

        Assert.NotEmpty(statements);
        Assert.Equal(Balances, await SumBalances());
        Assert.Equal((long)StoredPayments, await database.Run("select count(*) from invoicing.mt_doc_payment"));
        Assert.Empty((await Api.Get("payments?unmatched=true")).Items());
    }

    private async Task<decimal> SumBalances()
    {
        var sum = 0m;
        await foreach (var supply in Api.ListAll("bills").Select(bill => bill.Text("supply")).Distinct())
        {
            sum += (await Api.Get($"supplies/{supply}/statement")).Number("balance");
        }

        return sum;
    }

    private async Task AssertARunTodayChangesNothing()
    {
        var run = await Api.RunBilling("all");
        await Api.Settle();

        await using var database = new Database(system.Running);
        Assert.Equal((0, 3), (run.Number("issued"), run.Number("held")));
        Assert.Equal(StoredBills, await Api.ListAll("bills").CountAsync(Cancel));
        Assert.Equal(StoredRatingEvents, await database.Run("select count(*) from rating.mt_events"));
    }

    /// <summary>The release proposed a suspension on a notice that had no receipt.</summary>
    private async Task AssertItsProposalHasANewNotice()
    {
        var debt = await Api.Get("debts/2026-000047");
        var arrears = await Api.Get($"supplies/{debt["supply"]}/arrears");

        Assert.Empty((await Api.Get("debts?stage=suspension-proposed")).Items());
        Assert.Equal("formal-notice", debt.Text("stage"));
        Assert.Contains("2026-000047", Assert.Single(arrears.Items("notices")).Texts("bills"));
    }

    /// <summary>The release billed two of its six parts.</summary>
    private async Task AssertAConguaglioOfTheReleaseIsSummarised()
    {
        var november = await Api.ListAll("bills").LastAsync(bill => bill.Text("pod") == "IT999E00000003", Cancel);
        var summary = november.Field("plan").Field("summary");

        string[] figures = ["cost", "paid", "brought_forward", "billed_before", "on_this_bill", "still_to_bill"];
        Assert.Equal([1112.73m, 780, 0, 110.92m, 55.46m, 166.35m], figures.Select(figure => summary.Number(figure)));
    }

    private async Task AssertNovemberIsBilled()
    {
        system.Clock.MoveTo(new LocalDate(2026, 11, 10));
        await Api.RunBilling("all");

        var bills = await Api.ListAll("bills").Skip(StoredBills).ToListAsync(Cancel);
        var nextNumbers = Enumerable
            .Range(LastCounter + 1, NovemberBills.Length)
            .Select(counter => $"2026-{counter:D6}");
        Assert.Equal(NovemberBills, bills.Select(bill => (bill.Text("pod"), bill.Number("total"))).Order());
        Assert.Equal(nextNumbers, bills.Select(bill => bill.Text("number")));
    }
}
