namespace Billing.IntegrationTests;

/// <summary>A fault of one account, document or supply holds only that one.</summary>
public sealed class FailureTests(SharedSystem shared) : StackTest(shared)
{
    [Fact]
    public async Task Accounts_that_cannot_be_read_or_written_are_held_and_take_no_number()
    {
        var supplies = await StartForCustomersOfTheirOwn(120);
        await Import(MadeUp.FirstMonth(100, supplies));
        SupplyId[] bad = [supplies[0], supplies[50], supplies[110], supplies[^1]];
        await using var faults = new PlantedFaults(Stack.Running);
        await faults.MakeUnreadable("account", "supply", $"id = '{bad[0]}'");
        await faults.MakeUnreadable("cost", "cost", $"starts_with(id, '{bad[1]}')");
        await faults.MakeUnreadable("account", "customer", $"id = '{bad[2]}'");
        await faults.RefuseWrites("debt", OfSupply(bad[3]));
        MoveTo(2, 10);

        await Post("runs/preview", new { });
        await Until(async () => (await Api.Get("runs/preview")).Flag("finished"));
        var previewed = (await Api.Get("runs/preview")).Items("first_held").Select(bill => bill.Text("supply"));
        Assert.Empty(bad[..3].Select(id => $"{id}").Except(previewed));
        Assert.Contains("a fault", Assert.Single((await Api.Get($"supplies/{bad[0]}/preview")).Texts("waits_for")));

        var run = await Api.RunBilling("all");

        await AssertBilledOnce([.. supplies.Except(bad)]);
        Assert.Equal(run.Number("accounts"), run.Number("seen"));
        Assert.Equal((await Api.ListAll("holds").ToListAsync(Cancel)).Count, run.Number("held"));
        Assert.Equal(bad.Select(id => $"billing {id}"), await Failures());
        Assert.Contains("PostgresException", Assert.Single((await HoldOf(bad[3]))!.Texts("waits_for")));
        Assert.Equal(0, (await Api.RunBilling("held")).Number("issued"));
        Assert.Equal(bad.Length, (await Failures()).Count);

        using var clerk = await Visitor.As(Stack, "operator");
        Assert.Contains($"{bad[0]}", (await clerk.GetWork("failures")).Text);
        await faults.Mend();
        MoveTo(3, 2);
        await clerk.Do("retry-failures", id: null);

        await Until(async () => (await Failures()).Count == 0);
        await AssertBilledOnce(supplies);
    }

    [Fact]
    public async Task A_bill_that_cannot_be_worked_out_is_held_and_a_later_run_issues_it()
    {
        var supplies = await StartForCustomersOfTheirOwn(3);
        await Import(MadeUp.FirstMonth(100, supplies));
        await using var faults = new PlantedFaults(Stack.Running);
        await faults.Plant(
            $"update invoicing.mt_doc_cost set id = 'lost ' || id where starts_with(id, '{supplies[1]}')",
            "update invoicing.mt_doc_cost set id = substr(id, 6) where starts_with(id, 'lost ')"
        );

        Assert.Empty(await RunOn(2, 10, supplies[1]));
        Assert.Equal([$"billing {supplies[1]}"], await Failures());
        await AssertBilledOnce([supplies[0], supplies[2]]);

        await faults.Mend();
        Assert.Single(await RunOn(2, 11, supplies[1], "held"));
        Assert.Empty(await Failures());
    }

    [Fact]
    public async Task A_reminder_or_a_deadline_that_fails_stops_no_other()
    {
        var supplies = await StartForCustomersOfTheirOwn(3);
        await Import(MadeUp.FirstMonth(100, supplies));
        await RunOn(2, 10, supplies[0]);
        var day = Day(4, 1).Iso();
        await using var faults = new PlantedFaults(Stack.Running);
        await faults.MakeUnreadable("debt", "supply", OfSupply(supplies[0]));
        await faults.RefuseWrites("paper", $"{OfSupply(supplies[1])} and data ->> 'kind' = 'reminder'");
        await faults.Plant(
            $$"""
            insert into invoicing.mt_doc_deadline (id, data) values
                ('{{day}}/{{supplies[0]}}/answer', '{"supply": 7}'),
                ('{{day}}/{{supplies[2]}}/answer', '{"supply": "{{supplies[2]}}", "kind": "answer", "day": "{{day}}"}')
            """,
            $"delete from invoicing.mt_doc_deadline where id = '{day}/{supplies[0]}/answer'"
        );

        await RunOn(4, 1, supplies[0], "held");

        Assert.Equal(
            [$"deadlines {supplies[0]}", $"dunning {supplies[0]}", $"dunning {supplies[1]}"],
            await Failures()
        );
        Assert.Equal([0, 0, 1], await CountReminders(supplies));

        // Nothing else is due today, so what failed would start no further run by itself.
        Assert.True(string.CompareOrdinal((await Api.Get("runs/next")).Text("deadline"), day) > 0);

        await faults.Mend();
        await Api.RunBilling("held");
        Assert.Empty(await Failures());
        Assert.Equal([1, 1, 1], await CountReminders(supplies));
    }

