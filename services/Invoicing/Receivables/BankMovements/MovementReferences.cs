using Billing.Inputs;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Payments;

namespace Billing.Invoicing.Receivables.BankMovements;

/// <summary>What a bank movement may be about, and so what has to be loaded before it is reconciled.</summary>
internal static class MovementReferences
{
    /// <returns>Null unless its EndToEndId has the form of ours.</returns>
    public static string? DebitedBillId(BankMovement movement) =>
        movement.EndToEndId is { } endToEndId ? Debt.IdIn(endToEndId) : null;

    public static IEnumerable<string> BillIds(BankMovement movement) =>
        RemittanceText.BillIds(movement.Remittance).Append(DebitedBillId(movement)).OfType<string>();

    public static IEnumerable<string> Pods(BankMovement movement) => RemittanceText.Pods(movement.Remittance);

    public static IEnumerable<string> PaymentIds(BankMovement movement)
    {
        yield return PaymentRecord.IdForMovement(movement);
        if (movement.EndToEndId is { } endToEndId)
        {
            yield return PaymentRecord.IdForDebit(endToEndId);
        }
    }

    /// <summary>
    /// Money out may pay the refund of a bill that it names. A return may withdraw the refund of what its debit paid
    /// over.
    /// </summary>
    public static IEnumerable<string> RefundIds(
        BankMovement movement,
        IReadOnlyDictionary<string, PaymentRecord> storedPayments
    )
    {
        if (movement.Kind == MovementKind.Debit)
        {
            return RemittanceText.BillIds(movement.Remittance);
        }

        if (movement is { Kind: MovementKind.Return, EndToEndId: { } endToEndId })
        {
            var collection = storedPayments.GetValueOrDefault(PaymentRecord.IdForDebit(endToEndId));
            if (collection is { Status: PaymentStatus.Matched })
            {
                return [collection.Id];
            }
        }

        return [];
    }
}
