using Billing.Stack;

namespace Billing.IntegrationTests;

public sealed class CommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Fact]
    public async Task A_replay_of_corrections_equals_the_expected_bills_to_the_cent()
    {
        var folder = ExpectedBills.FolderOf("corrections");

        await using var replay = new BillingCommand("replay", folder, "--out", _folder.Path);
        await replay.AssertEnds(0);

        ExpectedBills.AssertEqual(folder, Bills());
    }

    [Fact]
    public async Task A_replay_with_a_bad_row_names_its_file_and_line_bills_the_rest_chases_the_unpaid_and_exits_with_1()
    {
        var good = SupplyId.Parse("IT999E00000001-20260101");
        Save(new TestFile("replay.yaml", "until: 2026-04-20\n"));
        Save(MadeUp.Table("events.csv", "date,pod,event,value", [$"2026-03-05,{good.Pod},unpaid,"]));
        Save(
            MadeUp.Supplies(MadeUp.Supply(good), MadeUp.Supply(SupplyId.Parse("IT999E00000002-20260101"), kw: "three"))
        );
        Save(MadeUp.Offers[0], "offers");
        Save(MadeUp.HouseholdRates, "inbox");
        Save(MadeUp.FirstMonth(100, good), "inbox/2026-02-05");

        await using var replay = new BillingCommand("replay", _folder.Path, "--out", _folder.Path);
        await replay.AssertEnds(1);

        Assert.Contains("supplies.csv:3: kw: 'three'", replay.Errors);
        Assert.Equal((3, MadeUp.TotalOf100Kwh), (Bills().Count, Bills()[0].Number("total")));
        Assert.All(Bills(), bill =>
            Assert.True(
                File.Exists(Path.Combine(_folder.Path, bill.Text("pdf")))
                    && File.Exists(Path.Combine(_folder.Path, bill.Text("xml")))
            )
        );
        Assert.Equal(
            ["2026-000000001-formal-notice.pdf", "2026-000000001-reminder.pdf"],
            Directory.GetFiles(Path.Combine(_folder.Path, "letters")).Select(Path.GetFileName).Order()
        );
    }

    [Fact]
    public async Task Read_prints_one_JSON_object_and_exits_with_0()
    {
        await using var read = new BillingCommand(
            "read",
            Save(new TestFile("gme.json", MadeUpHosts.ZonalPrices(DayRange.Of(new YearMonth(2025, 10)))))
        );
        await read.AssertEnds(0);

        var month = Assert.Single(JsonNode.Parse(read.Output)!.Items("months"));
        Assert.Equal(("2025-10", 0.1m), (month.Text("month"), month.Number("f1")));
    }

    [Theory]
    [InlineData("letter.txt", "not a known kind of file")]
    [InlineData("absent.csv", "no such file")]
    public async Task Read_prints_its_refusal_as_one_JSON_object_and_exits_with_1(string name, string cause)
    {
        Save(new TestFile("letter.txt", "Gentile cliente,\n"));

        await using var read = new BillingCommand("read", Path.Combine(_folder.Path, name));
        await read.AssertEnds(1);

        Assert.Contains(cause, Assert.Single(JsonNode.Parse(read.Output)!.Items("problems")).Text("cause"));
    }

    public void Dispose() => _folder.Dispose();

    private string Save(TestFile file, string subfolder = "") => file.SaveIn(Path.Combine(_folder.Path, subfolder));

    private List<JsonNode> Bills() =>
        [.. File.ReadLines(Path.Combine(_folder.Path, "bills.jsonl")).Select(line => JsonNode.Parse(line)!)];
}
