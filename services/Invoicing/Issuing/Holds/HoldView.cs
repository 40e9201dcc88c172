using System.Globalization;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common.Failures;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Issuing.Holds;

/// <param name="WaitsFor">The inputs that are missing. The bill is issued on the day that they arrive.</param>
/// <param name="Review">What looks implausible. Correct the input, or release the bill.</param>
/// <param name="Draft">Identifies the figures under review.</param>
/// <param name="Retrying">
/// Something has arrived or was released since, and the next run of held bills will look again.
/// </param>
internal sealed record HoldView(
    SupplyId Supply,
    Pod Pod,
    LocalDate Since,
    IReadOnlyList<string> WaitsFor,
    IReadOnlyList<string> Review,
    string? Draft,
    bool Retrying
)
{
    /// <summary>An operator has released these figures, and the next run of held bills will issue them.</summary>
    public bool Released { get; init; }

    public static HoldView From(Account account)
    {
        var supply = account.RequiredSupply.Id;
        var hold = account.RequiredHold;
        return new HoldView(supply, supply.Pod, hold.Since, hold.WaitsFor, hold.Review, hold.Draft, account.Retry)
        {
            Released = hold.Draft is not null && hold.Draft == account.ReleasedDraft,
        };
    }

    public static HoldView FromFailure(WorkFailure failure)
    {
        var supply = SupplyId.Parse(failure.Subject, CultureInfo.InvariantCulture);
        var wait = WorkFailure.DescribeWait(new Fault(failure.Cause, failure.Detail));
        var isRetrying = failure.Round == WorkRound.None;
        return new HoldView(supply, supply.Pod, failure.Since, WaitsFor: [wait], Review: [], Draft: null, isRetrying);
    }
}
