using Billing.Inputs;
using Billing.Invoicing.Receivables.Matching;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Receivables.BankMovements;

/// <summary>
/// Takes one bank file in batches, and then tries again what was waiting for it. An import that is cut short does the
/// rest when it is run again.
/// </summary>
internal sealed class BankImport(MoneyTransaction inTransaction)
{
    private const int MovementsPerBatch = 200;
    private const int HandlesPerQuery = 5000;

    private readonly HashSet<string> _shown = [];
    private readonly HashSet<string> _waiting = [];
    private readonly HashSet<string> _toRetry = [];
    private readonly HashSet<string> _deferred = [];
    private readonly HashSet<string> _satisfied = [];

    /// <param name="sha256">That of the file's content.</param>
    /// <returns>How many of its movements wait for the office.</returns>
    public async Task<int> Import(string sha256, IEnumerable<Sourced<BankMovement>> movements)
    {
        foreach (var batch in Sighting.ListAll(Fingerprint.Compute(sha256), movements).Chunk(MovementsPerBatch))
        {
            await inTransaction(records => Take(records, batch));
        }

        await FollowUp();
        return _shown.Count(_waiting.Contains);
    }

    /// <summary>Tries again what may have waited for a bill.</summary>
    public Task RetryAfterNewBills()
    {
        _satisfied.Add(MovementHandles.AwaitsNewBills);
        return FollowUp();
    }

    private async Task Take(IMoneyRecords records, Sighting[] sightings)
    {
        var loader = new BankLedgerLoader(records);
        var unsure = sightings.Where(sighting => sighting.CanBeMistaken).Select(sighting => sighting.IdInFile);
        await loader.LoadMovements(
            sightings.SelectMany(sighting => new[] { sighting.Id, sighting.KeyId }).Concat(unsure)
        );
        List<string> ids = [.. sightings.Select(loader.Movements.Take).Distinct()];
        await loader.WantForMatching(ids.ConvertAll(id => loader.Movements[id]));

        var bank = await loader.Open();
        _deferred.UnionWith(await Decide(records, bank, ids));

        // A movement that was known counts too, since the import that stored it may have been cut short.
        _shown.UnionWith(ids);
        _satisfied.UnionWith(ids.SelectMany(id => MovementHandles.ListSatisfied(bank.Movements[id])));
        _satisfied.UnionWith(bank.Files.SelectMany(MovementHandles.ListSatisfied));
    }

    /// <summary>It ends, since only a movement that is newly allocated or merged calls for another round.</summary>
    private async Task FollowUp()
    {
        while (_deferred.Count + _satisfied.Count + _toRetry.Count > 0)
        {
            foreach (var id in Drain(_deferred))
            {
                await inTransaction(records => DecideAlone(records, id));
            }

            foreach (var handles in Drain(_satisfied).Chunk(HandlesPerQuery))
            {
                await inTransaction(async records => _toRetry.UnionWith(await records.FindRetriable(handles)));
            }

            foreach (var ids in Drain(_toRetry).Chunk(MovementsPerBatch))
            {
                await inTransaction(records => Retry(records, ids));
            }
        }
    }

    private async Task Retry(IMoneyRecords records, string[] ids)
    {
        var loader = await PrepareToMatch(records, ids);
        var byDay = ids.OrderBy(id => loader.Movements[id].Cursor, StringComparer.Ordinal).ToList();
        _deferred.UnionWith(await Decide(records, await loader.Open(), byDay));
    }

    private async Task DecideAlone(IMoneyRecords records, string id)
    {
        var loader = await PrepareToMatch(records, [id]);
        loader.WantWholeFiles();
        await loader.WantForUndoing();
        if (await Decide(records, await loader.Open(), [id]) is [_, ..])
        {
            throw new InvalidOperationException($"Something that the movement {id} touches is missing.");
        }
    }

    private static async Task<BankLedgerLoader> PrepareToMatch(IMoneyRecords records, string[] ids)
    {
        var loader = new BankLedgerLoader(records);
        await loader.LoadMovements(ids);
        await loader.WantForMatching([.. ids.Select(id => loader.Movements[id])]);
        return loader;
    }

    /// <returns>The movements that need a transaction of their own.</returns>
    private async Task<List<string>> Decide(IMoneyRecords records, BankLedger bank, List<string> ids)
    {
        var reconciler = new BankReconciler(bank);
        foreach (var id in ids)
        {
            reconciler.Decide(id);
        }

        await records.Save(bank);

        var allocated = bank.Movements.Changed.Where(change => change.Events.OfType<MovementAllocated>().Any());
        _satisfied.UnionWith(allocated.SelectMany(change => MovementHandles.ListSatisfied(change.Movement)));
        _satisfied.UnionWith(bank.ChangedFiles.SelectMany(MovementHandles.ListSatisfied));
        _toRetry.UnionWith(
            reconciler.Completed.Where(id => bank.Movements[id] is { Retriable: true } or { IsIn: false })
        );
        _waiting.ExceptWith(bank.Movements.All.Select(movement => movement.Id));
        _waiting.UnionWith(
            bank.Movements.All.Where(movement => movement.Status == MovementStatus.Waiting)
                .Select(movement => movement.Id)
        );
        return reconciler.Deferred;
    }

    private static List<string> Drain(HashSet<string> pending)
    {
        List<string> all = [.. pending];
        pending.Clear();
        return all;
    }
}
