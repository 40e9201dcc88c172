using Billing.Platform.Storage;
using Npgsql;

namespace Billing.Platform.DryRuns;

/// <summary>
/// One transaction that is never committed. While it is under way, all that its request reads and writes through the
/// <see cref="Store"/> happens inside it, so the real code runs and nothing is left of it.
/// </summary>
public sealed class DryRun
{
    // PostgreSQL has room for only so many locks, and real work waits for each.
    private const int MostLocksKept = 2 * DryRunCoverage.MostPods;

    // Work that goes on until none is left would never end once its transactions are undone one by one.
    private const int MostTransactions = 10_000;

    private const string CountLocks =
        "select count(*) from pg_locks where pid = pg_backend_pid() and locktype = 'advisory'";

    private static readonly AsyncLocal<DryRun?> Ambient = new();

    private readonly DryRunCoverage _coverage;
    private readonly IDryRunReporter? _reporter;
    private readonly CancellationToken _cancel;
    private int _transactions;
    private bool _holdsEnoughLocks;
    private bool _keepsEverything;
    private bool _willUndo;

    internal DryRun(
        NpgsqlTransaction transaction,
        DryRunCoverage coverage,
        IDryRunReporter? reporter,
        CancellationToken cancel
    )
    {
        Transaction = transaction;
        _coverage = coverage;
        _reporter = reporter;
        _cancel = cancel;
    }

    internal static DryRun? Current => Ambient.Value;

    internal NpgsqlTransaction Transaction { get; }

    /// <summary>The messages that would have been sent, as far as they are about the PODs that are followed.</summary>
    internal Queue<object> Published { get; } = [];

    /// <summary>The followed supplies of which the reporter has seen a document written.</summary>
    internal HashSet<SupplyId> Written { get; } = [];

    /// <summary>Comes before any effect that a rollback cannot take back.</summary>
    /// <exception cref="BadHttpRequestException">A dry run is under way.</exception>
    public static void Forbid(string reason)
    {
        if (Current is not null)
        {
            throw DryRunRule.Refusal(reason);
        }
    }

    /// <summary>Runs something as part of this dry run, with all that it calls.</summary>
    internal async Task<T> Enclose<T>(Func<Task<T>> run)
    {
        Ambient.Value = this;
        return await run();
    }

    /// <summary>For the handlers of messages, which are about the followed PODs only and build on each other.</summary>
    internal void KeepEverything() => _keepsEverything = true;

    /// <summary>
    /// Stands in for a transaction, so that the next one sees what this one did. Once enough locks are held, each
    /// further one is undone as it ends, which frees its own.
    /// </summary>
    internal async Task<T> InSavepoint<T>(UnitOfWork work, Func<UnitOfWork, Task<T>> change)
    {
        await using var session = work.Session;
        CountTransaction();
        var outerWillUndo = _willUndo;
        _willUndo = !_keepsEverything && await HoldsEnoughLocks(work);
        await work.Execute("savepoint tried");
        try
        {
            var result = await change(work);
            await End(work);
            NotePublished(work.Messages);
            return result;
        }
        catch (Exception failure) when (Fault.IsFault(failure))
        {
            await Undo(work);
            throw;
        }
        finally
        {
            _willUndo = outerWillUndo;
        }
    }

    internal void NoteWritten(object document)
    {
        if (_reporter?.FindSupply(document) is not { } supply)
        {
            return;
        }

        if (_willUndo)
        {
            _coverage.PassOver(supply.ToString());
        }
        else if (_coverage.TryFollow(supply.ToString()))
        {
            Written.Add(supply);
        }
    }

    private static async Task Undo(UnitOfWork work)
    {
        await work.Execute("rollback to savepoint tried");
        await work.Execute("release savepoint tried");
    }

    private async Task End(UnitOfWork work)
    {
        if (_willUndo)
        {
            await Undo(work);
            return;
        }

        await work.WriteChanges();
        await work.Execute("release savepoint tried");
    }

    private void CountTransaction()
    {
        _cancel.ThrowIfCancellationRequested();
        _transactions++;
        if (_transactions > MostTransactions)
        {
            throw DryRunRule.Refusal("it is too large");
        }
    }

    private async Task<bool> HoldsEnoughLocks(UnitOfWork work)
    {
        if (!_holdsEnoughLocks && _transactions > 1)
        {
            var counts = await work.Query(CountLocks, row => row.GetInt64(0));
            _holdsEnoughLocks = counts[0] >= MostLocksKept;
        }

        return _holdsEnoughLocks;
    }

    private void NotePublished(IEnumerable<object> messages)
    {
        foreach (var followed in messages.Select(_coverage.KeepFollowed).OfType<object>())
        {
            Published.Enqueue(followed);
        }
    }
}
