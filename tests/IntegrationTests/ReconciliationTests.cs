using static Billing.IntegrationTests.Support.MadeUpBank;

namespace Billing.IntegrationTests;

public sealed class ReconciliationTests(SharedSystem shared) : StackTest(shared)
{
    private const decimal Total = MadeUp.TotalOf100Kwh;
    private const decimal Closing = 100 + Total + 7;
    private const string OtherAccount = "IT56B9999999999000000000001";

    [Fact]
    public async Task The_banks_balances_check_the_movements_of_files_in_mixed_formats()
    {
        var id = await Start(100);
        var number = Assert.Single(await RunOn(2, 10, id)).Text("number");
        using var clerk = await Visitor.As(Stack, "operator");

        await AssertUnknownTableIsMappedOnce(clerk, number);
        await AssertStatementAgrees(clerk, id, number);
        await AssertEntryCountsOnItsStatementsDay();
        await AssertGapIsReportedUntilFilled(clerk);
        await AssertDifferenceIsFoundAndSettled(clerk);
        await AssertOtherAccountIsToldApart(clerk);
    }

    private async Task AssertUnknownTableIsMappedOnce(Visitor clerk, string number)
    {
        var table = $"Quando;Nota;Somma\n{Day(2, 10).Iso()};BONIFICO PER Bolletta {number};{WithComma(Total)}\n";
        var refused = await Api.Upload("first.csv", () => new MemoryStream(System.Text.Encoding.UTF8.GetBytes(table)));
        Assert.Equal(HttpStatusCode.UnprocessableEntity, refused.Status);
        var fileId = refused.Body.Items("files")[0].Text("id");
        Assert.Contains("/actions/map-bank-table", (await clerk.Get($"/files/{fileId}")).Html);

        (string, string)[] mapping = [("name", "Banca <di> prova"), ("date_column", "Quando"), ("text_column", "Nota")];
        Assert.Contains("heading of the amount", (await clerk.Submit("/actions/map-bank-table", mapping)).Text);
        await clerk.Do("map-bank-table", null, [("amount_column", "Somma"), .. mapping]);
        await clerk.Do("read-again", fileId);

        Assert.Equal("bank-file", (await Api.Get($"files/{fileId}")).Text("kind"));
        Assert.Equal(
            2,
            (await Import(new TestFile("later.csv", $"{table}{Day(2, 10).Iso()};BONIFICO boh;7\n"))).Number("rows")
        );
    }

    /// <summary>The statement gives only the end of the company's IBAN.</summary>
    private async Task AssertStatementAgrees(Visitor clerk, SupplyId id, string number)
    {
        await Import(Mt940(Iban[5..], Day(2, 10), opening: 100, Closing, (Total, $"Bolletta {number}"), (7, "boh")));

        Assert.Equal(0, await BalanceOf(id));
        Assert.Equal([Total, 7, 0, 0], SumsOf(await PeriodOf(Day(2, 10))));
        var file = await clerk.Get($"/api/reconciliation/{Day(2, 10).ToYearMonth().Iso()}");
        Assert.Contains(
            $"{Iban},yes,{Day(2, 10).Iso()},{Day(2, 10).Iso()},100.00,{Total},7.00,0.00,0.00,{Closing},",
            file.Text
        );
    }

    /// <summary>A notice has the entry's parts on its value day, and the statement its sum a day later.</summary>
    private async Task AssertEntryCountsOnItsStatementsDay()
    {
        const string Parts = "<TxDtls><Amt Ccy=\"EUR\">1</Amt></TxDtls><TxDtls><Amt Ccy=\"EUR\">2</Amt>";
        var entry = Transfer(Day(2, 10), 3, "PARTS", "in parts").Replace("<TxDtls>", Parts, StringComparison.Ordinal);
        await Import(Statement("notice", entry));
        var statement = Mt940(Iban, Day(2, 11), Closing, Closing + 3, (3, "a sum"));
        var text = System.Text.Encoding.UTF8.GetString(statement.Content);
        await Import(new TestFile(statement.Name, text.Replace("NONREF", "NONREF//PARTS", StringComparison.Ordinal)));

        Assert.Equal([Total, 7, 0, 0], SumsOf(await PeriodOf(Day(2, 10))));
        Assert.Equal([0, 3, 0, 0], SumsOf(await PeriodOf(Day(2, 11))));
        Assert.Empty(await ListProblems());
    }

