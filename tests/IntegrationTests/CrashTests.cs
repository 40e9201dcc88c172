namespace Billing.IntegrationTests;

/// <summary>Each process is killed while a transaction is under way, and not at a moment left to chance.</summary>
public sealed class CrashTests(SharedSystem shared) : StackTest(shared)
{
    [Fact]
    public async Task Rating_killed_in_the_middle_of_a_message_rates_it_again()
    {
        var supplies = await StartMany(3);
        await using (var database = new Database(Stack.Running))
        {
            await database.Stall("rating.traffic", () => Client.Upload(MadeUp.FirstMonth(100, supplies)));
            await Outage.Kill(Stack.Running, "Rating");
        }

        await BillAndCheck(supplies);
    }

    [Fact]
    public async Task RabbitMQ_killed_before_an_acknowledgement_loses_nothing_and_files_are_imported_while_it_is_down()
    {
        var (before, during) = (await StartMany(3), NewSupply());
        await using (var database = new Database(Stack.Running))
        {
            await database.Stall("rating.traffic", () => Client.Upload(MadeUp.FirstMonth(100, before)));
            using var outage = await Outage.Of(Stack.Running, "RabbitMQ");

            (await Client.Upload(MadeUp.Supplies(MadeUp.Supply(during)))).OrThrow();
            (await Client.Upload(MadeUp.FirstMonth(100, during))).OrThrow();
            Assert.False((await Api.Get("status")).Flag("at_rest"));
        }

        await BillAndCheck([.. before, during]);
    }

    [Theory]
    [InlineData("meter_reading.mt_doc_meter")]
    [InlineData("invoicing.mt_doc_account")]
    public async Task PostgreSQL_killed_under_an_import_or_a_message_is_an_outage_and_no_fault(string table)
    {
        var (supplies, import) = (await StartMany(3), Task.CompletedTask);
        await using (var database = new Database(Stack.Running))
        {
            await database.Stall(table, () => Task.FromResult(import = Import(MadeUp.FirstMonth(100, supplies))));
            await Outage.Kill(Stack.Running, "PostgreSQL");
        }

        await import;
        await BillAndCheck(supplies);
    }

    [Fact]
    public async Task A_run_whose_answer_was_lost_is_not_started_again_by_the_same_key()
    {
        var supplies = await StartMany(1);
        await Import(MadeUp.FirstMonth(100, supplies));
        MoveTo(2, 10);
        Client.Http.DefaultRequestHeaders.Add("Idempotency-Key", "once");
        var run = (await Client.Post("runs", "{}")).OrThrow().Text("id");
        await Until(async () => (await Api.Get($"runs/{run}")).Text("state") == "finished");

        Assert.Equal(run, (await Client.Post("runs", "{}")).OrThrow().Text("id"));
        Assert.NotEqual(run, (await Api.RunBilling("all")).Text("id"));
    }

    [Theory]
    [InlineData("Invoicing")]
    [InlineData("PostgreSQL")]
    public async Task A_run_cut_short_as_it_issues_goes_on_by_itself_with_no_gap_and_no_repeat(string killed)
    {
        var (supplies, run) = (await StartMany(3), "");
        await Import(MadeUp.FirstMonth(100, supplies));
        MoveTo(2, 10);
        await using (var database = new Database(Stack.Running))
        {
            await database.Stall("invoicing.mt_doc_bill", async () =>
                run = (await Api.Post("runs", new { })).OrThrow().Text("id")
            );
            await Outage.Kill(Stack.Running, killed);
        }

        await Until(async () => (await Api.Get($"runs/{run}")).Text("state") == "finished");
        await AssertBilledOnce(supplies);
    }

    [Fact]
    public async Task A_service_that_is_down_gives_503_and_health_names_it_while_the_others_go_on()
    {
        var prices = MadeUp.MonthlyPun(January, 0.1m);
        await FailAMessageIn("rating");
        using (await Outage.Of(Stack.Running, "IndexIngestion"))
        {
            var (read, health) = (await Client.Get("prices"), await Client.Get("/health"));

            Assert.All([read, health, await Client.Upload(prices)], answer =>
                Assert.Equal(HttpStatusCode.ServiceUnavailable, answer.Status)
            );
            Assert.Contains("index-ingestion", read.Cause);
            Assert.Equal(
                ["index-ingestion"],
                health
                    .Body.Field("services")
                    .AsObject()
                    .Where(service => !(bool)service.Value!)
                    .Select(service => service.Key)
            );
            Assert.Equal(HttpStatusCode.OK, (await Client.Get("bills")).Status);
            Assert.NotEmpty((await Client.Get("failed-messages")).OrThrow().Items());
        }

        Assert.False((await Import(prices)).Flag("repeated"));
    }

    private async Task BillAndCheck(List<SupplyId> supplies)
    {
        await Api.Settle();
        await RunOn(2, 10, supplies[0]);
        await AssertBilledOnce(supplies);
    }
}
