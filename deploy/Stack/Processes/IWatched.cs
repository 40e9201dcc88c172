namespace Billing.Stack.Processes;

/// <summary>A process that can tell that it is alive, whatever the state of the servers.</summary>
internal interface IWatched
{
    /// <summary>Whether it gives any answer at all, be that a failure.</summary>
    Task<bool> Answers(CancellationToken cancel);
}
