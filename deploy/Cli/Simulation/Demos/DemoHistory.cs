using Billing.Cli.Api;
using Billing.Cli.Replaying;
using static Billing.Cli.Simulation.Demos.DemoCalendar;

namespace Billing.Cli.Simulation.Demos;

/// <summary>
/// Goes through the demo's past by the public API. A day costs more time than a supply does, so only three days of each
/// month are simulated, beside those on which the example portfolio has inputs.
/// </summary>
internal sealed class DemoHistory
{
    /// <summary>How many ordinary customers <c>billing demo</c> has.</summary>
    public const int UsualOrdinarySupplies = 300;

    private readonly ScratchStack _stack;
    private readonly ReplayFolder _example;
    private readonly ReplayInputs _exampleInputs;
    private readonly TextWriter _progress;
    private readonly DemoBackOffice _office;
    private readonly DemoDistributor _distributor;
    private readonly DemoBank _bank;
    private readonly DemoSdi _sdi;

    /// <param name="stack">From <see cref="StartStack"/>.</param>
    /// <param name="example">From <see cref="OpenExample"/>.</param>
    public DemoHistory(ScratchStack stack, ReplayFolder example, int ordinarySupplies, TextWriter progress)
    {
        _stack = stack;
        _example = example;
        _exampleInputs = new ReplayInputs(example, stack.Api, new PayingCustomers(stack.Api), new ReplayLog(progress));
        _progress = progress;

        List<DemoSupply> supplies = [.. ScriptedSupplies.All, .. OrdinarySupplies.Draw(ordinarySupplies)];
        var folder = Directory.CreateDirectory(Path.Combine(stack.DataFolder, "made-up")).FullName;
        var uploader = new DemoUploader(stack.Api, folder);
        _office = new DemoBackOffice(supplies, stack.Api, uploader);
        _distributor = new DemoDistributor(supplies, uploader);
        _bank = new DemoBank(supplies, stack.Api, uploader);
        _sdi = new DemoSdi(stack.Api, uploader);
    }

    private ApiClient Api => _stack.Api;

    /// <summary><c>examples/portfolio</c>, up to the demo's today.</summary>
    public static ReplayFolder OpenExample() =>
        ReplayFolder.Open(Path.Combine(AppContext.BaseDirectory, "portfolio"), Today);

    public static Task<ScratchStack> StartStack(int? port, Action<string> report, CancellationToken stop)
    {
        var settings = new Dictionary<string, string>(DemoBank.Settings)
        {
            ["Run:Day"] = $"{RunDay}",
            ["Supplier:Phone"] = "800 000 001 (numero di esempio)",
            ["Supplier:Email"] = "clienti@example.com",
            ["Supplier:FaultsPhone"] = "800 000 000 (numero di esempio)",
            ["Supplier:DetailUrl"] = "https://example.com/bollette/{number}",
        };
        return ScratchStack.Start(FirstMonth.OnDayOfMonth(1), settings, port, report, stop);
    }

    public async Task Simulate()
    {
        var exampleDays = _example.BusyDays.ToHashSet();
        foreach (var day in new DayRange(FirstMonth.OnDayOfMonth(1), Today).EachDay())
        {
            if (day.Day is FilesDay or RunDay or DebitsDay || exampleDays.Contains(day))
            {
                await SimulateDay(day);
            }
        }

        _stack.Clock.MoveTo(Today);
        await _office.ProposeRates();
        await Api.RunBilling("held");
        await Api.Settle();
    }

    private async Task SimulateDay(LocalDate day)
    {
        _stack.Clock.MoveTo(day);
        await _exampleInputs.SendDay(day);
        switch (day.Day)
        {
            case FilesDay:
                await TakeFiles(day);
                break;
            case RunDay:
                await RunBilling(day);
                break;
            case DebitsDay:
                await FollowUpRun(day);
                break;
        }

        await Api.Settle();
    }

    private async Task TakeFiles(LocalDate day)
    {
        var month = day.ToYearMonth();
        await _office.EnterContracts(month);
        await _distributor.SendReadings(day);
        await _bank.SendStatement(day);
        if (month < ThisMonth)
        {
            await _office.PayRefunds();
        }

        // A plan must have heard of its contract before it can take a choice or the SII's data.
        await Api.Settle();
        await _office.EnterChanges(month);
    }

    private async Task RunBilling(LocalDate day)
    {
        var run = await Api.RunBilling("all");
        await _office.DeliverFormalNotices(day);
        _progress.WriteLine($"{day.Iso()}  {run["issued"]} bills, {run["held"]} held");
    }

    private async Task FollowUpRun(LocalDate day)
    {
        await _distributor.SendCorrections(day);
        await _office.MakeDebits();
        if (day.ToYearMonth() == MonthsAgo(1))
        {
            await _sdi.SendReceipts(day);
        }
    }
}
