using Billing.Inputs;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Debts;

namespace Billing.Invoicing.Receivables.Payments;

/// <summary>
/// Money in that is none of our debits. It pays the supply whose bill it names, or else whose POD it names. In any
/// doubt it is left unmatched, for the operator.
/// </summary>
internal static class IncomingTransfer
{
    /// <param name="bills">At least those that it names, by id.</param>
    /// <param name="unpaidByPod">At least the unpaid debts of the PODs that it names.</param>
    public static PaymentChanged Take(
        ReceivablesLedger ledger,
        Sourced<BankMovement> reported,
        IReadOnlyDictionary<string, Bill> bills,
        IReadOnlyList<Debt> unpaidByPod
    )
    {
        var transfer = reported.Value;
        var payment = PaymentRecord.FromMovement(reported);
        var namedBills = RemittanceText
            .BillIds(transfer.Remittance)
            .Select(id => bills.GetValueOrDefault(id))
            .OfType<Bill>()
            .ToList();
        var supplies = FindSupplies(transfer, namedBills, unpaidByPod);
        var firstBill = namedBills.FirstOrDefault();

        if (FindDoubt(transfer, supplies, firstBill) is { } doubt)
        {
            return new PaymentChanged(payment with { Note = doubt });
        }

        return new PaymentChanged(ledger.Pay(payment, supplies[0], firstBill?.DebtId));
    }

    private static List<SupplyId> FindSupplies(
        BankMovement transfer,
        List<Bill> namedBills,
        IReadOnlyList<Debt> unpaidByPod
    )
    {
        if (namedBills.Count > 0)
        {
            return [.. namedBills.Select(bill => bill.Supply).Distinct()];
        }

        var namedPods = RemittanceText.Pods(transfer.Remittance).ToList();
        return [.. unpaidByPod.Where(debt => namedPods.Contains(debt.Pod)).Select(debt => debt.Supply).Distinct()];
    }

    /// <returns>Why it cannot be matched, or null.</returns>
    private static string? FindDoubt(BankMovement transfer, List<SupplyId> supplies, Bill? bill)
    {
        if (supplies.Count == 0)
        {
            return "it names no bill, and no POD with an unpaid one";
        }

        if (supplies.Count > 1)
        {
            return "it names more than one supply";
        }

        if (bill is not null && !RemittanceText.IsPlausible(transfer, bill))
        {
            return $"it names the bill {bill.Number}, but neither the payer nor the amount is that bill's";
        }

        return null;
    }
}
