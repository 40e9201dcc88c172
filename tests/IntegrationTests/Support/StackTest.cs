using System.Globalization;
using Billing.Cli.Api;
using Billing.Cli.Replaying;
using Billing.Cli.Simulation.MadeUp;
using Billing.Pricing.Calendar;

namespace Billing.IntegrationTests.Support;

/// <summary>
/// A test on the shared stack. It has its own PODs and, once it names a day, its own year: so the clock only moves
/// forward, and its prices and rates touch no other test. A run also bills what earlier tests left, so assert only on
/// your own supplies. The stack may be replaced after a test is constructed and before it runs, so take nothing from it
/// in a field's initializer.
/// </summary>
[Collection(nameof(SharedSystem))]
public abstract class StackTest(SharedSystem shared) : IAsyncLifetime
{
    private readonly List<SupplyId> _supplies = [];
    private int? _year;

    private protected SharedSystem Shared => shared;

    private protected ScratchStack Stack => shared.Stack;

    private protected ApiClient Api => Stack.Api;

    private protected Client Client { get; private set; } = null!;

    private protected YearMonth January => Day(1, 1).ToYearMonth();

    public async ValueTask InitializeAsync()
    {
        await shared.MakeRoomForATest();
        Client = new Client(Stack.Running.Address, Stack.Running.ApiKey);
        await Until(async () => (await Client.Get("/health")).Accepted);
    }

    /// <summary>
    /// Ends the test's supplies, or every later run would estimate them for years. One that never started answers 404.
    /// </summary>
    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        Client.Dispose();
        var lastMonthEnd = Stack.Clock.Today().With(DateAdjusters.StartOfMonth).PlusDays(-1);
        foreach (var id in _supplies)
        {
            await Api.Post($"supplies/{id}/end", new { LastDay = LocalDate.Max(id.Start, lastMonthEnd) });
        }

