using Billing.Cli.Api;
using Billing.Cli.Simulation.Demos;
using Billing.Cli.Simulation.MadeUp;

namespace Billing.IntegrationTests;

public sealed class DemoTests
{
    /// <summary>The cast makes the work list, so a small crowd shows as much as the full one.</summary>
    private const int SmallCrowd = 20;

    [Fact]
    public async Task The_demo_opens_on_a_portfolio_with_a_past_and_a_short_work_list_and_goes_on_as_a_live_system()
    {
        var example = DemoHistory.OpenExample();
        await using var stack = await DemoHistory.StartStack(null, _ => { }, Cancel);
        await new DemoHistory(stack, example, SmallCrowd, TextWriter.Null).Simulate();
        using var client = new Client(stack.Running.Address, stack.Running.ApiKey);

        await AssertPast(stack.Api);
        await AssertPlans(stack.Api);
        await AssertWorkList(stack.Api, client, example.Until);
        await AssertPages(stack);
        await AssertReleaseIssues(stack.Api, client, example.Until);
        await AssertNextRun(stack.Api);
        await Audit.AssertClean(stack.Api);
    }

    private static async Task AssertPast(ApiClient api)
    {
        var bills = await All(api, "bills");
        Assert.Equal(
            [
                ShippedOfferIds.Enostra,
                ShippedOfferIds.Estia,
                ShippedOfferIds.Placet,
                ShippedOfferIds.Dodeka,
                ShippedOfferIds.Poste,
            ],
            bills.Select(bill => bill.Field("offer").Text("id")).Distinct().Order()
        );
        Assert.InRange(bills.DistinctBy(bill => bill.Text("issued")[..7]).Count(), 14, 24);
        Assert.All(bills, bill => Assert.Contains(" Esempio ", bill.Field("customer").Text("name")));
        Assert.Equal(
            ["closing", "credit-note", "periodic"],
            bills.Select(bill => bill.Text("kind")).Distinct().Order()
        );

        var corrected = bills.FindAll(bill => bill.Text("pod") == "IT999E00000014");
        Assert.Single(corrected, bill => bill.Number("estimated_kwh") > 0);
        Assert.Equal(2, corrected.Count(bill => bill.Number("recalculations") != 0));
        Assert.True(KwhBilledIn("2026-02") > KwhBilledIn("2026-06") * 1.2m, "January should take more than May.");

        foreach (var metered in ScriptedSupplies.All.Where(each => each.SendsCurves))
        {
            Assert.Equal(
                new DayRange(metered.Order.Start, new LocalDate(2026, 9, 30)).Count,
                (await api.Get($"readings/{metered.Order.Pod}")).Items("curve_days").Count
            );
            Assert.Contains(bills, bill =>
                bill.Text("supply") == metered.Id.ToString()
                && bill.Number("kwh") > 0
                && bill.Number("estimated_kwh") == 0
            );
        }

        Assert.DoesNotContain(await All(api, "documents"), document => document["sent"]?.Text("by") == "email");
        Assert.DoesNotContain(await All(api, "e-invoices"), file => file["sent"] is not null);

        decimal KwhBilledIn(string month) =>
            corrected.Single(bill => bill.Text("issued").StartsWith(month, StringComparison.Ordinal)).Number("kwh");
    }

    private static async Task AssertPlans(ApiClient api)
    {
        HashSet<string> states = [];
        foreach (var each in ScriptedSupplies.All.Where(each => each.Order.Option == PaymentOption.Instalment))
        {
            states.UnionWith(
                (await api.Get($"supplies/{each.Id}/plan"))
                    .Items("years")
                    .Select(year => $"{year["kind"]} {year["state"]}")
            );
        }

        Assert.Superset(
            new HashSet<string>
            {
                "rata-fissa quoting",
                "rata-fissa awaiting-answer",
                "rata-fissa running",
                "rata-fissa reconciled",
                "rata-fissa closed",
                "conguaglio running",
                "conguaglio proposing",
                "conguaglio settled",
                "conguaglio closed",
            },
            states
        );
        Assert.Equal(
            ["accept", "ask", "confirm"],
            (await All(api, "plans?attention=true"))
                .SelectMany(year => year.Texts("attention"))
                .Select(task => task.Split(' ')[0])
                .Distinct()
                .Order()
        );
    }

    private static async Task AssertWorkList(ApiClient api, Client client, LocalDate today)
    {
        Assert.All(await DemoOverview.CountWorkList(api, today), work =>
            Assert.True(work.Count is >= 1 and <= 8, $"There are {work.Count} {work.Kind}.")
        );
        Assert.Equal(
            ["formal-notice", "none", "reminded", "suspension-proposed"],
            (await All(api, "debts")).Select(debt => debt.Text("stage")).Distinct().Order()
        );

        var proposal = Assert.Single(await All(api, "rates/proposals?pending=true"));
        Assert.StartsWith("made-up", proposal.Text("file_name"));
        var rows = (await client.Http.GetStringAsync($"files/{proposal["id"]}/original", Cancel)).Trim().Split('\n');
        Assert.Equal(["confidence", "made-up"], rows.Select(row => row.Split(',')[^1]).Distinct());
        Assert.DoesNotContain(await All(api, "rates"), rate => rate.ToJsonString().Contains("made-up"));
    }

