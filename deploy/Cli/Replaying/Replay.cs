using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Billing.Cli.Api;
using Billing.Inputs;
using Billing.ServiceDefaults.Files;
using Billing.Stack;

namespace Billing.Cli.Replaying;

/// <summary>
/// Lives through a folder's days, through the same API as any client, and skips those on which nothing happens.
/// </summary>
internal sealed class Replay(ReplayFolder folder, ScratchStack stack, TextWriter progress)
{
    private const int SuppliesPerRequest = 2000;

    private readonly ApiClient _api = stack.Api;
    private readonly PayingCustomers _payers = new(stack.Api);
    private readonly List<string> _released = [];
    private readonly HashSet<Pod> _unsettled = [];

    public int Refusals { get; private set; }

    /// <summary>Told as each day begins, with the share of the days that are behind it.</summary>
    public Action<decimal> Begins { get; init; } = _ => { };

    /// <summary>
    /// A run that gave up on a service that is down would bill other months, under other numbers. So here it waits for
    /// longer than the replay does.
    /// </summary>
    public static Task<ScratchStack> StartStack(
        ReplayFolder folder,
        Func<StackOptions, StackOptions> shape,
        CancellationToken stop
    ) =>
        ScratchStack.Start(
            folder.FirstDay,
            new Dictionary<string, string>(folder.Settings) { ["Run:PatienceSeconds"] = "3600" },
            shape,
            stop
        );

    public async Task Run()
    {
        folder.Refusals.ForEach(Refuse);
        folder.Notes.ForEach(Note);
        foreach (var offer in folder.Offers)
        {
            await Upload(offer);
        }

        await _api.Settle();
        var runDay = (await _api.Get("runs/next"))["day"].Deserialize<LocalDate>(BillingJson.Options).Day;
        var days = new SortedSet<LocalDate>(
            folder.BusyDays.Concat(
                new DayRange(folder.FirstDay, folder.Until).EachDay().Where(day => day.Day == runDay)
            )
        );
        var planned = days.Where(day => day <= folder.Until).ToList();
        while (days.Count > 0 && days.Min is var day && day <= folder.Until)
        {
            Begins((decimal)planned.Count(earlier => earlier < day) / planned.Count);
            await Live(day, day.Day == runDay);
            days.Remove(day);
            if (
                (await _api.Get("runs/next"))["deadline"].Deserialize<LocalDate?>(BillingJson.Options) is { } deadline
                && deadline > day
            )
            {
                days.Add(deadline);
            }
        }

        stack.Clock.MoveTo(folder.Until);
        await _payers.PayUpTo(folder.Until);
        if (folder.BusyDays.Count(busy => busy > folder.Until) is > 0 and var later)
        {
            Note($"the supplies, files and events of {later} days after {folder.Until.Iso()} were left out");
        }
    }

    /// <summary>Sends a day's supplies, files and events. It neither moves the clock nor bills.</summary>
    public async Task TakeInputs(LocalDate day)
    {
        await Step(folder.Supplies[day].Chunk(SuppliesPerRequest), Start);
        await Step(folder.Inbox[day], Upload);
        await Step(folder.Events[day], Happen);
        _unsettled.Clear();
    }

    /// <summary>Writes every bill as a line of JSON, and then what the replay came to.</summary>
    /// <param name="documents">
    /// The folder for the bills' files, the letters and the debit files. Null leaves them out, and the lines too.
    /// </param>
    public async Task Summarise(TextWriter summary, TextWriter bills, string? documents)
    {
        var (count, kwh, total, due) = (0, 0m, 0m, 0m);
        await foreach (var bill in _api.ListAll($"bills?lines={documents is not null}", documents is null ? 1000 : 200))
        {
            foreach (var form in documents is null ? [] : new[] { "pdf", "xml" })
            {
                bill[form] =
                    $"{form}/{await _api.Download($"bills/{bill["number"]}/{form}", Path.Combine(documents!, form))}";
            }

            await bills.WriteLineAsync(bill.ToJsonString(BillingJson.Options));
            (count, kwh, total, due) = (
                count + 1,
                kwh + (decimal)bill["kwh"]!,
                total + (decimal)bill["total"]!,
                due + (decimal)bill["due"]!
            );
        }

        await (documents is null ? Task.CompletedTask : SaveTheRest(documents));
        var holds = await _api.ListAll("holds").ToListAsync();
        summary.WriteLine(
            string.Create(
                CultureInfo.InvariantCulture,
                $"{count} bills for {kwh:N3} kWh: total {total:N2} EUR, due {due:N2} EUR"
            )
        );
        List($"{_released.Count} released after review", _released);
        List(
            $"{holds.Count} still held",
            holds.Select(hold => $"{hold["pod"]} since {hold["since"]} waits for {Joined(hold["waits_for"])}")
        );
        summary.WriteLine($"{Refusals} files or rows refused");

        void List(string heading, IEnumerable<string> items) =>
            summary.WriteLine(string.Concat(items.Select(item => $"\n  {item}").Prepend(heading)));
    }

