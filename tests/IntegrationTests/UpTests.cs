using System.Text.Json;
using Billing.Pricing.Calendar;
using Billing.Stack;
using RabbitMQ.Client.Exceptions;

namespace Billing.IntegrationTests;

/// <summary>
/// Real use, on the real clock. It holds on any date: the rates are made up for all of them, and the supply has already
/// ended. It is one test, since each start takes a whole stack.
/// </summary>
public sealed class UpTests : IDisposable
{
    private readonly ScratchFolder _data = new();

    // It is older than any price that ships, so its bill waits for one.
    private readonly SupplyId _supply = SupplyId.Parse("IT999E00000001-20100101");

    private readonly int _brokerPort = FreePort();

    private string Inbox => Path.Combine(_data.Path, "inbox");

    [Fact]
    public async Task Up_takes_its_inbox_runs_and_releases_bills_by_itself_and_keeps_its_data_and_key_across_a_restart()
    {
        await using var hosts = await LocalServer.Start(MadeUpHosts.Answer);
        await using var pec = new Mailbox();
        var downloads = MadeUpHosts.Settings(hosts);

        // The first start prepares the data with runs off: a month has only one automatic run, and it would come before
        // the data.
        string key,
            leaversPassword;
        await using (var up = Up(new { Automatic = false }, downloads, ["ledger", "leaver"]))
        {
            await up.UntilRunning();
            key = await File.ReadAllTextAsync(Path.Combine(_data.Path, "api-key"), Cancel);
            Assert.Matches("^[0-9a-f]{48}$", key);
            using var client = ClientOf(up, key);
            await FillThroughInbox(client);
            leaversPassword = PlainClient.PasswordOf("accounting.leaver", _data.Path);
            await (await PlainClient.Connect("accounting.leaver", leaversPassword, _brokerPort)).DisposeAsync();
            await up.AssertEnds(0, terminate: true);
            Assert.Empty(hosts.Requests);
        }

        downloads["Enabled"] = "true";
        await using (
            var up = Up(
                new { Day = 1 },
                downloads,
                ["ledger"],
                new
                {
                    Channel = "pec",
                    Host = "127.0.0.1",
                    pec.Port,
                    Security = "None",
                    From = "firm@example.com",
                    To = "sdi@example.com",
                }
            )
        )
        {
            await up.UntilRunning();
            using var client = ClientOf(up, key);
            await Until(async () =>
                (await Items(client, "holds")).Exists(hold => hold.Texts("waits_for") is ["the PUN for 2010-01"])
            );
            Assert.Empty(await Items(client, "bills"));

            MadeUp.MonthlyPun(_supply.Start.ToYearMonth(), 0.10m).SaveIn(Inbox);
            await Until(async () => (await Items(client, "bills")).Count > 0);

            // The closing bill is years late, but so was the entry of its end: it credits no indemnity by itself.
            Assert.Equal(MadeUp.TotalOf100Kwh, Assert.Single(await Items(client, "bills")).Number("total"));
            await Until(() => pec.To("sdi@example.com").Count > 0);
            Assert.Equal(
                "IT12345678903_00001.xml",
                Assert.Single(Assert.Single(pec.To("sdi@example.com")).Message.Attachments).ContentDisposition!.FileName
            );
            Assert.Equal("mail", Assert.Single(await Items(client, "documents")).Text("next"));
            await AssertOnlyLedgerIsLeft(leaversPassword);

            var lastMonth = SystemClock.Instance.Today().ToYearMonth().PlusMonths(-1).Iso();
            await Until(async () =>
                (await Items(client, "prices")).Exists(month =>
                    month.Text("month") == lastMonth && month.Number("hourly_days") > 0
                )
            );
            await Until(async () => (await Items(client, "rates/proposals?pending=true")).Count > 0);
            await up.AssertEnds(0, terminate: true);
        }

        Assert.All(Directory.GetFiles(Path.Combine(_data.Path, "logs")), log =>
            Assert.DoesNotMatch($"{MadeUpHosts.Password}|{MadeUpHosts.Token}|{key.Trim()}", File.ReadAllText(log))
        );
    }

    public void Dispose() => _data.Dispose();

    private static Client ClientOf(BillingCommand up, string key) =>
        new(new Uri(up.Output.Split('\n')[0]["API: ".Length..]), key.Trim());

