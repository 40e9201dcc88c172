using Billing.Invoicing.Receivables.Debts;

namespace Billing.Invoicing.Receivables.Payments;

/// <summary>
/// Money for an amount that was written off puts that amount back on its bill, and pays it. If a payment of the bill is
/// then reversed, the write-off holds again.
/// </summary>
internal static class Recoveries
{
    public static decimal SumUncollectable(Debt debt) => ListUncollectable(debt).Sum(writeOff => writeOff.Standing);

    /// <summary>A payment that names the bill recovers any kind, once it has paid all that is open.</summary>
    public static IEnumerable<WriteOffMoved> RecoverNamed(Debt debt, PaymentRecord payment, decimal share) =>
        Recover(ListInOrderOfRecovery(debt), payment, share - debt.Open);

    /// <summary>Money that is only left over never pays what the customer was let off.</summary>
    public static IEnumerable<WriteOffMoved> RecoverUnnamed(Debt debt, PaymentRecord payment, decimal share) =>
        Recover(ListUncollectable(debt), payment, share - Math.Max(0, debt.Claim));

    /// <param name="reopened">What the reversal has put back on the bill.</param>
    public static IEnumerable<WriteOffMoved> Restore(Debt debt, LocalDate on, decimal reopened)
    {
        var left = reopened;
        foreach (var writeOff in ListInOrderOfRecovery(debt).Reverse())
        {
            var amount = Math.Min(left, writeOff.Recovered);
            if (amount > 0)
            {
                left -= amount;
                yield return writeOff.Move(WriteOffStep.Restored, on, amount, "a payment of the bill was taken back");
            }
        }
    }

    private static IEnumerable<WriteOff> ListUncollectable(Debt debt) =>
        debt.ListWriteOffs().Where(writeOff => writeOff.Made.Kind == WriteOffKind.Uncollectable);

    private static IEnumerable<WriteOff> ListInOrderOfRecovery(Debt debt) =>
        debt.ListWriteOffs().OrderBy(writeOff => writeOff.Made.Kind);

    private static IEnumerable<WriteOffMoved> Recover(
        IEnumerable<WriteOff> writeOffs,
        PaymentRecord payment,
        decimal recovered
    )
    {
        var left = recovered;
        foreach (var writeOff in writeOffs)
        {
            var amount = Math.Min(left, writeOff.Standing);
            if (amount > 0)
            {
                left -= amount;
                yield return writeOff.Move(WriteOffStep.Recovered, payment.On, -amount, "it was paid after all");
            }
        }
    }
}