    [Fact]
    public async Task A_document_that_cannot_be_produced_mailed_printed_or_sent_to_SdI_stops_no_other()
    {
        const string IsSent = "data ->> 'sent' is not null";
        var (unmade, unmailed, mailed) = (await Start(100), await Start(100), await Start(100));
        var unprinted = await StartAs(order => order with { Delivery = Delivery.Paper });
        var printed = await StartAs(order => order with { Delivery = Delivery.Paper });
        await using var faults = new PlantedFaults(Stack.Running);
        await faults.RefuseWrites("paper", $"{OfSupply(unmade)} and data ->> 'pdf' is not null");
        await faults.RefuseWrites("paper", $"({OfSupply(unmailed)} or {OfSupply(unprinted)}) and {IsSent}");
        await faults.RefuseWrites("e_invoice", IsSent);

        var number = Assert.Single(await RunOn(2, 10, mailed)).Text("number");
        await Until(async () => await IsDelivered(mailed) && (await DocumentOf(printed)).Text("next") == "print");
        await Post("print-batches", new { });

        Assert.True(await IsDelivered(printed));
        var eInvoice = (await Api.Get($"e-invoices?bill={number}")).Items()[0];
        string[] expected =
        [
            $"producing {(await DocumentOf(unmade))["id"]}",
            $"mailing {(await DocumentOf(unmailed))["id"]}",
            $"printing {(await DocumentOf(unprinted))["id"]}",
            $"sdi {eInvoice["id"]}",
        ];
        await Until(async () => !expected.Except(await Failures()).Any());

        await faults.Mend();
        await Post("failures/retry", new { });
        await Post("print-batches", new { });

        await Assert.AllAsync([unmade, unmailed, unprinted], id => Until(() => IsDelivered(id)));
        await Until(async () => (await Failures()).Count == 0);
    }

    [Fact]
    public async Task One_bad_supply_of_a_message_is_parked_alone_and_the_counts_stay_right()
    {
        List<SupplyId> supplies = [.. Enumerable.Range(0, 7).Select(_ => NewSupply())];
        var bad = supplies[4];
        await using var faults = new PlantedFaults(Stack.Running);
        await faults.RefuseWrites("account", $"id = '{bad}'");

        await Client.Upload(MadeUp.Supplies(supplies.Select(id => MadeUp.Supply(id))));
        await ParkedAtRest();
        await Client.Upload(MadeUp.FirstMonth(100, supplies));
        var parked = await ParkedAtRest();

        var kinds = parked.Select(message => message.Text("message")).Distinct().Order();
        Assert.Equal(["months-rated", "supplies-changed"], kinds);
        Assert.All(parked, message => Assert.StartsWith($"{bad}: ", message.Text("detail")));
        MoveTo(2, 10);
        await Api.RunBilling("all");
        await AssertBilledOnce([.. supplies.Except([bad])]);

        await RetryAll(parked);
        Assert.Equal(parked.Count, (await ParkedAtRest()).Count);

        await faults.Mend();
        await RetryAll(parked);
        Assert.Empty(await ParkedAtRest());
        await Api.RunBilling("all");
        await AssertBilledOnce(supplies);
        await Audit.Of(Api, status: 0);
    }

    [Fact]
    public async Task A_run_that_fails_as_a_whole_shows_in_the_health_and_on_the_work_list()
    {
        await using var faults = new PlantedFaults(Stack.Running);
        await faults.RefuseWrites("run", "data ->> 'state' = 'finished'");

        await Post("runs", new { Scope = "held" });

        await Until(async () => !(await Client.Get("/health")).Accepted);
        Assert.Contains("invoicing/RunWorker", (await Client.Get("/health")).Body.ToJsonString());
        Assert.Equal("PostgresException", Assert.Single((await Api.Get("failing-workers")).Items()).Text("cause"));
        using var clerk = await Visitor.As(Stack, "operator");
        Assert.Contains("RunWorker", (await clerk.Get("/")).Text);

        await faults.Mend();
        await Until(async () => (await Client.Get("/health")).Accepted);
    }

    private static string OfSupply(SupplyId id) => $"data ->> 'supply_key' = '{id}'";

    private async Task<List<string>> Failures() =>
        await Api.ListAll("failures").Select(failure => $"{failure["step"]} {failure["subject"]}").ToListAsync(Cancel);

    private async Task<JsonNode> DocumentOf(SupplyId id) => (await Api.Get($"documents?supply={id}")).Items()[0];

    private async Task<bool> IsDelivered(SupplyId id) => (await DocumentOf(id))["sent"] is not null;

    private async Task<List<int>> CountReminders(List<SupplyId> supplies)
    {
        var pages = await Task.WhenAll(supplies.Select(id => Api.Get($"documents?supply={id}")));
        return [.. pages.Select(page => page.Items().Count(document => document.Text("kind") == "reminder"))];
    }

    /// <summary>Waits until nothing is under way, and checks that each backlog is only what is parked.</summary>
    private async Task<List<JsonNode>> ParkedAtRest()
    {
        await Until(async () => (await Api.Get("status")).Flag("at_rest"));
        var backlogs = (await Api.Get("status")).Items("backlogs");
        var parked = (await Api.Get("failed-messages")).Items().FindAll(message => !message.Flag("stray"));
        Assert.All(backlogs, backlog => Assert.Equal(0, backlog.Number("pending")));
        Assert.Equal(parked.Count, backlogs.Sum(backlog => backlog.Number("parked")));
        return parked;
    }

    private async Task RetryAll(List<JsonNode> parked)
    {
        foreach (var message in parked)
        {
            (await Api.Post($"failed-messages/invoicing/{message["id"]}/retry", new { })).OrThrow();
        }
    }
}
