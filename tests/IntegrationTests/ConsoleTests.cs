using System.Text.RegularExpressions;
using Billing.Cli.Simulation.MadeUp;

namespace Billing.IntegrationTests;

/// <summary>The console's forms and lists, as a browser without scripts uses them.</summary>
public sealed class ConsoleTests(SharedSystem shared) : StackTest(shared)
{
    private const string Markup = "Nicolò <b>D'Esempio</b> & \"Figli\"";

    [Fact]
    public async Task A_refused_form_keeps_what_was_typed_and_every_contract_action_reaches_the_contract()
    {
        using var clerk = await Visitor.As(Stack, "operator");
        var id = NewSupply();
        (string, string)[] order =
        [
            ("pod", $"{id.Pod}"),
            ("customer", Markup),
            ("tax_code", "TSTAAB50A01H501E"),
            ("address", "Via Prova 2"),
            ("postcode", "47121"),
            ("city", "Forlì"),
            ("province", "FC"),
            ("offer", MadeUp.Fixed),
            ("start", id.Start.Iso()),
            ("use", "resident"),
            ("kw", "3"),
            ("treatment", "bands"),
            ("annual_kwh", "3650"),
            ("payment", "transfer"),
            ("delivery", "paper"),
        ];

        var unreadable = await clerk.Submit("/actions/start", [("annual_kwh", "3,650"), ("start", "soon"), .. order]);
        var refused = await clerk.Submit("/actions/start", [("postcode", "471"), .. order]);

        Assert.Equal(["start", "annual_kwh"], MistakesIn(unreadable).Keys);
        Assert.Equal(
            new Dictionary<string, string> { ["postcode"] = "Postcode must be 5 digits" },
            MistakesIn(refused)
        );
        Assert.Contains($"value=\"{Markup}\"", WebUtility.HtmlDecode(refused.Html));
        Assert.Contains("value=\"paper\" selected", refused.Html);

        Assert.StartsWith($"/supplies/{id}", await clerk.Do("start", null, order));
        await clerk.Do("changes", id, ("from", Day(1, 15).Iso()), ("kw", "4,5"));
        await clerk.Do("customer", id, ("email", "b@example.com"));
        await clerk.Do("sii-data", id, ("annual_kwh", "4000"));
        await clerk.Do("meter-replaced", id, ("day", id.Start.Iso()), ("treatment", "single"));
        await clerk.Do("waivers", id, ("kind", "deposit"), ("reason", "goodwill"));
        await clerk.Do("notice", id, ("offer", MadeUp.Fixed.Replace("fixed", "hourly")), ("from", Day(12, 1).Iso()));
        (string, string)[] item =
        [
            ("once", $"{Guid.NewGuid()}"),
            ("kind", "charge"),
            ("amount", "12.50"),
            ("reason", "a visit"),
            ("taxable", "true"),
        ];
        await clerk.Do("items", id, item);
        await clerk.Do("items", id, item);
        await clerk.Do("end", id, ("last_day", Day(1, 31).Iso()));
        var stale = await clerk.Submit($"/actions/end?id={id}&revision=1", ("last_day", Day(1, 30).Iso()));

        Assert.Contains("Someone has changed this supply", stale.Text);
        Assert.Contains("no cooling-off period", (await clerk.Submit($"/actions/withdrawal?id={id}")).Text);
        Assert.Equal(
            [
                "supply_started",
                "terms_changed",
                "customer_changed",
                "terms_changed",
                "terms_changed",
                "waived",
                "notice_given",
                "terms_changed",
                "item_added",
                "supply_ended",
            ],
            (await Api.Get($"supplies/{id}/history")).Items("events").Select(each => each.Text("type"))
        );
        await Api.Settle();
        var page = await clerk.Get($"/supplies/{id}");
        Assert.All([Markup, "Committed power (kW): 4.5", "Amount (€): 12.5"], text => Assert.Contains(text, page.Text));
        Assert.DoesNotContain("<b>D", page.Html);
        await Assert.AllAsync(
            [
                "figli NICOLO",
                "nicolò d'es",
                $"{id.Pod}".ToLowerInvariant(),
                $"{id.Pod}9",
                $"{id.Pod}"[6..] + " tstaab50",
            ],
            async words =>
                Assert.Contains($"/supplies/{id}", (await clerk.Get($"/supplies?q={Uri.EscapeDataString(words)}")).Html)
        );
        Assert.Contains("No supply matches", (await clerk.Get("/supplies?q=figli+nessuno")).Text);

        static Dictionary<string, string> MistakesIn(Shown page) =>
            Regex
                .Matches(page.Html, "id=\"field-([a-z_]+)-mistake\">(.*?)<")
                .ToDictionary(found => found.Groups[1].Value, found => found.Groups[2].Value);
    }

