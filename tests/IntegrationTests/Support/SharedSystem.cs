using Billing.Cli.Replaying;
using Billing.Pricing.Calendar;
using Microsoft.AspNetCore.Http;

// Two stacks at a time, since each spends much of its time waiting. On a stack it is one test at a time: they share its
// clock.
[assembly: Xunit.v3.Parallelization(Mode = Xunit.Sdk.ParallelMode.Collections, MaxThreads = 2)]

namespace Billing.IntegrationTests.Support;

/// <summary>
/// The real system, shared by all the tests that derive from <see cref="StackTest"/>, with made-up offers and rates.
/// Each test takes years of its own. When few are left, a fresh stack takes over between two tests.
/// </summary>
[CollectionDefinition(nameof(SharedSystem))]
public sealed class SharedSystem : IAsyncLifetime, ICollectionFixture<SharedSystem>
{
    /// <summary>Every test finds at least this many unused years.</summary>
    internal const int YearsForOneTest = 10;

    /// <summary>No real price ships for the years after this one.</summary>
    private static readonly LocalDate FirstDay = new(2027, 6, 1);

    private ScratchStack? _stack;
    private MadeUpPartners? _partners;
    private ImapServer? _bounces;
    private ImapServer? _pecInbox;
    private int _stacksStarted;
    private int _pods;

    /// <summary>It may be another for the next test, so do not keep it in a field.</summary>
    internal ScratchStack Stack => _stack ?? throw new InvalidOperationException("The shared stack is not running.");

    /// <summary>They are replaced with the stack.</summary>
    internal MadeUpPartners Partners =>
        _partners ?? throw new InvalidOperationException("The shared stack is not running.");

    /// <summary>The inbox of the company's ordinary mail. It is replaced with the stack.</summary>
    internal ImapServer Bounces => _bounces ?? throw new InvalidOperationException("The shared stack is not running.");

    /// <summary>The inbox of the company's PEC. It is replaced with the stack.</summary>
    internal ImapServer PecInbox =>
        _pecInbox ?? throw new InvalidOperationException("The shared stack is not running.");

    /// <summary>Receives every process's traces, from one stack after another.</summary>
    internal LocalServer Collector { get; private set; } = null!;

    /// <summary>Receives the mail of one stack after another.</summary>
    internal Mailbox Mailbox { get; } = new();

    internal int YearsLeft => Rome.BillableDays.To.Year - Stack.Clock.Today().Year;

    public async ValueTask InitializeAsync()
    {
        Collector = await LocalServer.Start(_ => Results.Ok());
        await StartStack();
    }

    public async ValueTask DisposeAsync()
    {
        await using (Collector)
        await using (Mailbox)
        {
            await StopStack();
        }
    }

    /// <summary>
    /// Replaces the stack if it has too few years left, or failed to start. Call it only between tests.
    /// </summary>
    internal async Task MakeRoomForATest()
    {
        if (_stack is null || YearsLeft < YearsForOneTest)
        {
            await StopStack();
            await StartStack();
        }
    }

    internal Pod NewPod() => Pod.Parse($"IT999E{++_pods:D8}");

    /// <summary>Moves the clock to the start of a year that no test has used on this stack.</summary>
    internal int NewYear()
    {
        Assert.True(YearsLeft > 0, $"A test may take {YearsForOneTest} years, and this one has taken more.");
        var year = Stack.Clock.Today().Year + 1;
        Stack.Clock.MoveTo(new LocalDate(year, 1, 1));
        return year;
    }

    private async Task StartStack()
    {
        _stacksStarted++;
        _partners = new MadeUpPartners();
        _bounces = new ImapServer();
        _pecInbox = new ImapServer();
        _stack = await ScratchStack.Start(FirstDay, Settings(), null, _ => { }, CancellationToken.None);
        await PublishOffersAndRates();
    }

    private async Task StopStack()
    {
        using var partners = _partners;
        using var bounces = _bounces;
        using var pecInbox = _pecInbox;
        await using var stack = _stack;
        _partners = null;
        _stack = null;
        stack?.CopyLogsTo(Path.Combine(AppContext.BaseDirectory, "logs", $"stack-{_stacksStarted}"));
    }

    private Dictionary<string, string> Settings() =>
        new(Partners.Settings.Concat(Bounces.ToSettings("Mailbox:Mail")).Concat(PecInbox.ToSettings("Mailbox:Pec")))
        {
            ["Telemetry:TracesEndpoint"] = $"{Collector.Address}/v1/traces",
            ["Gauges:OldestSeconds"] = "0",
            ["Documents:Automatic"] = "true",
            ["Access:SignInsPerMinute"] = "1000",
            ["Sdi:Channel"] = "folder",
            ["Sdi:Host"] = "127.0.0.1",
            ["Sdi:Port"] = $"{Mailbox.Port}",
            ["Sdi:Security"] = "None",
            ["Sdi:From"] = "azienda@pec.example.com",
            ["Mail:Host"] = "127.0.0.1",
            ["Mail:Port"] = $"{Mailbox.Port}",
            ["Mail:Security"] = "None",
            ["Mail:From"] = "bollette@example.com",
            ["Supplier:Iban"] = MadeUpBank.Iban,
            ["Bank:CreditorId"] = MadeUpBank.CreditorId,
            ["Bank:Cuc"] = "MADEUP00",
        };

    private async Task PublishOffersAndRates()
    {
        foreach (var file in MadeUp.Offers.Append(MadeUp.HouseholdRates))
        {
            var record = (await Stack.Api.Upload(file.Name, () => new MemoryStream(file.Content)))
                .OrThrow()
                .Items("files")[0];
            if (file == MadeUp.HouseholdRates)
            {
                (await Stack.Api.Post($"rates/proposals/{record["id"]}/confirm", new { AcceptFar = true })).OrThrow();
            }
        }

        await Stack.Api.Settle();
    }
}
