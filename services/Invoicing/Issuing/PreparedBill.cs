using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;

namespace Billing.Invoicing.Issuing;

/// <summary>A bill or a credit note that lacks only its number, with what its PDF and e-invoice will show.</summary>
internal sealed record UnnumberedDocument(Bill Bill, BillFacts Facts);

/// <summary>What a draft comes to, before anything is numbered or recorded.</summary>
/// <param name="Documents">Any credit notes, and then the bill. Empty if it cannot be worked out yet.</param>
/// <param name="WaitsFor">The inputs or corrections without which it cannot be issued.</param>
/// <param name="Doubts">What looks implausible. An operator may release it all the same.</param>
internal sealed record PreparedBill(
    IReadOnlyList<UnnumberedDocument> Documents,
    IReadOnlyList<string> WaitsFor,
    IReadOnlyList<string> Doubts
)
{
    public Bill? Bill => Documents.Count > 0 ? Documents[^1].Bill : null;
}