    [Fact]
    public async Task Each_item_of_the_work_list_leaves_it_by_its_own_action()
    {
        using var clerk = await Visitor.As(Stack, "operator");
        var id = await StartAs(order => order with { Payment = Payment.DirectDebit, Iban = MadeUpBank.Iban });
        var number = Assert.Single(await RunOn(2, 10, id)).Text("number");
        await clerk.Submit("/actions/debits", ("due_by", Day(12, 31).Iso()));
        var debit = (await Api.Get($"debts/{number}")).Items("attempts")[0].Text("end_to_end_id");
        var bank = BankStatements.Build(
            MadeUpBank.Iban,
            Day(2, 10),
            [
                BankStatements.Returned(Day(2, 10), MadeUp.TotalOf100Kwh, debit, "AM04"),
                BankStatements.Transfer(Day(2, 10), 7.01m, $"{id}-1", "Cliente", "light"),
                BankStatements.Transfer(Day(2, 10), 7.02m, $"{id}-2", "Cliente", "rent"),
            ]
        );
        await Import(new TestFile("statement.xml", bank));
        var rates = await Import(MadeUp.Rates(DayRange.Of(January), ("ASOS,domestic,energy", 0.04m)));
        var broken = (await Client.Upload(new TestFile("notes.txt", $"not an input, {id}"))).Body.Items("files")[0];
        var money = await Api.ListAll("payments?unmatched=true")
            .Where(each => each.Text("on") == Day(2, 10).Iso())
            .OrderBy(each => each.Number("amount"))
            .ToListAsync(Cancel);

        await AssertClears("returned", number, "by-debit", ("by_debit", "true"));
        await AssertClears("unmatched", money[0].Text("id"), "match", ("bill", number));
        await AssertClears("unmatched", money[1].Text("id"), "dismiss", ("reason", "not ours"));
        await AssertClears("files", broken.Text("id"), "dismiss-file", ("reason", "sent by mistake"));
        await AssertClears("proposals", rates.Text("id"), "confirm-rates");
        Assert.Equal(MadeUp.TotalOf100Kwh - 7.01m, await BalanceOf(id));

        await clerk.Do("reverse", money[0].Text("id"), ("reason", "matched by mistake"));
        await clerk.Do(
            "pay",
            null,
            ("bill", number),
            ("amount", "5"),
            ("on", Day(2, 10).Iso()),
            ("reference", $"{id}")
        );
        var reused = await clerk.Submit(
            "/actions/pay",
            ("bill", number),
            ("amount", "5"),
            ("on", Day(2, 9).Iso()),
            ("reference", $"{id}")
        );
        Assert.Contains("field-reference-mistake", reused.Html);
        await clerk.Do(
            "reading",
            id.Pod,
            ("day", Day(2, 9).Iso()),
            ("kind", "self-reading"),
            ("active.f1", "1060"),
            ("active.f2", "1030"),
            ("active.f3", "1030")
        );
        Assert.Equal(MadeUp.TotalOf100Kwh - 5, await BalanceOf(id));
        Assert.Contains("1,060", (await clerk.Get($"/readings/{id.Pod}")).Text);
        Assert.Contains(
            "Corrects",
            (await clerk.Get(await clerk.Do("cancel", number, ("reason", "a wrong address")))).Text
        );
        Assert.Contains(
            "A year",
            (
                await clerk.Get(
                    await clerk.Do(
                        "quote",
                        null,
                        ("offer", MadeUp.Fixed),
                        ("use", "resident"),
                        ("kw", "3"),
                        ("annual_kwh", "1200")
                    )
                )
            ).Text
        );

        async Task AssertClears(string list, string item, string action, params (string, string)[] fields)
        {
            Assert.Contains(item, (await clerk.GetWork(list)).Html);
            await clerk.Do(action, item, fields);
            Assert.DoesNotContain(item, (await clerk.GetWork(list)).Html);
        }
    }

    [Fact]
    public async Task While_a_service_is_down_the_console_names_it_and_the_rest_works()
    {
        using var clerk = await Visitor.As(Stack, "operator");
        var id = await Start(100);
        using var outage = await Outage.Of(Stack.Running, "MeterReading");
        const string Named = "The service “meter-reading” is not answering";

        var (today, supply) = (await clerk.Get("/"), await clerk.Get($"/supplies/{id}"));
        var form = await clerk.Submit(
            $"/actions/reading?id={id.Pod}",
            ("day", Day(1, 1).Iso()),
            ("kind", "self-reading"),
            ("total", "4321")
        );

        Assert.All([today, supply, form], page => Assert.Contains(Named, page.Text));
        Assert.Contains("bills issued this month", today.Text);
        Assert.All(["Cliente D'Esempio", "Balance to pay", "Contract entered"], text =>
            Assert.Contains(text, supply.Text)
        );
        Assert.Contains("value=\"4321\"", form.Html);
        await clerk.Do("customer", id, ("city", "Cesena"));
    }
}
