using Billing.Cli.Api;
using Billing.Cli.Replaying;
using static Billing.Cli.Simulation.Demos.DemoCalendar;

namespace Billing.Cli.Simulation.Demos;

/// <summary>
/// Lives through the demo's past by the public API. A day costs more than a supply does, so each month has only three,
/// beside the example's own.
/// </summary>
internal sealed class DemoHistory
{
    /// <summary>How many ordinary customers <c>billing demo</c> has.</summary>
    public const int UsualOrdinarySupplies = 300;

    private readonly (ScratchStack Stack, ReplayFolder Example, Replay Replay, TextWriter Progress) _uses;
    private readonly DemoBackOffice _office;
    private readonly DemoDistributor _distributor;
    private readonly DemoBank _bank;
    private readonly DemoSdi _sdi;

    /// <param name="stack">From <see cref="StartStack"/>.</param>
    /// <param name="example">From <see cref="OpenExample"/>.</param>
    public DemoHistory(ScratchStack stack, ReplayFolder example, int crowd, TextWriter progress)
    {
        List<DemoSupply> characters = [.. ScriptedSupplies.All, .. OrdinarySupplies.Of(crowd)];
        var courier = new DemoUploader(
            stack.Api,
            Directory.CreateDirectory(Path.Combine(stack.DataFolder, "made-up")).FullName
        );
        _uses = (stack, example, new Replay(example, stack, progress), progress);
        (_office, _distributor, _bank, _sdi) = (
            new(characters, stack.Api, courier),
            new(characters, courier),
            new(characters, stack.Api, courier),
            new(stack.Api, courier)
        );
    }

    private ApiClient Api => _uses.Stack.Api;

    /// <summary><c>examples/portfolio</c>, up to the demo's today.</summary>
    public static ReplayFolder OpenExample() =>
        ReplayFolder.Open(Path.Combine(AppContext.BaseDirectory, "portfolio"), Today);

    public static Task<ScratchStack> StartStack(
        ReplayFolder example,
        int? port,
        Action<string> report,
        CancellationToken stop
    ) =>
        ScratchStack.Start(
            FirstMonth.OnDayOfMonth(1),
            new Dictionary<string, string>(example.Settings.Concat(DemoBank.Settings)) { ["Run:Day"] = $"{RunDay}" },
            port,
            report,
            stop
        );

    public async Task Simulate()
    {
        var busy = _uses.Example.BusyDays.ToHashSet();
        foreach (
            var day in new DayRange(FirstMonth.OnDayOfMonth(1), Today)
                .EachDay()
                .Where(day => day.Day is FilesDay or RunDay or DebitsDay || busy.Contains(day))
        )
        {
            _uses.Stack.Clock.MoveTo(day);
            await _uses.Replay.TakeInputs(day);
            await (
                day.Day switch
                {
                    FilesDay => TakeFiles(day),
                    RunDay => Bill(day),
                    DebitsDay => FollowUp(day),
                    _ => Task.CompletedTask,
                }
            );
            await Api.Settle();
        }

        _uses.Stack.Clock.MoveTo(Today);
        await _office.ProposeRates();
        await Api.RunBilling("held");
        await Api.Settle();
    }

    private async Task TakeFiles(LocalDate day)
    {
        var month = day.ToYearMonth();
        await _office.EnterContracts(month);
        await _distributor.SendReadings(day);
        await _bank.SendStatement(day);
        await (month < ThisMonth ? _office.PayRefunds() : Task.CompletedTask);

        // A plan must have heard of its contract before it can take a choice or the SII's data.
        await Api.Settle();
        await _office.EnterChanges(month);
    }

    private async Task Bill(LocalDate day)
    {
        var run = await Api.RunBilling("all");
        await _office.PrintFormalNotices();
        _uses.Progress.WriteLine($"{day.Iso()}  {run["issued"]} bills, {run["held"]} held");
    }

    private async Task FollowUp(LocalDate day)
    {
        await _distributor.SendCorrections(day);
        await _office.MakeDebits();
        await (day.ToYearMonth() == MonthsAgo(1) ? _sdi.SendReceipts(day) : Task.CompletedTask);
    }
}
