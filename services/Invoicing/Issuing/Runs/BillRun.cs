using Billing.Platform.Storage;

namespace Billing.Invoicing.Issuing.Runs;

internal enum RunScope
{
    /// <summary>Every supply, for the months up to the previous one.</summary>
    All,

    /// <summary>Only the deadlines that are due, and the held bills for which something has arrived.</summary>
    Held,
}

internal enum RunState
{
    /// <summary>Fires the deadlines that are due.</summary>
    Starting,

    /// <summary>Issues what is rated, closes the months that are not, and asks for the plans' outlooks.</summary>
    Issuing,

    /// <summary>Waits for the answers.</summary>
    Estimating,

    /// <summary>Looks again at the held bills. If that asks for more, the run waits again.</summary>
    Releasing,

    Finished,
}

/// <summary>A bill run. Each step commits with its bills, so after a crash it goes on from its cursor.</summary>
/// <param name="Id">Its day and its place among that day's runs.</param>
internal sealed record BillRun(string Id, LocalDate Day, RunScope Scope, RunState State) : IDocument
{
    public static string StreamPrefix => "run";

    /// <summary>The last account that the current state has dealt with.</summary>
    public string Cursor { get; init; } = "";

    /// <summary>Whether this pass has asked for estimates.</summary>
    public bool Asked { get; init; }

    /// <summary>
    /// How many accounts there were when it began to issue, and how many of them it has been through.
    /// </summary>
    public int Accounts { get; init; }

    public int Seen { get; init; }

    public int Issued { get; init; }

    /// <summary>The sum of the totals of the bills issued.</summary>
    public decimal Total { get; init; }

    /// <summary>How many bills were held when it finished.</summary>
    public int? Held { get; init; }

    /// <summary>Stands for the Idempotency-Key of the request that started it.</summary>
    public string? Request { get; init; }

    public bool Finished => State == RunState.Finished;
}
