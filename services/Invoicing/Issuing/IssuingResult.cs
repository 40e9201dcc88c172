using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;

namespace Billing.Invoicing.Issuing;

/// <summary>What billing some accounts has come to so far: what is to be stored, and what is to be asked for.</summary>
internal sealed class IssuingResult(BillNumbering numbering)
{
    public BillCounter Counter => numbering.Counter;

    /// <summary>In the order of their numbers.</summary>
    public List<Bill> Bills { get; } = [];

    /// <summary>For each bill, the record from which its PDF and e-invoice are made later.</summary>
    public List<PaperRecord> Papers { get; } = [];

    /// <summary>The supplies whose months meter-reading must close, by estimating what it has not measured.</summary>
    public List<ClosedSupply> MonthsToClose { get; } = [];

    public List<OutlookRequest> OutlookRequests { get; } = [];

    /// <summary>Whether anything was asked for the first time, so that the run should wait for the answer.</summary>
    public bool Asked { get; set; }

    /// <returns>The bill, with the next number.</returns>
    public Bill Issue(UnnumberedDocument document)
    {
        var bill = numbering.Number(document.Bill);
        var facts = document.Facts;
        Bills.Add(bill);
        Papers.Add(
            new PaperRecord(bill.Id, PaperKind.Bill, bill.Supply, bill.Issued, bill.Customer, facts.Delivery)
            {
                Facts = facts,
            }
        );
        return bill;
    }
}
