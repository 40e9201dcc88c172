using Billing.Cli.Commands;

namespace Billing.IntegrationTests;

[Collection(nameof(ReleasedSystem))]
public sealed class VerifyTests(ReleasedSystem system)
{
    private const string OnPlan = "IT999E00000003-20250901";
    private const string Bill = "id = '2026-000000003'";
    private const string Month = $"id = '{OnPlan}/2026-03'";

    /// <param name="data">What the rows' JSON becomes. Null deletes them.</param>
    [Theory]
    [InlineData(
        "invoicing.mt_doc_bill",
        Bill,
        """data || '{"total": 1.23}'""",
        "bills bill/2026-000003: total is 1.23, but",
        "balances account/"
    )]
    [InlineData(
        "invoicing.mt_doc_bill",
        Bill,
        null,
        "bill/2026-000003: it was issued, but is missing",
        "bill/2026-000004: the number before it is missing",
        "months account/"
    )]
    [InlineData(
        "invoicing.mt_doc_bill",
        Bill,
        """data || '{"issued": "never"}'""",
        "bill/2026-000000003: it, or a record that goes with it, cannot be read"
    )]
    [InlineData(
        "invoicing.mt_doc_counter",
        "true",
        """data || '{"last": 999}'""",
        "the last number given is 2026-000999"
    )]
    [InlineData(
        "invoicing.mt_doc_account",
        $"id = '{OnPlan}'",
        """data || '{"credit": 5}'""",
        $"events account/{OnPlan}: credit is 5, but 0",
        $"balances account/{OnPlan}"
    )]
    [InlineData(
        "invoicing.mt_doc_account",
        $"id = '{OnPlan}'",
        null,
        $"account/{OnPlan}: it has events, but is missing",
        $"invoicing copies months-rated/{OnPlan}/2026-03: it has no version"
    )]
    [InlineData(
        "invoicing.mt_events",
        $"stream_id = 'account/{OnPlan}' and type = 'cushion_moved'",
        """data || '{"amount": 1}'""",
        $"cushions account/{OnPlan}: the cushion on the bill"
    )]
    [InlineData(
        "invoicing.mt_doc_debt",
        Bill,
        """data || '{"receipts": []}'""",
        "debts debt/2026-000000003: receipts",
        "payments payment/",
        "balances account/"
    )]
    [InlineData(
        "invoicing.mt_doc_movement",
        "true",
        "jsonb_set(data, '{reported,amount}', '1')",
        "events movement/9ef3791e46cf5fe72820: reported.amount is 1, but 33",
        "movements movement/9ef3791e46cf5fe72820: its index lacks an entry"
    )]
    [InlineData(
        "invoicing.mt_doc_cost",
        $"id like '{OnPlan}/2026-03/%'",
        null,
        "the lines of one of its months are missing",
        $"months account/{OnPlan}/2026-03: the sum billed"
    )]
    [InlineData(
        "rating.mt_events",
        $"stream_id = 'month/{OnPlan}/2026-03'",
        "jsonb_set(data, '{rated,cost,kwh}', '1')",
        $"ratings month/{OnPlan}/2026-03: kwh is 1, but",
        "invoicing copies months-rated/"
    )]
    [InlineData(
        "rating.mt_doc_month",
        Month,
        """data || '{"version": 9}'""",
        $"rating events month/{OnPlan}/2026-03: version is 9"
    )]
    [InlineData(
        "rating.mt_doc_supply",
        $"id = '{OnPlan}'",
        "jsonb_set(data, '{supply,terms,0,kw}', '6')",
        $"copies supplies-changed/{OnPlan}: terms[0].kw is 6, but 3 by supplies",
        "by a fresh rating"
    )]
    [InlineData(
        "meter_reading.mt_doc_meter",
        "id = 'IT999E00000003'",
        null,
        "meter/IT999E00000003: it has events, but is missing"
    )]
    [InlineData(
        "supplies.mt_doc_supply",
        $"id = '{OnPlan}'",
        """data || '{"end": "2026-12-31"}'""",
        $"supplies events supply/{OnPlan}: end does not agree",
        $"search listing/{OnPlan}"
    )]
    public async Task Damage_is_found_and_named(string table, string rows, string? data, params string[] findings)
    {
        await using var database = new Database(system.Running);
        await database.Run($"create temp table sound as select * from {table} where {rows}");
        try
        {
            await database.Run(
                data is null ? $"delete from {table} where {rows}" : $"update {table} set data = {data} where {rows}"
            );
            var output = await Audit.Of(system.Api, status: 1);

            Assert.All(findings, finding => Assert.True(output.Contains(finding), output));
            Assert.DoesNotContain("Esempio", output);
        }
        finally
        {
            await database.Run($"delete from {table} where {rows}; insert into {table} select * from sound");
        }
    }

    [Fact]
    public async Task A_copy_that_lags_behind_a_message_is_not_judged_and_a_message_that_does_not_move_is_found()
    {
        await using (var database = new Database(system.Running))
        {
            await database.Stall("rating.inbox", async () =>
                (await system.Api.Post($"supplies/{OnPlan}/customer", new { Address = "Via Nuova 3" })).OrThrow()
            );
            var output = await Audit.Of(system.Api, status: 1);

            Assert.Contains("rating messages supplies-changed: 1 are lost or stuck", output);
            Assert.Contains("Not judged, since messages were under way", output);
            Assert.DoesNotContain($"supplies-changed/{OnPlan}", output);
        }

        await Audit.AssertClean(system.Api);
    }

    [Fact]
    public async Task The_command_finds_the_system_by_its_folder_and_sends_no_key_to_one_that_is_down()
    {
        await using var live = new BillingCommand("verify", "--data", system.Data);
        await live.AssertEnds(0);
        await using var down = new BillingCommand("verify", "--data", system.PathOf("nothing"));
        await down.AssertEnds(1);
        await using var keyless = new BillingCommand("verify", "--url", $"{system.Running.Address}");
        await keyless.AssertEnds(1);
        await using var other = await LocalServer.Start(_ => Microsoft.AspNetCore.Http.Results.NotFound());
        var misled = await Assert.ThrowsAsync<Cli.CommandException>(() =>
            VerifyCommand.RequireHealth(new Uri($"{other.Address}/"), Cancel)
        );

        Assert.Contains("Findings: 0", live.Output);
        Assert.Contains("No system is running", down.Errors);
        Assert.Contains("BILLING_ApiKey", keyless.Errors);
        Assert.Contains("shows no healthy system", misled.Message);
    }
}
