using Billing.Cli.Api;

namespace Billing.IntegrationTests;

/// <summary>The steps follow one another on one database, so they are one test.</summary>
public sealed class MisreadFileTests(MisreadSystem system) : IClassFixture<MisreadSystem>
{
    private const string DailyFlow = "01234567897_12345678903_202601_PDO2G_20260114060000_1DP0001_R.xml";
    private const string OtherWorkFlow = "01234567897_12345678903_202601_SM2G_20260116060000_1DP0001_R.xml";
    private const string SoundFlow = "01234567897_12345678903_202603_SNF_20260320060000_1DP0001_R.xml";

    /// <summary>A flow made it resident from February, and March's extract undid that.</summary>
    private const string Household = "IT999E00000002-20260101";

    /// <summary>March's extract made it hourly, with no written notice.</summary>
    private const string Business = "IT999E00000003-20260101";

    private static readonly (string Name, string Reason)[] Misread =
    [
        (DailyFlow, "dated at the month's end"),
        (OtherWorkFlow, "it was refused, and can now be read"),
        ("RCU_202603.csv", "its rows were taken as dated changes"),
        ("RCU_202604.csv", "it was refused, and can now be read"),
        ("two-italian-headers.csv", "exists with another canone, takeover"),
        ("balance-1.250.csv", "could be 1.25 or 1250"),
        ("italian-headers.csv", "it was refused, and can now be read"),
        ("rates-percent.csv", "some of its rows were refused, and can now be read"),
    ];

    private Dictionary<string, string> _ids = [];

    private ApiClient Api => system.Api;

    [Fact]
    public async Task Misread_files_are_listed_and_are_read_again_only_on_the_offices_word()
    {
        using var clerk = new Visitor(system.Running.Address);
        await clerk.SignIn(await Visitor.NewUser(Api, "operator"), Visitor.Password);
        await Schema.AssertAsDescribed(system.Running, isNew: false);

        await AssertTheyAreListedWithWhy(clerk);
        await AssertNothingIsReadAgainUnasked();
        await AssertOneIsReadAgain(clerk);
        await AssertOneIsLeftAsItWasRead(clerk);
        await AssertTheRestAreReadAgain();
        await AssertTheOfficeSettlesTheHourlyPrices(clerk);

        await Api.Settle();
        await Audit.Of(Api, status: 0);
    }

    private async Task AssertTheyAreListedWithWhy(Visitor clerk)
    {
        await Until(async () => (await List("files")).TrueForAll(IsExamined));
        _ids = (await List("files"))
            .Where(file => !file.Flag("shipped"))
            .ToDictionary(file => file.Text("name"), file => file.Text("id"));

        var listed = (await List("files?misread=true")).ToDictionary(file => file.Text("name"));
        Assert.Equal(Misread.Select(file => file.Name).Order(), listed.Keys.Order());
        Assert.All(Misread, file => Assert.Contains(file.Reason, listed[file.Name].Texts("misreadings")[0]));
        foreach (var page in new[] { "/files", "/work/misread", $"/files/{_ids[DailyFlow]}" })
        {
            Assert.Contains("dated at the month's end", (await clerk.Get(page)).Text);
        }
    }

    private async Task AssertNothingIsReadAgainUnasked()
    {
        using var client = new Client(system.Running.Address, system.Running.ApiKey);
        var original = await client.Http.GetByteArrayAsync($"files/{_ids[DailyFlow]}/original", Cancel);

        var sameBytes = (await client.Upload(new TestFile(DailyFlow, original))).OrThrow().Items("files")[0];
        var soundFile = await Api.Post($"files/{_ids[SoundFlow]}/rereading", new { });
        await Api.Settle();

        Assert.True(sameBytes.Flag("repeated") && sameBytes.Flag("misread"));
        Assert.Contains("not among those that an earlier release misread", soundFile.Cause);
        Assert.Equal(["2026-01-31"], await DaysOfReadingsThatCount());
        Assert.Equal(["non-resident", "resident", "non-resident"], await TermsOf(Household, "use"));
        Assert.Equal(["bands", "hourly"], await TermsOf(Business, "treatment"));
    }