        await Api.Settle();
    }

    private protected LocalDate Day(int month, int day) => new(_year ??= shared.NewYear(), month, day);

    private protected void MoveTo(int month, int day) => Stack.Clock.MoveTo(Day(month, day));

    /// <summary>The id of a supply from 1 January, which is yet to be started.</summary>
    private protected SupplyId NewSupply()
    {
        _supplies.Add(new SupplyId(shared.NewPod(), Day(1, 1)));
        return _supplies[^1];
    }

    /// <summary>
    /// Starts a supply on 1 January, and gives it that month's readings unless <paramref name="kwh"/> is null.
    /// </summary>
    private protected async Task<SupplyId> Start(
        int? kwh,
        string offer = MadeUp.Fixed,
        string treatment = "bands",
        string canone = "no"
    )
    {
        var id = NewSupply();
        await Import(MadeUp.Supplies(MadeUp.Supply(id, offer, treatment, canone)));
        await (kwh is null ? Task.CompletedTask : Import(MadeUp.FirstMonth(kwh.Value, id)));
        return id;
    }

    /// <summary>The same, on an order that differs from the usual one.</summary>
    private protected async Task<SupplyId> StartAs(Func<Inputs.SupplyOrder, Inputs.SupplyOrder> change, int kwh = 100)
    {
        var id = NewSupply();
        Assert.Empty(
            (await Post("supplies", new { Supplies = new[] { change(MadeUp.Order(id, MadeUp.Fixed)) } }))
                .Items("results")[0]
                .Texts("causes")
        );
        await Import(MadeUp.FirstMonth(kwh, id));
        return id;
    }

    /// <returns>The payment's id.</returns>
    private protected async Task<string> Pay(JsonNode bill, decimal amount) => (
            await Post(
                "payments",
                new
                {
                    Payments = new[]
                    {
                        new
                        {
                            Reference = Guid.NewGuid(),
                            Bill = bill["number"],
                            amount,
                            On = Stack.Clock.Today(),
                        },
                    },
                }
            )
        ).Items("results")[0].Field("payment").Text("id");

    /// <summary>Makes print batches, which take earlier tests' documents too, until the supply has none.</summary>
    private protected async Task PrintDocumentsOf(SupplyId id)
    {
        while ((await Api.Get($"documents?supply={id}&next=print")).Items().Count > 0)
        {
            await Post("print-batches", new { });
        }
    }

    private protected async Task<decimal> BalanceOf(SupplyId id) =>
        (await Api.Get($"supplies/{id}/statement")).Number("balance");

    private protected async Task<List<SupplyId>> StartMany(int count)
    {
        List<SupplyId> supplies = [.. Enumerable.Range(0, count).Select(_ => NewSupply())];
        await Import(MadeUp.Supplies(supplies.Select(id => MadeUp.Supply(id))));
        return supplies;
    }

    /// <summary>For a test of chasing, which goes by all of a customer's supplies: other tests' too.</summary>
    private protected async Task<List<SupplyId>> StartForCustomersOfTheirOwn(int count)
    {
        List<SupplyId> supplies = [.. Enumerable.Range(0, count).Select(_ => NewSupply())];
        await Import(MadeUp.Supplies(supplies.Select(id => MadeUp.Supply(id, taxCode: TaxCodeFor(id.Pod)))));
        return supplies;

        static string TaxCodeFor(Pod pod) =>
            MadeUpCodes.TaxCode(900_000 + int.Parse($"{pod}"[^5..], CultureInfo.InvariantCulture));
    }

    /// <summary>Uploads a file that must be taken whole, and waits for all that follows from it.</summary>
    /// <returns>The file's record.</returns>
    private protected async Task<JsonNode> Import(TestFile file)
    {
        var records = (await Api.Upload(file.Name, () => new MemoryStream(file.Content))).OrThrow().Items("files");
        Assert.All(records, record => Assert.Empty(record.Items("problems")));
        await Api.Settle();
        return records[0];
    }

    /// <summary>Posts a request that must be accepted, and waits for all that follows from it.</summary>
    private protected async Task<JsonNode> Post(string path, object body)
    {
        var answer = (await Api.Post(path, body)).OrThrow();
        await Api.Settle();
        return answer;
    }

    /// <summary>Moves to a day and runs the bills.</summary>
    /// <returns>The supply's bills of that day, with their lines.</returns>
    private protected async Task<List<JsonNode>> RunOn(int month, int day, SupplyId id, string scope = "all")
    {
        MoveTo(month, day);
        await Api.RunBilling(scope);
        return (await BillsOf(id)).FindAll(bill => bill.Text("issued") == Day(month, day).Iso());
    }

    private protected async Task<List<JsonNode>> BillsOf(SupplyId id) =>
        await Api.ListAll($"bills?pod={id.Pod}&lines=true").ToListAsync(Cancel);

    private protected async Task<JsonNode?> HoldOf(SupplyId id) =>
        await Api.ListAll("holds").FirstOrDefaultAsync(hold => hold.Text("supply") == id.ToString(), Cancel);

    /// <summary>Leaves one failed message in each of these services. It is a stray, so it stops nothing.</summary>
    private protected async Task FailAMessageIn(params string[] services)
    {
        await using var broker = await Broker.Of(Stack.Running);
        await Task.WhenAll(
            services.Select(service => broker.Send($"billing.{service}", new(), "no message"u8.ToArray()))
        );
        await Until(async () =>
            !services
                .Except((await Api.Get("failed-messages")).Items().Select(message => message.Text("service")))
                .Any()
        );
    }

    /// <summary>Each of the supplies has one bill, for 100 kWh, and the year's numbers have no gap.</summary>
    private protected async Task AssertBilledOnce(IReadOnlyList<SupplyId> supplies)
    {
        var bills = await Api.ListAll("bills")
            .Where(bill => bill.Text("issued").StartsWith($"{January.Year}-", StringComparison.Ordinal))
            .ToListAsync(Cancel);
        Assert.Equal(
            Enumerable.Range(1, bills.Count).Select(counter => $"{January.Year}-{counter:D6}"),
            bills.Select(bill => bill.Text("number"))
        );
        Assert.All(supplies, id =>
            Assert.Equal(
                MadeUp.TotalOf100Kwh,
                Assert.Single(bills, bill => bill.Text("supply") == id.ToString()).Number("total")
            )
        );
    }
}