    private static async Task AssertPages(Cli.Replaying.ScratchStack stack)
    {
        var bill = (await All(stack.Api, "bills?pod=IT999E00000014&lines=true")).Last(bill =>
            bill.Number("recalculations") != 0
        );
        var why =
            $"/bills/{bill["number"]}/lines/{bill.Items("lines").FindIndex(line => line.Text("component") == "RECALCULATION") + 1}";
        var (curves, plan) = (
            $"/supplies/{ScriptedSupplies.All.First(each => each.SendsCurves).Id}",
            $"/supplies/{(await All(stack.Api, "plans?attention=true"))[^1]["supply"]}"
        );
        var quote = (
            await stack.Api.Post(
                "quotes",
                new
                {
                    Offer = ShippedOfferIds.Poste,
                    AnnualKwh = 2700,
                    Kw = 3,
                    Use = "resident",
                }
            )
        ).OrThrow();
        var trial = (
            await stack.Api.Post(
                "trials",
                new { Yaml = (await stack.Api.Get($"offers/{ShippedOfferIds.Placet}")).Items("versions")[0]["yaml"] }
            )
        ).OrThrow();
        (await stack.Api.Post("runs/preview", new { })).OrThrow();

        var pages = await Tour.Of(
            stack,
            "it",
            "/",
            why,
            curves,
            plan,
            $"/quotes/{quote["id"]}",
            $"/trials/{trial["id"]}",
            "/work/notices"
        );

        using var guesser = new Visitor(stack.Running.Address);
        var guesses = await Task.WhenAll(Enumerable.Range(0, 70).Select(_ => guesser.Send("POST", "/sign-in")));
        Assert.Contains(guesses, guess => guess.Status == HttpStatusCode.TooManyRequests);
        Assert.True(pages.Count > 100, $"The tour found only {pages.Count} kinds of page.");
        Assert.All(
            [
                "Bollette da verificare",
                "Bollette in attesa di un dato",
                "Righe rifiutate",
                "Corrispettivi da confermare",
                "Piani a rate",
                "Avvisi di nuove condizioni",
                "Fatture scartate dallo SdI",
                "Addebiti insoluti",
                "Pagamenti non abbinati",
                "Rimborsi da pagare",
                "Sospensioni richiedibili",
            ],
            heading => Assert.Contains(heading, pages["/"])
        );
        Assert.Matches("(?s)Prima\\s+Dopo.*_RNO_.*Già fatturato", pages[why]);
        Assert.Contains("Carico orario", pages[curves]);
        Assert.Matches("(?s)Cuscinetto.*Previsione", pages[plan]);

        // What the services say comes in Italian too. Above a plan stands the office's own note, as it was written.
        Assert.All(
            [pages["/"], pages[why], pages[plan].Split("Piano a rate")[1], pages["/bills/*/lines/*"], pages["/runs"]],
            text => Assert.DoesNotMatch(@"\b(the|of|is|and)\b", text)
        );
    }

    private static async Task AssertReleaseIssues(ApiClient api, Client client, LocalDate today)
    {
        var hold = Assert.Single(await All(api, "holds"), hold => hold["draft"] is not null);
        var shown = (await api.Get($"supplies/{hold["supply"]}/preview?held=true")).Field("bill").Number("total");
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(Cancel);
        var runs = HeldRunScheduler.RunUntilStopped(api, today, Assert.Fail, stop.Token);
        (await api.Post($"holds/{hold["supply"]}/release", new { Reason = "the customer confirms it" })).OrThrow();
        await Until(async () => (await All(api, $"bills?pod={hold["pod"]}"))[^1].Text("issued") == today.Iso());
        await stop.CancelAsync();
        await runs;

        Assert.Equal(shown, (await All(api, $"bills?pod={hold["pod"]}"))[^1].Number("total"));
        Assert.StartsWith(
            "%PDF",
            await client.Http.GetStringAsync(
                $"bills/{(await All(api, $"bills?pod={hold["pod"]}"))[^1]["number"]}/pdf",
                Cancel
            )
        );
    }

    private static async Task AssertNextRun(ApiClient api)
    {
        var firm = ScriptedSupplies.All.First(each => each is { SendsCurves: true, Order.Use: Use.Business });
        var preview = (await api.Get($"supplies/{firm.Id}/preview")).Field("bill");
        Assert.Equal("2026-10-10", (await api.Get("runs/next")).Text("day"));

        var run = await api.RunBilling("all");

        Assert.InRange(run.Number("issued"), (ScriptedSupplies.All.Count + SmallCrowd) * 2 / 3, 100);
        Assert.InRange(run.Number("held"), 1, 5);
        Assert.Equal(preview.Number("total"), (await All(api, $"bills?pod={firm.Order.Pod}"))[^1].Number("total"));
    }

    private static async Task<List<JsonNode>> All(ApiClient api, string list) =>
        await api.ListAll(list).ToListAsync(Cancel);
}