    private async Task AssertOneIsReadAgain(Visitor clerk)
    {
        await clerk.Do("read-again", _ids[DailyFlow]);
        var repeated = (await Api.Post($"files/{_ids[DailyFlow]}/rereading", new { })).OrThrow();

        Assert.Equal((3, false), (repeated.Number("edition"), repeated.Flag("misread")));
        Assert.Empty(await DaysOfReadingsThatCount());

        // The registers now go with their own day's curve.
        var curveDay = Assert.Single((await Api.Get("readings/IT999E00000001")).Items("curve_days"));
        Assert.Equal("2026-01-13", curveDay.Text("day"));
        Assert.Equal(1030.8m, curveDay.Field("registers").Field("active").Number("f1"));
    }

    private async Task AssertOneIsLeftAsItWasRead(Visitor clerk)
    {
        var id = _ids["balance-1.250.csv"];
        Assert.False((await Api.Post($"files/{id}/misreading-dismissal", new { Reason = " " })).Accepted);

        await clerk.Do("dismiss-misreading", id, ("reason", "the difference was charged"));

        Assert.Equal("the difference was charged", (await Api.Get($"files/{id}")).Text("misreading_dismissal"));
    }

    private async Task AssertTheRestAreReadAgain()
    {
        var done = (await Api.Post("files/rereading", new { })).OrThrow();
        await Api.Settle();

        Assert.Equal((6, 1), (done.Number("files"), done.Number("with_problems")));
        Assert.Empty(await List("files?misread=true"));
        Assert.Equal(
            ["not-an-input.txt", "two-italian-headers.csv"],
            (await List("files?attention=true")).Select(file => file.Text("name")).Order()
        );
        Assert.Equal(["2026-01-15"], await DaysOfReadingsThatCount());
        Assert.Equal(["non-resident", "resident"], await TermsOf(Household, "use"));
        Assert.Equal(["true"], await TermsOf("IT999E00000006-20260201", "canone"));
        Assert.Equal("supplies", (await Api.Get($"files/{_ids["italian-headers.csv"]}")).Text("kind"));

        var proposals = await List("rates/proposals?pending=true");
        Assert.Contains(proposals, proposal =>
            proposal.Text("file_name") == "rates-percent.csv" && proposal.Items("changes").Count == 2
        );
    }

    private async Task AssertTheOfficeSettlesTheHourlyPrices(Visitor clerk)
    {
        Assert.Equal(["bands"], await TermsOf(Business, "treatment"));
        Assert.Equal("2026-03-01", Assert.Single(await List("notices/hourly")).Text("since"));
        Assert.Contains("IT999E00000003", (await clerk.GetWork("hourly")).Text);

        await clerk.Do("hourly-declined", Business, ("reason", "not yet"));
        Assert.Empty(await List("notices/hourly"));

        await clerk.Do("hourly-notice", Business, ("from", "2027-02-01"), ("document", "letter 1"));
        Assert.Equal(["2026-01-01", "2027-02-01"], await TermsOf(Business, "from"));
        Assert.Equal(["bands", "hourly"], await TermsOf(Business, "treatment"));
    }

    private static bool IsExamined(JsonNode file) => file.Number("edition") > 1 || file["examined_by"] is not null;

    private async Task<List<JsonNode>> List(string path) => await Api.ListAll(path).ToListAsync(Cancel);

    private async Task<List<string>> TermsOf(string supply, string field) =>
        (await Api.Get($"supplies/{supply}")).Items("terms").ConvertAll(terms => terms.Text(field));

    private async Task<List<string>> DaysOfReadingsThatCount()
    {
        var readings = (await Api.Get("readings/IT999E00000001")).Items("readings");
        var days = readings.Where(view => view.Flag("counts")).Select(view => view.Field("reading").Text("day"));
        return [.. days.Order()];
    }
}