    private async Task AssertGapIsReportedUntilFilled(Visitor clerk)
    {
        var late = await Import(Mt940(Iban, Day(2, 13), Closing + 5, Closing + 5));

        Assert.Contains("a statement is missing", $"{late["notes"]}");
        Assert.Contains("A statement is missing", (await clerk.GetWork("statements")).Text);
        Assert.Contains("a statement is missing", Assert.Single(await ListProblems()));

        await Import(Mt940(Iban, Day(2, 12), Closing + 3, Closing + 5, (2, "late")));
        Assert.Empty(await ListProblems());
    }

    private async Task AssertDifferenceIsFoundAndSettled(Visitor clerk)
    {
        await Import(Statement("stray", Transfer(Day(2, 13), 9, "STRAY", "in no statement")));
        var period = await PeriodOf(Day(2, 13));
        var id = period.Text("statement");
        Assert.Equal([0, 9, 0, -9], SumsOf(period));
        Assert.Contains(
            "changed by 0.00, but the movements of those days come to 9.00",
            Assert.Single(await ListFindings())
        );

        Assert.Contains(Iban, (await clerk.Get($"/actions/settle-statement?id={id}")).Text);
        await clerk.Do("settle-statement", id, ("reason", "a <b>slip</b>"));
        Assert.Empty(await ListProblems());
        await clerk.Do("reopen-statement", id, ("reason", "not yet"));
        Assert.Single(await ListProblems());

        await Post($"bank-statements/{id}/settlement", new { Reason = "the bank took it back" });
        Assert.Equal(
            3,
            (await Post($"bank-statements/{id}/settlement", new { Reason = "again" })).Items("decisions").Count
        );
        var page = (await clerk.Get("/reconciliation")).Text;
        Assert.All(["a <b>slip</b>", "Banca <di> prova", Iban], text => Assert.Contains(text, page));
    }

    private async Task AssertOtherAccountIsToldApart(Visitor clerk)
    {
        await Import(Mt940(OtherAccount, Day(2, 10), opening: 0, closing: 5, (4, "elsewhere")));

        var listed = await Api.ListAll("bank-statements?attention=true")
            .SingleAsync(statement => statement.Text("account") == OtherAccount, Cancel);
        Assert.False(listed.Flag("own"));
        Assert.Equal(
            [
                "its opening balance and movements give 4.00, but its closing balance is 5.00",
                $"the account {OtherAccount} is not the company's",
            ],
            listed.Items("problems").Select(problem => $"{problem}")
        );
        Assert.Equal([Total, 7, 0, 0], SumsOf(await PeriodOf(Day(2, 10))));

        await clerk.Do("settle-statement", listed.Text("id"), ("reason", "our second account"));
        Assert.Empty(await ListProblems());
    }

    private static decimal[] SumsOf(JsonNode period) =>
        [period.Number("allocated"), period.Number("waiting"), period.Number("set_aside"), period.Number("difference")];

    private async Task<JsonNode> PeriodOf(LocalDate day) =>
        await Api.ListAll("reconciliation")
            .SingleAsync(period => period.Flag("own") && period.Text("to") == day.Iso(), Cancel);

    /// <summary>Those of this test's accounts that are not settled.</summary>
    private async Task<List<string>> ListProblems()
    {
        var statements = await Api.ListAll("bank-statements").Where(IsOurs).ToListAsync(Cancel);
        var periods = await Api.ListAll("reconciliation").Where(IsOurs).ToListAsync(Cancel);
        var differences = periods.Where(period => !period.Flag("settled")).Select(period => period["problem"]);
        var problems = statements.SelectMany(statement => statement.Items("problems")).Concat(differences);
        return [.. problems.OfType<JsonNode>().Select(problem => $"{problem}")];

        static bool IsOurs(JsonNode row) => row.Text("account") is Iban or OtherAccount;
    }

    private async Task<List<string>> ListFindings()
    {
        List<string> problems = [];
        string? after = "";
        while (after is not null)
        {
            var page = await Api.Get(
                after == "" ? "verification" : $"verification?after={Uri.EscapeDataString(after)}"
            );
            var ours = page.Items("findings")
                .Where(finding => finding.Text("record").StartsWith("bank_", StringComparison.Ordinal));
            problems.AddRange(ours.Select(finding => finding.Text("problem")));
            after = page["next"]?.ToString();
        }

        return problems;
    }
}
