using System.Text;
using Billing.Stack;

namespace Billing.IntegrationTests;

public sealed class ChromiumTests(SharedSystem shared) : StackTest(shared)
{
    [Fact]
    public async Task An_operator_bills_a_month_without_a_terminal_and_traces_an_amount_to_its_file()
    {
        var (usual, heavy) = (await Start(null), await Start(null));
        MoveTo(2, 10);
        using var folder = new ScratchFolder();
        var flow = MadeUp.Flow(
            "PNO",
            Day(2, 5),
            [
                Reading(usual, 0),
                Reading(usual, 100),
                Reading(heavy, 0),
                Reading(heavy, 2000),
                "<Pod><![CDATA[<b>IT1]]></Pod>",
            ]
        );
        await using var browser = await Chromium.Open(Stack.Running.Address, "en");
        var clerk = await Visitor.NewUser(Api, "operator");

        await browser.Go("/files");
        await browser.SignIn(clerk, Visitor.Password);
        await (await browser.Page.QuerySelectorAsync("#files")).UploadFileAsync(flow.SaveIn(folder.Path));
        await browser.Click("Try first");
        await browser.Page.WaitForSelectorAsync("#report");
        Assert.Matches(
            $"(?s)nothing has changed.*{usual.Pod}.*not billed yet, \\+35.72",
            await browser.Text("#report")
        );

        await browser.Click("Upload");
        await browser.Page.WaitForSelectorAsync("#report:not([role])");
        Assert.DoesNotContain("received before", await browser.Text("#report"));
        Assert.Matches("(?s)partly imported\\s+4\\s+1.*7\\s+.*<b>IT1", await browser.Text("#report"));

        await browser.Follow("Bill run");
        await browser.Follow("Preview the run");
        await browser.Follow("Preview the run");
        await browser.Page.WaitForSelectorAsync("#preview:not([data-refresh])");
        Assert.Matches($"{heavy.Pod}.*2000 kWh in", await browser.Text("#preview"));
        Assert.Empty(await BillsOf(usual));

        await browser.Follow("Issue the bills");
        await browser.Follow("Issue the bills");
        await browser.Page.WaitForSelectorAsync("#progress:not([data-refresh])");
        var bill = Assert.Single(await BillsOf(usual));

        await browser.Go("/work/review");
        await browser.Follow("Release", near: $"{heavy.Pod}");
        await browser.Follow("Release");
        Assert.Equal("Fill this in.", await browser.Text("#field-reason-mistake"));
        await browser.Page.WaitForSelectorAsync("#field-reason:focus");
        await browser.Page.Keyboard.TypeAsync("the customer confirms it");
        await browser.Enter();
        Assert.Contains("Done: Release", await browser.Text());
        await Until(async () => (await BillsOf(heavy)).Count == 1);

        await browser.Page.Keyboard.TypeAsync($"/{bill["number"]}");
        await browser.Enter();
        await browser.Follow(bill.Text("number"));
        Assert.Contains("35.72 €", await browser.Text());
        await browser.Click("Open the PDF");
        Assert.StartsWith("%PDF", Encoding.ASCII.GetString(await browser.Downloaded($"{bill["number"]}.pdf")));

        await browser.Follow("Why this amount?", near: "Energy");
        Assert.Equal("100 kWh × 0.1 € = 10.00 €", await browser.Text(".sum"));
        await browser.Follow($"{flow.Name}, line 4");
        Assert.Contains(Reading(usual, 100), await browser.Text(".marked"));

        await browser.Follow("Italiano");
        Assert.Equal("Riga 4", await browser.Text("#source"));
        await browser.Follow("Esci");
        await browser.Go("/bills");
        Assert.Equal("Accedi", await browser.Text("h1"));
        Assert.Empty(browser.Faults);

        string Reading(SupplyId id, int kwh) =>
            MadeUp.Reading(id.Pod, kwh == 0 ? id.Start.PlusDays(-1) : Day(1, 31), kwh);
    }
}
