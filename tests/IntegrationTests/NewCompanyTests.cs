using Billing.Cli.Api;
using Billing.ServiceDefaults.Companies;
using Billing.ServiceDefaults.Hosting;
using Billing.Stack;
using Billing.UnitTests.Documents;

namespace Billing.IntegrationTests;

/// <summary>An installation that starts with no company at all. It is one test, since it takes a whole stack.</summary>
public sealed class NewCompanyTests : IAsyncLifetime
{
    private const string Vat = "99990081004";
    private const string WrongVat = "01234567897";
    private const string First = "2028-004711-EE";
    private const string Password = "made-up-smtp-password";

    private readonly ScratchFolder _data = new();
    private readonly Mailbox _mailbox = new();
    private readonly SupplyId _supply = SupplyId.Parse("IT999E00000001-20280101");
    private RunningStack _stack = null!;
    private ApiClient _api = null!;

    private string ClockFile => Path.Combine(_data.Path, "today");

    public async ValueTask InitializeAsync()
    {
        MoveTo(2, 1);
        var settings = new Dictionary<string, string> { ["Documents:Automatic"] = "false" };
        var options = new StackOptions(_data.Path)
        {
            ClockFile = ClockFile,
            OwnServers = true,
            Settings = settings,
        };
        _stack = await RunningStack.Start(options, Cancel);
        _api = new ApiClient(_stack, Cancel);
    }

    public async ValueTask DisposeAsync()
    {
        using (_data)
        using (_api)
        await using (_mailbox)
        {
            await (_stack?.DisposeAsync() ?? default);
        }
    }

    [Fact]
    public async Task An_empty_system_issues_nothing_until_the_company_is_set_and_then_a_bill_with_the_chosen_number()
    {
        await FindTheFirstBillHeld();
        await Post(
            "company/numbering",
            new
            {
                Series = "ee",
                Next = 4711,
                Reason = "follows on from the old system",
            }
        );
        await SetTheCompany();

        await Until(async () => (await _api.Get("bills")).Items().Count > 0);

        var bill = Assert.Single((await _api.Get("bills")).Items());
        Assert.Equal((First, MadeUp.TotalOf100Kwh), (bill.Text("number"), bill.Number("total")));
        Assert.Empty((await _api.Get("holds")).Items());
        await AssertTheBillKeepsTheCompanyOfItsIssue();
        await AssertOtherServicesFollow();
        await AssertMailLeavesOnceItsServerIsSet();
        await AssertATransferPaysIt();
        await AssertAWrongVatNumberCanBePutRight();
        await AssertTheConsoleShowsAndChangesIt();
        await _api.Settle();
        await Audit.Of(_api, status: 0);
    }

    private async Task FindTheFirstBillHeld()
    {
        await Upload(MadeUp.Offers[0]);
        var rates = await Upload(MadeUp.HouseholdRates);
        await Post($"rates/proposals/{rates["id"]}/confirm", new { AcceptFar = true });
        await Upload(MadeUp.Supplies(MadeUp.Supply(_supply)));
        var flow = await Upload(MadeUp.FirstMonth(100, _supply));
        Assert.Contains(flow.Texts("notes"), note => note.Contains("without checking whom it is for"));

        MoveTo(2, 10);
        await _api.RunBilling("all");

        Assert.Empty((await _api.Get("bills")).Items());
        Assert.Equal([CompanyValues.NotSet], Assert.Single((await _api.Get("holds")).Items()).Texts("waits_for"));
        Assert.Contains((await _api.Get("company")).Texts("warnings"), warning => warning.Contains("distributor 999"));
        using var client = new Client(_stack.Address, _stack.ApiKey);
        Assert.Equal(CompanyValues.NotSet, (await client.Get($"offers/{MadeUp.Fixed}/sheet/pdf")).Cause);
        Assert.Equal(CompanyValues.NotSet, (await client.Post("print-batches", "{}")).Cause);
        Assert.Equal(CompanyValues.NotSet, (await client.Post("debits", "{}")).Cause);
    }

    private async Task SetTheCompany()
    {
        var company = await Post(
            "company",
            new
            {
                Name = "Prova Luce S.r.l.",
                VatNumber = $"it {Vat}",
                TaxCode = Vat,
                Address = "Via del Collaudo 7",
                Postcode = "47121",
                City = "Forlì",
                Province = "fc",
                Phone = "800 000 001",
                Email = "clienti@example.com",
                DetailUrl = "https://example.com/bollette/{number}",
                Iban = MadeUpBank.Iban.ToLowerInvariant(),
                Colour = "#1B5E20",
                SdiChannel = "none",
                MadeUp.Logo,
                FaultsNumbers = new[] { new { Distributor = "999", Phone = "800 000 999" } },
            }
        );

        Assert.Empty(company.Texts("missing"));
        Assert.Empty(company.Texts("warnings"));
    }

