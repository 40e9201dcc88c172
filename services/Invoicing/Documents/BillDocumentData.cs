using Billing.Invoicing.Bills;
using Billing.Pdf.Words;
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
)
{
    /// <summary>The edition of the day of issue.</summary>
    public LegalNotices Notices => LegalNotices.InForceOn(Bill.Issued);

    /// <summary>Every other way to pay is a mandate, by which the supplier collects.</summary>
    public bool PaysByTransfer => Facts.Terms.Payment == Payment.Transfer;

    public decimal LeftToPay => Facts.LeftToPay(Bill);
}
