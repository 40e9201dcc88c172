using Billing.Cli.Replaying;
using Billing.Pricing.Calendar;
using Microsoft.AspNetCore.Http;

// Two stacks at a time, since each spends much of its time waiting. On a stack it is one test at a time: they share its clock.
[assembly: Xunit.v3.Parallelization(Mode = Xunit.Sdk.ParallelMode.Collections, MaxThreads = 2)]

namespace Billing.IntegrationTests.Support;

/// <summary>The real system, started once for all the tests that derive from <see cref="StackTest"/>, with made-up offers and rates.</summary>
[CollectionDefinition(nameof(SharedSystem))]
public sealed class SharedSystem : IAsyncLifetime, ICollectionFixture<SharedSystem>
{
    private int _pods;

    internal ScratchStack Stack { get; private set; } = null!;

    /// <summary>Receives every process's traces.</summary>
    internal LocalServer Collector { get; private set; } = null!;

    internal Mailbox Mailbox { get; } = new();

    internal MadeUpPartners Partners { get; } = new();

    public async ValueTask InitializeAsync()
    {
        Collector = await LocalServer.Start(_ => Results.Ok());
        var settings = new Dictionary<string, string>(Partners.Settings)
        {
            ["Telemetry:TracesEndpoint"] = $"{Collector.Address}/v1/traces",
            ["Gauges:OldestSeconds"] = "0",
            ["Documents:Automatic"] = "true",
            ["Access:SignInsPerMinute"] = "1000",
            ["Sdi:Channel"] = "folder",
            ["Mail:Host"] = "127.0.0.1",
            ["Mail:Port"] = $"{Mailbox.Port}",
            ["Mail:Security"] = "None",
            ["Mail:From"] = "bollette@example.com",
            ["Supplier:Iban"] = MadeUpBank.Iban,
            ["Bank:CreditorId"] = MadeUpBank.CreditorId,
            ["Bank:Cuc"] = "MADEUP00",
        };

        // No real price ships for the years after this one.
        Stack = await ScratchStack.Start(new LocalDate(2027, 6, 1), settings, null, _ => { }, CancellationToken.None);
        foreach (var file in MadeUp.Offers.Append(MadeUp.HouseholdRates))
        {
            var record = (await Stack.Api.Upload(file.Name, () => new MemoryStream(file.Content))).OrThrow().Items("files")[0];
            if (file == MadeUp.HouseholdRates)
            {
                (await Stack.Api.Post($"rates/proposals/{record["id"]}/confirm", new { AcceptFar = true })).OrThrow();
            }
        }

        await Stack.Api.Settle();
    }

    public async ValueTask DisposeAsync()
    {
        using (Partners)
        await using (Collector)
        await using (Mailbox)
        await using (Stack)
        {
            Stack?.CopyLogsTo(Path.Combine(AppContext.BaseDirectory, "logs"));
        }
    }

    internal Pod NewPod() => Pod.Parse($"IT999E{++_pods:D8}");

    /// <summary>Moves the clock to the start of a year that no test has used.</summary>
    internal int NewYear()
    {
        var first = new LocalDate(Stack.Clock.Today().Year + 1, 1, 1);
        Assert.True(Rome.BillableDays.Contains(first), "The shared stack has run out of years.");
        Stack.Clock.MoveTo(first);
        return first.Year;
    }
}