    private static async Task<List<JsonNode>> Items(Client client, string path) =>
        (await client.Get(path)).OrThrow().Items();

    internal static int FreePort()
    {
        using var ports = new Ports();
        return ports.ClaimAny();
    }

    private BillingCommand Up(
        object run,
        Dictionary<string, string?> downloads,
        string[] accounting,
        object? sdi = null
    )
    {
        var amqp = new { Port = _brokerPort, Accounting = accounting };
        new TestFile(
            "settings.json",
            JsonSerializer.Serialize(
                new
                {
                    Supplier = new
                    {
                        Name = "Esempio Energia S.r.l.",
                        Vat = "it 12345678903",
                        Address = "Via di Prova 1",
                        Postcode = "00100",
                        City = "Roma",
                    },
                    Run = run,
                    Downloads = downloads,
                    Sdi = sdi ?? new { },
                    Amqp = amqp,
                    Inbox = new { QuietSeconds = 1 },
                }
            )
        ).SaveIn(_data.Path);
        return new BillingCommand("up", "--data", _data.Path, "--port", $"{FreePort()}");
    }

    private async Task AssertOnlyLedgerIsLeft(string leaversPassword)
    {
        await using var ledger = await PlainClient.Connect(
            "accounting.ledger",
            PlainClient.PasswordOf("accounting.ledger", _data.Path),
            _brokerPort
        );
        await Until(async () => (await ledger.Events()).Exists(each => each.Text("supply") == _supply.ToString()));
        var refusal = await Assert.ThrowsAsync<BrokerUnreachableException>(() =>
            PlainClient.Connect("accounting.leaver", leaversPassword, _brokerPort)
        );
        Assert.IsType<AuthenticationFailureException>(refusal.InnerException);

        var password = (
            await File.ReadAllTextAsync(Path.Combine(_data.Path, "secrets", "broker-password"), Cancel)
        ).Trim();
        await using var office = await PlainClient.Connect("billing", password, _brokerPort);
        await using var channel = await office.NewChannel();
        Assert.Equal(0u, await channel.MessageCountAsync("accounting.leaver", Cancel));
    }

    private async Task FillThroughInbox(Client client)
    {
        var (flow, supplies) = (
            MadeUp.FirstMonth(100, _supply),
            MadeUp.Supplies(MadeUp.Supply(_supply, MadeUp.Indexed))
        );
        var unfinished = (supplies with { Name = "supplies.csv.part" }).SaveIn(Inbox);
        await using (
            var growing = new FileStream(
                Path.Combine(Inbox, flow.Name),
                FileMode.CreateNew,
                FileAccess.Write,
                FileShare.ReadWrite,
                bufferSize: 0
            )
        )
        {
            growing.Write(flow.Content.AsSpan(0, 250));

            // The two older files have had their turn by the time that these are put away.
            Array.ForEach(
                [MadeUp.Offers[1], MadeUp.HouseholdRates, new TestFile("letter.txt", "Gentile cliente,\n")],
                file => file.SaveIn(Inbox)
            );
            await Until(() => PutAway("done").Count == 2 && PutAway("refused").Count == 2);
            Assert.Equal([flow.Name, "supplies.csv.part"], Directory.GetFiles(Inbox).Select(Path.GetFileName).Order());
            growing.Write(flow.Content.AsSpan(250));
        }

        File.Move(unfinished, Path.Combine(Inbox, supplies.Name));
        await Until(() => PutAway("done").Count == 4);
        Assert.Empty(Directory.GetFiles(Inbox));
        Assert.Contains(
            "not a known kind of file",
            await File.ReadAllTextAsync(
                PutAway("refused").Single(path => path.EndsWith("letter.txt.txt", StringComparison.Ordinal)),
                Cancel
            )
        );

        (
            await client.Post(
                $"rates/proposals/{Assert.Single(await Items(client, "rates/proposals?pending=true"))["id"]}/confirm",
                """{"accept_far": true}"""
            )
        ).OrThrow();
        (await client.Post($"supplies/{_supply}/end", """{"last_day": "2010-01-31"}""")).OrThrow();
        await Until(async () => (await client.Get("status")).OrThrow().Flag("at_rest"));
    }

    private List<string> PutAway(string outcome) =>
        Directory.Exists(Path.Combine(Inbox, outcome))
            ? [.. Directory.GetFiles(Path.Combine(Inbox, outcome), "*", SearchOption.AllDirectories)]
            : [];
}