    private static string Joined(JsonNode? texts) => string.Join("; ", texts!.AsArray());

    private async Task SaveTheRest(string documents)
    {
        await foreach (
            var letter in _api.ListAll("documents").Where(document => document["kind"]!.ToString() != "bill")
        )
        {
            await _api.Download($"documents/{letter["id"]}/pdf", Path.Combine(documents, "letters"));
        }

        await foreach (var file in _api.ListAll("debits"))
        {
            await _api.Download($"debits/{file["id"]}/xml", Path.Combine(documents, "debits"));
        }
    }

    private async Task Live(LocalDate day, bool isRunDay)
    {
        stack.Clock.MoveTo(day);
        await _payers.PayUpTo(day);
        await TakeInputs(day);

        var issued = await Bill(isRunDay ? "all" : "held");
        while (await ReleaseReviews(day))
        {
            issued += await Bill("held");
        }

        // The days between are skipped, so the bills go to the bank at once. Without the bank's settings this is
        // refused, and there are no files.
        await (issued == 0 ? Task.CompletedTask : _api.Post("debits", new { DueBy = day.PlusYears(1) }));
        progress.WriteLine(
            $"{day.Iso()}  {folder.Supplies[day].Count()} supplies, {folder.Inbox[day].Count()} files, {folder.Events[day].Count()} events, {issued} bills"
        );
    }

    /// <summary>What the run has set going must end before the clock moves, or the next run starts.</summary>
    /// <returns>How many bills it issued.</returns>
    private async Task<int> Bill(string scope)
    {
        var run = await _api.RunBilling(scope);
        await _api.Settle();
        return (int)run["issued"]!;
    }

    private async Task Step<T>(IEnumerable<T> items, Func<T, Task> send)
    {
        foreach (var item in items)
        {
            await send(item);
        }

        if (items.Any())
        {
            await _api.Settle();
        }
    }

    private async Task Start(Row<SupplyOrder>[] rows)
    {
        var results = (await _api.Post("supplies", new { Supplies = rows.Select(row => row.Value) })).OrThrow()[
            "results"
        ]!.AsArray();
        foreach (var (row, result) in rows.Zip(results).Where(pair => pair.Second!["outcome"]!.ToString() == "refused"))
        {
            Refuse(new Problem(row.Line, Joined(result!["causes"])).In(folder.SuppliesFile));
        }
    }

    private async Task Upload(string path)
    {
        if (new FileInfo(folder.PathOf(path)).Length > Limits.UploadBytes)
        {
            Refuse($"{path}: it is larger than {Limits.UploadBytes / 1024 / 1024} MB");
            return;
        }

        var answer = await _api.Upload(Path.GetFileName(path), () => File.OpenRead(folder.PathOf(path)));
        if (
            answer.Body["files"].Deserialize<List<FileRecord>>(BillingJson.Options) is not { } files
            || (!answer.Accepted && files.TrueForAll(file => file.Problems.Count == 0))
        )
        {
            Refuse($"{path}: {answer.Cause}");
            return;
        }

        foreach (var file in files)
        {
            var name = Path.Join(Path.GetDirectoryName(path), file.Name);
            file.Problems.ToList().ForEach(problem => Refuse(problem.In(name)));
            file.Notes.ToList().ForEach(note => Note($"{name}: {note}"));
            if (file is { Kind: FileKind.Rates or FileKind.Components or FileKind.PortaleOfferte, Rows: > 0 })
            {
                (await _api.Post($"rates/proposals/{file.Id}/confirm", new { AcceptFar = true })).OrThrow();
                Note($"{name}: confirmed");
            }
        }
    }

    private async Task Happen(Row<SupplyEvent> row)
    {
        // A revision that overtook the one before it would hide that one from the plan's history.
        if (!_unsettled.Add(row.Value.Pod))
        {
            await _api.Settle();
            _unsettled.IntersectWith([row.Value.Pod]);
        }

        var (refusal, note) =
            row.Value.Event == "unpaid"
                ? (await _payers.LeaveUnpaid(row.Value.Pod), null)
                : await SupplyEventSender.Send(_api, row.Value, $"{folder.EventsFile}:{row.Line}");
        if (refusal is not null)
        {
            Refuse(new Problem(row.Line, refusal).In(folder.EventsFile));
        }
        else if (note is not null)
        {
            Note(new Problem(row.Line, note).In(folder.EventsFile));
        }
    }

    private async Task<bool> ReleaseReviews(LocalDate day)
    {
        var reviews = await _api.ListAll("holds").Where(hold => hold["draft"] is not null).ToListAsync();
        foreach (var hold in reviews)
        {
            (await _api.Post($"holds/{hold["supply"]}/release", new { Reason = "released by the replay" })).OrThrow();
            _released.Add($"{hold["pod"]} on {day.Iso()}: {Joined(hold["review"])}");
        }

        return reviews.Count > 0;
    }

    private void Refuse(string refusal)
    {
        Refusals++;
        progress.WriteLine($"refused: {refusal}");
    }

    private void Note(string note) => progress.WriteLine($"note: {note}");
}
