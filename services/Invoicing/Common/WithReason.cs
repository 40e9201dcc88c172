namespace Billing.Invoicing.Common;

internal sealed record WithReason(string Reason);
