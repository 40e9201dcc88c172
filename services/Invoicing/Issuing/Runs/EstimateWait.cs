namespace Billing.Invoicing.Issuing.Runs;

/// <summary>
/// Decides when a run stops waiting for its estimates. Every closed month gets an answer from rating, so the wait ends
/// by itself unless a service is down. The run gives up only when nothing has changed for as long as its patience.
/// </summary>
internal sealed class EstimateWait(TimeSpan patience)
{
    private LastChange? _lastChange;

    public bool IsWaiting => _lastChange is not null;

    /// <param name="awaited">How many accounts still await an answer.</param>
    /// <param name="now">The time since any fixed moment.</param>
    /// <returns>The run as it was while it should wait, and otherwise in its next state.</returns>
    public BillRun Check(BillRun run, int awaited, TimeSpan now)
    {
        if (_lastChange?.RunId != run.Id || _lastChange.Awaited != awaited)
        {
            _lastChange = new LastChange(run.Id, awaited, now);
        }

        if (awaited > 0 && now - _lastChange.At <= patience)
        {
            return run;
        }

        _lastChange = null;
        return run.AfterWaiting();
    }

    private sealed record LastChange(string RunId, int Awaited, TimeSpan At);
}
