using Billing.Stack.Data;

namespace Billing.Stack.Processes;

/// <summary>One of the stack's long-running processes.</summary>
internal interface ISupervised
{
    string Name { get; }

    /// <summary>
    /// Runs before every start, and must cope with whatever a killed run or a killed preparation left.
    /// </summary>
    ProcessCommand Prepare(LogFile log, CancellationToken stop);

    /// <summary>Asked while the stack starts, until the answer is yes.</summary>
    Task<bool> IsReady(CancellationToken cancel);
}
