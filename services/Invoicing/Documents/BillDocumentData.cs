using Billing.Invoicing.Bills;
using Billing.Pricing;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Documents;

/// <summary>All that goes into a bill's PDF and e-invoice.</summary>
/// <param name="Bill">With its lines. It has no number while it is being checked.</param>
/// <param name="Costs">For each of the bill's months, in their order.</param>
internal sealed record BillDocumentData(
    Bill Bill,
    BillFacts Facts,
    Offer Offer,
    IReadOnlyList<MonthCost> Costs,
    Issuer Issuer
);
