using Billing.Invoicing.Bills;

namespace Billing.Invoicing.Issuing.Cancellations;

internal sealed record Cancelled(Bill CreditNote, Bill Bill);

/// <summary>The two documents that a cancellation issued, or else the causes for refusing it.</summary>
internal sealed record CancellationOutcome(Cancelled? Issued, IReadOnlyList<string> Refusals)
{
    public static CancellationOutcome Refused(params IReadOnlyList<string> causes) => new(Issued: null, causes);
}
