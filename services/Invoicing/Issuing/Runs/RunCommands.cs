using Billing.Platform.Storage;

namespace Billing.Invoicing.Issuing.Runs;

internal static class RunCommands
{
    /// <summary>
    /// Starts a run, or gives the one like it that is under way, or that the same request has started. The caller holds
    /// the runs' lock.
    /// </summary>
    public static async Task<BillRun> Start(UnitOfWork work, LocalDate today, RunScope scope, string? request = null)
    {
        var earlier = await RunQueries.LoadSince(work.Session, today);
        var run = RunSchedule.StartOrJoin(earlier, today, scope, request);
        work.Session.Store(run);
        return run;
    }
}
