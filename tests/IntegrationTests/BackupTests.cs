using System.IO.Compression;
using System.Runtime.Versioning;
using Billing.Cli.Api;
using Billing.Stack;
using Billing.Stack.Backups;

namespace Billing.IntegrationTests;

[Collection(nameof(ReleasedSystem))]
[SupportedOSPlatform("linux")]
public sealed class BackupTests(ReleasedSystem system)
{
    private static readonly Pod Late = Pod.Parse("IT999E00000014");

    [Fact]
    public async Task A_restored_system_has_what_was_in_the_broker_verifies_and_bills_the_next_month_as_the_original_does()
    {
        var (file, data) = (system.PathOf("in-flight.backup"), system.PathOf("restored"));
        await using var stalled = new Database(system.Running);
        var flow = Support.MadeUp.Flow(
            "PNO",
            new LocalDate(2026, 10, 5),
            [Support.MadeUp.Reading(Late, new LocalDate(2026, 9, 30), 2600)]
        );
        await stalled.Stall("rating.inbox", async () =>
            (await system.Api.Upload(flow.Name, () => new MemoryStream(flow.Content))).OrThrow()
        );
        await Until(async () => await stalled.Run("select count(*) from meter_reading.outbox") is 0L);

        // September's consumption is now nowhere but in the broker.
        await using var backup = new BillingCommand("backup", "--data", system.Data, "--out", file);
        await Until(() => backup.Errors.Length > 0);
        Assert.Contains("Waiting for the services to take what is in the broker: 1", backup.Errors);
        await stalled.Run("rollback");
        await backup.AssertEnds(0);
        await using var restore = new BillingCommand("restore", file, "--data", data);
        await restore.AssertEnds(0);

        Assert.Contains("messages to send 1", restore.Output);
        Assert.All([file, Path.Combine(data, "api-key")], path =>
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(path))
        );
        await using var restored = await system.Start(data);
        using var api = new ApiClient(restored.Address, system.Running.ApiKey, Cancel);
        await Audit.AssertClean(api);

        system.Clock.MoveTo(new LocalDate(2026, 10, 10));
        var bills = await NextBills(api);
        Assert.Equal(
            (await NextBills(system.Api)).Select(bill => bill.ToJsonString()),
            bills.Select(bill => bill.ToJsonString())
        );
        Assert.InRange(bills.Count, 8, 20);
        var late = Assert.Single(bills, bill => bill.Text("pod") == $"{Late}");
        Assert.Equal((800, 0), (late.Number("kwh"), late.Number("estimated_kwh")));
        await Audit.AssertClean(api);
    }

    [Fact]
    public async Task Nothing_is_ever_replaced_a_damaged_backup_is_refused_and_an_empty_existing_database_is_filled()
    {
        var (file, data) = (
            system.PathOf("refusals.backup"),
            Directory.CreateDirectory(system.PathOf("existing")).FullName
        );
        var made = await Backup.Create(system.Data, file, _ => { }, Cancel);

        await AssertRefused("exists", () => Backup.Create(system.Data, file, _ => { }, Cancel));
        await AssertRefused("is not empty", () => Restoration.Run(file, system.Data, _ => { }, Cancel));
        await PointAt("billing");
        await AssertRefused("already has the schema", () => Restoration.Run(file, data, _ => { }, Cancel));
        Assert.Equal("settings.json", Path.GetFileName(Assert.Single(Directory.GetFileSystemEntries(data))));

        await using var server = new Database(system.Running);
        await server.Run("create database spare");
        await PointAt("spare");
        await Restoration.Run(file, data, _ => { }, Cancel);
        Assert.Equal(
            made.LastBill,
            (await Backup.Create(data, system.PathOf("spare.backup"), _ => { }, Cancel)).LastBill
        );
        Assert.StartsWith("2026-", made.LastBill);

        await using (var zip = await ZipFile.OpenAsync(file, ZipArchiveMode.Update, Cancel))
        await using (var dump = await zip.GetEntry(BackupManifest.DumpEntry)!.OpenAsync(Cancel))
        {
            dump.SetLength(dump.Length - 1);
        }

        await AssertRefused("database.dump is damaged", () =>
            Restoration.Run(file, system.PathOf("never"), _ => { }, Cancel)
        );
        Assert.False(Path.Exists(system.PathOf("never")));

        Task PointAt(string database) =>
            File.WriteAllTextAsync(
                Path.Combine(data, "settings.json"),
                $$"""{ "Database": "{{system.Running.Database}};Database={{database}}" }""",
                Cancel
            );
    }

    private static async Task AssertRefused(string cause, Func<Task> command) =>
        Assert.Contains(cause, (await Assert.ThrowsAsync<StackException>(command)).Message);

    private static async Task<List<JsonNode>> NextBills(ApiClient api)
    {
        await api.Settle();
        await api.RunBilling("all");

        // Bills that wait for an answer are numbered as it comes.
        var bills = await api.ListAll("bills")
            .Where(bill => bill.Text("issued") == "2026-10-10")
            .OrderBy(bill => bill.Text("pod"))
            .ToListAsync(Cancel);
        bills.ForEach(bill => Array.ForEach(["id", "number"], field => bill.AsObject().Remove(field)));
        return bills;
    }
}
