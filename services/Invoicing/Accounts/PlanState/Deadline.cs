using Billing.Platform.Storage;

namespace Billing.Invoicing.Accounts.PlanState;

internal enum DeadlineKind
{
    /// <summary>A plan's first bill falls due, possibly after that month's run.</summary>
    FirstBill,

    /// <summary>The first day on which the customer's answer on the SII's data is late.</summary>
    Answer,
}

/// <summary>
/// A row that a run deletes in the transaction in which it fires, on its day or any day after. So it fires once,
/// however long the system was down.
/// </summary>
internal sealed record Deadline(SupplyId Supply, DeadlineKind Kind, LocalDate Day) : IDocument
{
    public static string StreamPrefix => "deadline";

    /// <summary>Starts with the day, so that ids sort by it.</summary>
    public string Id { get; init; } = $"{Day.Iso()}/{Supply}/{Kind.Word()}";

    public static string AccountIn(string id) => id.Split('/')[1];
}
