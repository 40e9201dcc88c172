using Billing.Invoicing.Bills;

namespace Billing.Invoicing.Issuing;

/// <summary>
/// Gives the numbers of one transaction. The counter is read once, and all the parts of a run's step share this one
/// object, so no number is skipped or given twice.
/// </summary>
internal sealed class BillNumbering(BillCounter stored)
{
    /// <summary>As it stands after the last number given. It must be stored with the bills.</summary>
    public BillCounter Counter { get; private set; } = stored;

    public Bill Number(Bill bill)
    {
        Counter = Counter.Next(bill.Issued);
        var number = Counter.Number;
        var id = Bill.IdOf(number) ?? throw new InvalidOperationException($"{number} is not a bill's number.");
        return bill with { Id = id, Number = number };
    }
}
