using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Refunds;

namespace Billing.Invoicing.Receivables.Matching;

/// <summary>Matches money out to the refunds that it pays, and money in to a refund that has bounced.</summary>
internal sealed class RefundMatching(BankLedger bank)
{
    private readonly Allocator _allocator = new(bank);

    private RefundLedger Refunds => bank.Receivables.Refunds;

    /// <summary>It pays all the refunds that it names if it is their sum, or else the only one of its amount.</summary>
    public MovementOutcome MatchMoneyOut(Movement movement, MovementClues clues)
    {
        var named = FindNamed(clues).FindAll(IsPayable);
        var ofSupplies = FindOfNamedSupplies(clues).FindAll(IsPayable);
        List<Refund>[] readings = [named, OfAmount(named, movement), ofSupplies, OfAmount(ofSupplies, movement)];
        if (Array.Find(readings, refunds => refunds.Sum(refund => refund.Amount) == movement.Amount) is { } paid)
        {
            foreach (var refund in paid)
            {
                _allocator.PayRefund(movement.Id, refund);
            }

            return MovementOutcome.Allocated;
        }

        if (OfAmount(ofSupplies, movement).Count > 1)
        {
            return MovementOutcome.Waits("it could pay any of several equal refunds");
        }

        if (FindSupplyPaidBack(movement, clues) is { } supply)
        {
            _allocator.PayBack(movement.Id, supply, movement.Amount);
            return MovementOutcome.Allocated;
        }

        return MayBeOurs(clues)
            ? MovementOutcome.Waits("money out that names one of our bills, but fits no refund")
            : MovementOutcome.SetAside("money out that names nothing of ours");
    }

    /// <summary>
    /// The money is the customer's again, so it becomes a new refund, to the account that they have today.
    /// </summary>
    /// <returns>Null unless it is marked as a reversal, and names a refund of its amount.</returns>
    public MovementOutcome? MatchBounce(Movement movement, MovementClues clues)
    {
        if (!movement.IsReversal || OfAmount(FindOfNamedSupplies(clues), movement) is not [var first, ..] alike)
        {
            return null;
        }

        if (alike.Where(refund => refund.Bounce is null).MaxBy(refund => refund.Paid) is not { } bounced)
        {
            return MovementOutcome.Waits(
                $"the refund {first.Id} has had such a movement already, so it may be the same money"
            );
        }

        _allocator.Bounce(movement.Id, bounced);
        return MovementOutcome.Allocated;
    }

    /// <summary>
    /// The office may send a credit back from the bank, with no refund made here. The money must be all the credit or
    /// one payment's surplus, or else be within the credit and be called a refund.
    /// </summary>
    /// <returns>Null unless it names one supply, which has never had a refund of that amount.</returns>
    private SupplyId? FindSupplyPaidBack(Movement movement, MovementClues clues)
    {
        var isCalledARefund = RemittanceText.SpeaksOfRefund(movement.Reported.Remittance ?? "");
        var isSure = isCalledARefund || clues.NamesAPrintedNumber || clues.Pods.Count > 0;
        if (!isSure || FindNamedSupplies(clues) is not [var id] || OfAmount(Refunds.FindAll(id), movement).Count > 0)
        {
            return null;
        }

        var account = bank.Receivables[id].Account;
        var supply = account.RequiredSupply.Id;
        var isASurplus = bank
            .Payments.FindAll(supply)
            .Exists(payment => payment.Stands && payment.Surplus == movement.Amount);
        var fitsCredit = movement.Amount == account.Credit || (isCalledARefund && movement.Amount < account.Credit);
        return isASurplus || fitsCredit ? supply : null;
    }

    private static bool IsPayable(Refund refund) => refund is { Movement: null, Amount: > 0 };

    private static List<Refund> OfAmount(List<Refund> refunds, Movement movement) =>
        refunds.FindAll(refund => refund.Amount == movement.Amount);

    private List<Refund> FindNamed(MovementClues clues) =>
        [.. clues.BillsWithYear.Concat(clues.Refunds).Select(Refunds.Find).OfType<Refund>()];

    /// <summary>What was paid over has no bill of its own, so its refund names any bill of the supply.</summary>
    private List<Refund> FindOfNamedSupplies(MovementClues clues) =>
        [.. FindNamedSupplies(clues).SelectMany(Refunds.FindAll)];

    private List<string> FindNamedSupplies(MovementClues clues)
    {
        var ofBills = clues.BillsWithYear.Select(id => bank.FindBill(id)?.Supply.ToString()).OfType<string>();
        var ofPods = bank.Receivables.Supplies.Select(supply => supply.Account.Id).Where(clues.NamesPodOf);
        var supplies = ofBills.Concat(ofPods).Concat(FindNamed(clues).Select(refund => refund.SupplyKey));
        return [.. supplies.Distinct()];
    }

    /// <summary>Other firms' invoices have numbers like ours, so one that is written loosely is not enough.</summary>
    private bool MayBeOurs(MovementClues clues) =>
        clues.Refunds.Count + clues.Transfers.Count > 0
        || FindOfNamedSupplies(clues).Count > 0
        || clues.Bills.Any(mention => mention.Form == NumberForm.Printed && bank.FindBill(mention.BillId) is not null);
}
