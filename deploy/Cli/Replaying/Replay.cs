using Billing.Cli.Api;
using Billing.Stack;

namespace Billing.Cli.Replaying;

/// <summary>
/// Goes through a folder's days, by the same API as any client, and skips those on which nothing happens.
/// </summary>
internal sealed class Replay
{
    private readonly ReplayFolder _folder;
    private readonly ScratchStack _stack;
    private readonly ReplayLog _log;
    private readonly PayingCustomers _customers;
    private readonly ReplayInputs _inputs;
    private readonly List<string> _released = [];

    public Replay(ReplayFolder folder, ScratchStack stack, TextWriter progress)
    {
        _folder = folder;
        _stack = stack;
        _log = new ReplayLog(progress);
        _customers = new PayingCustomers(stack.Api);
        _inputs = new ReplayInputs(folder, stack.Api, _customers, _log);
    }

    public int Refusals => _log.Refusals;

    /// <summary>Told as each day begins, with the share of the days that are behind it.</summary>
    public Action<decimal> OnDayBegins { get; init; } = _ => { };

    private ApiClient Api => _stack.Api;

    public static Task<ScratchStack> StartStack(
        ReplayFolder folder,
        Func<StackOptions, StackOptions> configure,
        CancellationToken stop
    )
    {
        // A run that gave up on a service that is down would bill other months, under other numbers. So here it waits
        // for longer than the replay does.
        var settings = new Dictionary<string, string>(folder.Settings) { ["Run:PatienceSeconds"] = "3600" };
        return ScratchStack.Start(folder.FirstDay, settings, configure, stop);
    }

    public async Task Run()
    {
        ReportUnreadRows();
        await _inputs.SendOffers();
        await RunDays();

        _stack.Clock.MoveTo(_folder.Until);
        await _customers.PayUpTo(_folder.Until);
        var daysLeftOut = _folder.BusyDays.Count(day => day > _folder.Until);
        if (daysLeftOut > 0)
        {
            _log.Note(
                $"the supplies, files and events of {daysLeftOut} days after {_folder.Until.Iso()} were left out"
            );
        }
    }

    /// <summary>Writes every bill as a line of JSON, and then what the replay came to.</summary>
    /// <param name="documentFolder">Null leaves out the documents, and the bills' lines too.</param>
    public async Task Summarise(TextWriter summary, TextWriter bills, string? documentFolder)
    {
        var export = new BillExport(Api, bills);
        if (documentFolder is null)
        {
            await export.WriteBills();
        }
        else
        {
            await export.WriteBillsAndDocuments(documentFolder);
        }

        var held = await Api.ListAll("holds")
            .Select(hold => $"{hold["pod"]} since {hold["since"]} waits for {hold.GetJoined("waits_for")}")
            .ToListAsync();
        summary.WriteLine(export.Summary);
        summary.WriteLine(FormatList($"{_released.Count} released after review", _released));
        summary.WriteLine(FormatList($"{held.Count} still held", held));
        summary.WriteLine($"{Refusals} files or rows refused");
    }

    private static string FormatList(string heading, List<string> items) => string.Join("\n  ", items.Prepend(heading));

    private void ReportUnreadRows()
    {
        foreach (var refusal in _folder.Refusals)
        {
            _log.Refuse(refusal);
        }

        foreach (var note in _folder.Notes)
        {
            _log.Note(note);
        }
    }

    /// <summary>The days with inputs, the monthly run's days, and the deadlines that turn up on the way.</summary>
    private async Task RunDays()
    {
        var runDayOfMonth = (await Api.Get("runs/next")).GetDay("day").Day;
        var runDays = new DayRange(_folder.FirstDay, _folder.Until).EachDay().Where(day => day.Day == runDayOfMonth);
        var pending = new SortedSet<LocalDate>(_folder.BusyDays.Concat(runDays));
        var planned = pending.Where(day => day <= _folder.Until).ToList();
        while (pending.Count > 0 && pending.Min <= _folder.Until)
        {
            var day = pending.Min;
            OnDayBegins((decimal)planned.Count(earlier => earlier < day) / planned.Count);
            await RunDay(day, scope: day.Day == runDayOfMonth ? "all" : "held");
            pending.Remove(day);

            var nextRun = await Api.Get("runs/next");
            if (nextRun.FindDay("deadline") is { } deadline && deadline > day)
            {
                pending.Add(deadline);
            }
        }
    }

    private async Task RunDay(LocalDate day, string scope)
    {
        _stack.Clock.MoveTo(day);
        await _customers.PayUpTo(day);
        await _inputs.SendDay(day);

        var issued = await RunBilling(scope);
        while (await ReleaseReviews(day))
        {
            issued += await RunBilling("held");
        }

        // The days between are skipped, so the bills go to the bank at once. Without the bank's settings this is
        // refused, and there are no files.
        if (issued > 0)
        {
            await Api.Post("debits", new { DueBy = day.PlusYears(1) });
        }

        var supplies = _folder.Supplies[day].Count();
        var files = _folder.Inbox[day].Count();
        var events = _folder.Events[day].Count();
        _log.DayEnded(day, $"{supplies} supplies, {files} files, {events} events, {issued} bills");
    }

    /// <summary>What the run has set going must end before the clock moves, or the next run starts.</summary>
    /// <returns>How many bills it issued.</returns>
    private async Task<int> RunBilling(string scope)
    {
        var run = await Api.RunBilling(scope);
        await Api.Settle();
        return run.GetInt("issued");
    }

    /// <returns>Whether any bill was held for review.</returns>
    private async Task<bool> ReleaseReviews(LocalDate day)
    {
        var reviews = await Api.ListAll("holds").Where(hold => hold["draft"] is not null).ToListAsync();
        foreach (var hold in reviews)
        {
            (await Api.Post($"holds/{hold["supply"]}/release", new { Reason = "released by the replay" })).OrThrow();
            _released.Add($"{hold["pod"]} on {day.Iso()}: {hold.GetJoined("review")}");
        }

        return reviews.Count > 0;
    }
}