    private async Task AssertTheBillKeepsTheCompanyOfItsIssue()
    {
        Assert.Equal("make", Assert.Single((await _api.Get("documents")).Items()).Text("next"));
        await Post("company", new { Name = "Altro Nome S.p.A.", Reason = "renamed" });

        var pdf = await ReadPdf($"bills/{First}/pdf");
        var xml = await Download($"bills/{First}/xml");

        string[] shown =
        [
            "Prova Luce S.r.l.",
            $"P. IVA {Vat}",
            "47121 Forlì (FC)",
            First,
            "800 000 999",
            MadeUpBank.Iban,
        ];
        Assert.All(shown, text => Assert.Contains(text, pdf));
        Assert.Equal($"IT{Vat}_00001.xml", Path.GetFileName(xml));
        string[] written = [$"<Numero>{First}<", "<Denominazione>Prova Luce S.r.l.<", $"<CodiceFiscale>{Vat}<"];
        Assert.All(written, text => Assert.Contains(text, File.ReadAllText(xml)));
    }

    private async Task AssertOtherServicesFollow()
    {
        Assert.Contains("Altro Nome S.p.A.", await ReadPdf($"offers/{MadeUp.Fixed}/sheet/pdf"));

        var foreign = await Upload(MadeUp.Flow("PNO", new LocalDate(2028, 2, 9), [], WrongVat));

        Assert.Contains("for another user", Assert.Single(foreign.Items("problems")).Text("cause"));
    }

    private async Task AssertMailLeavesOnceItsServerIsSet()
    {
        await Post(
            "company",
            new
            {
                MailHost = "127.0.0.1",
                MailPort = _mailbox.Port,
                MailSecurity = "none",
                MailFrom = "bollette@example.com",
                MailPassword = Password,
            }
        );
        await Post("company/mail/test", new { To = "ufficio@example.com" });
        var refused = await _api.Post("company/mail/test", new { To = "unknown@example.com" });

        Assert.Equal("Messaggio di prova", Assert.Single(_mailbox.To("ufficio@example.com")).Message.Subject);
        Assert.Contains("the mail server refused it", refused.Cause);
        await Until(() => _mailbox.To("a@example.com").Count > 0);
        foreach (var path in new[] { "company", "company/history", "audit" })
        {
            Assert.DoesNotContain(Password, (await _api.Get(path)).ToJsonString());
        }
    }

    private async Task AssertATransferPaysIt()
    {
        var transfer = MadeUpBank.Transfer(
            new LocalDate(2028, 2, 10),
            MadeUp.TotalOf100Kwh,
            "made-up",
            $"Bolletta {First}"
        );

        await Upload(MadeUpBank.Statement("made-up", transfer));

        Assert.Equal(0, (await _api.Get($"supplies/{_supply}/statement")).Number("balance"));
    }

    private async Task AssertAWrongVatNumberCanBePutRight()
    {
        const string Second = "2028-005000-EE";
        await Post("company/numbering", new { Next = 5000, Reason = "the old system went on for a week" });
        await Post("company", new { VatNumber = WrongVat, Reason = "a slip" });
        MoveTo(3, 10);
        await _api.RunBilling("all");
        Assert.Equal($"IT{WrongVat}_00002.xml", Path.GetFileName(await Download($"bills/{Second}/xml")));

        await Post("company", new { VatNumber = Vat, Reason = "put right" });

        Assert.Equal($"IT{Vat}_00003.xml", (await Post($"bills/{Second}/resend", new { })).Text("id"));
    }

    private async Task AssertTheConsoleShowsAndChangesIt()
    {
        var name = await Visitor.NewUser(_api, "administrator");
        using var visitor = new Visitor(_stack.Address);
        await visitor.SignIn(name, Visitor.Password);

        await visitor.Do("company-contacts", id: null, ("phone", "800 000 002"), ("reason", "a new line"));
        await visitor.Do("company-no-logo", id: null, ("reason", "a new one is coming"));
        await visitor.SubmitFile("/actions/company-logo", "logo", Convert.FromBase64String(MadeUp.Logo));

        var page = await visitor.Get("/company");
        string[] shown = ["800 000 001 → 800 000 002", "a new line", "2028-005001-EE", "Remove the logo"];
        Assert.All(shown, text => Assert.Contains(text, page.Text));
        Assert.Contains("company-identity?name=Altro", page.Html);
        Assert.Contains("bills have no QR code", (await visitor.Get("/")).Text);

        var key = await Post("keys", new { Name = "clerk", Role = "operator" });
        using var clerk = new Client(_stack.Address, key.Text("key"));
        Assert.Equal(HttpStatusCode.Forbidden, (await clerk.Post("company", "{}")).Status);
    }

    private void MoveTo(int month, int day) => new FileClock(ClockFile).MoveTo(new LocalDate(2028, month, day));

    private async Task<JsonNode> Post(string path, object body)
    {
        var answer = (await _api.Post(path, body)).OrThrow();
        await _api.Settle();
        return answer;
    }

    private async Task<JsonNode> Upload(TestFile file)
    {
        var answer = await _api.Upload(file.Name, () => new MemoryStream(file.Content));
        await _api.Settle();
        return answer.Body.Items("files")[0];
    }

    /// <returns>The file's path. It stays beside the tests, for whoever wants to look at it.</returns>
    private async Task<string> Download(string path)
    {
        var folder = Directory.CreateDirectory(Path.Combine(AppContext.BaseDirectory, "new-company")).FullName;
        return Path.Combine(folder, await _api.Download(path, folder));
    }

    private async Task<string> ReadPdf(string path)
    {
        var pdf = await File.ReadAllBytesAsync(await Download(path), Cancel);
        return string.Join(' ', Printed.Pages(pdf));
    }
}
