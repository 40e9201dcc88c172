using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common.Failures;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Issuing.Holds;

/// <summary>The company has changed, so every held bill is worth another try.</summary>
/// <param name="Cursor">The last account that is marked for it.</param>
internal sealed record HoldSweep(string Id, string Cursor) : IDocument
{
    public const string Key = "company";

    public static string StreamPrefix => "hold_sweep";
}

/// <summary>
/// Marks the held bills for another try as a run starts, a batch to a transaction: there may be more of them than one
/// transaction could lock. The caller holds the runs' lock.
/// </summary>
internal static class HoldSweepCommands
{
    public static void Request(UnitOfWork work) => work.Session.Store(new HoldSweep(HoldSweep.Key, Cursor: ""));

    public static async Task<bool> IsDue(IQuerySession session) =>
        await session.LoadAsync<HoldSweep>(HoldSweep.Key) is not null;

    /// <returns>False if no held bill is left to mark.</returns>
    public static async Task<bool> MarkNextBatch(UnitOfWork work, FailureCommands failures)
    {
        if (await work.Session.LoadAsync<HoldSweep>(HoldSweep.Key) is not { } sweep)
        {
            return false;
        }

        var ids = await work.Session.ListTexts(
            $"""
            select id from {work.Session.TableOf<Account>()}
            where (data ->> 'held')::boolean = true and id > $1 order by id limit {UnitOfWork.BatchSize}
            """,
            sweep.Cursor
        );
        if (ids.Count == 0)
        {
            work.Session.Delete(sweep);
            return false;
        }

        var failed = await work.Isolate(ids, Mark);
        await failures.Record(work, new WorkRound(WorkStep.Billing, WorkRound.None), failed);
        work.Session.Store(sweep with { Cursor = ids[^1] });
        return true;
    }

    private static async Task Mark(UnitOfWork work, IReadOnlyList<string> ids)
    {
        var accounts = await AccountBatch.Lock(work, ids);
        foreach (var id in ids)
        {
            accounts[id].Record(new CompanyArrived());
        }

        accounts.Save();
    }
}
