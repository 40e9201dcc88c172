using System.Text.Json;
using Billing.Cli.Api;
using Billing.Inputs;
using Billing.ServiceDefaults.Files;

namespace Billing.Cli.Replaying;

/// <summary>Sends a replay folder's offers, supplies, files and events. It neither moves the clock nor bills.</summary>
internal sealed class ReplayInputs(ReplayFolder folder, ApiClient api, PayingCustomers customers, ReplayLog log)
{
    private const int SuppliesPerRequest = 2000;

    /// <summary>Those with an event whose messages may still be under way.</summary>
    private readonly HashSet<Pod> _unsettledPods = [];

    public async Task SendOffers()
    {
        foreach (var offer in folder.Offers)
        {
            await SendFile(offer);
        }

        await api.Settle();
    }

    public async Task SendDay(LocalDate day)
    {
        await SendAndSettle([.. folder.Supplies[day].Chunk(SuppliesPerRequest)], SendSupplies);
        await SendAndSettle([.. folder.Inbox[day]], SendFile);
        await SendAndSettle([.. folder.Events[day]], SendEvent);
        _unsettledPods.Clear();
    }

    private async Task SendAndSettle<T>(List<T> items, Func<T, Task> send)
    {
        foreach (var item in items)
        {
            await send(item);
        }

        if (items.Count > 0)
        {
            await api.Settle();
        }
    }

    private async Task SendSupplies(Row<SupplyOrder>[] rows)
    {
        var answer = await api.Post("supplies", new { Supplies = rows.Select(row => row.Value) });
        foreach (var (row, result) in rows.Zip(answer.OrThrow().GetItems("results")))
        {
            if (result.GetText("outcome") == "refused")
            {
                log.Refuse(new Problem(row.Line, result.GetJoined("causes")).In(folder.SuppliesFile));
            }
        }
    }

    /// <param name="path">Inside the folder.</param>
    private async Task SendFile(string path)
    {
        if (new FileInfo(folder.PathOf(path)).Length > Limits.UploadBytes)
        {
            log.Refuse($"{path}: it is larger than {Limits.UploadBytes / 1024 / 1024} MB");
            return;
        }

        var answer = await api.UploadFile(folder.PathOf(path));
        var files = answer.Body["files"].Deserialize<List<FileRecord>>(BillingJson.Options);
        var isRefusedWithoutProblems = !answer.Accepted && files?.TrueForAll(file => file.Problems.Count == 0) == true;
        if (files is null || isRefusedWithoutProblems)
        {
            log.Refuse($"{path}: {answer.Cause}");
            return;
        }

        foreach (var file in files)
        {
            await FollowUpImport(file, Path.Join(Path.GetDirectoryName(path), file.Name));
        }
    }

    /// <summary>Reports on an imported file, and confirms the rates that it proposes.</summary>
    private async Task FollowUpImport(FileRecord file, string name)
    {
        foreach (var problem in file.Problems)
        {
            log.Refuse(problem.In(name));
        }

        foreach (var note in file.Notes)
        {
            log.Note($"{name}: {note}");
        }

        if (file is { Kind: FileKind.Rates or FileKind.Components or FileKind.PortaleOfferte, Rows: > 0 })
        {
            (await api.Post($"rates/proposals/{file.Id}/confirm", new { AcceptFar = true })).OrThrow();
            log.Note($"{name}: confirmed");
        }
    }

    private async Task SendEvent(Row<SupplyEvent> row)
    {
        // A revision that overtook the one before it would hide that one from the plan's history.
        var pod = row.Value.Pod;
        if (_unsettledPods.Contains(pod))
        {
            await api.Settle();
            _unsettledPods.Clear();
        }

        _unsettledPods.Add(pod);
        var outcome = await Enact(row);
        if (outcome.Refusal is { } refusal)
        {
            log.Refuse(new Problem(row.Line, refusal).In(folder.EventsFile));
        }
        else if (outcome.Note is { } note)
        {
            log.Note(new Problem(row.Line, note).In(folder.EventsFile));
        }
    }

    private Task<EventOutcome> Enact(Row<SupplyEvent> row)
    {
        if (row.Value.Event == "unpaid")
        {
            return customers.LeaveUnpaid(row.Value.Pod);
        }

        return SupplyEventSender.Send(api, row.Value, key: $"{folder.EventsFile}:{row.Line}");
    }
}
