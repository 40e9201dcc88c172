using Billing.Inputs;
using Billing.Invoicing.Receivables.Debts;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <summary>
/// A bank may credit or refuse a whole debit file in one movement. That stands for each of the file's debits if it has
/// no amount or has the file's total. A credit may also be the sum of the debits that were not returned.
/// </summary>
internal static class WholeFileMovement
{
    /// <returns>
    /// The id of the debit file that the movement may be for, or null if it cannot be for a whole one.
    /// </returns>
    public static string? FileId(BankMovement movement) =>
        movement is { EndToEndId: null, Batch: { } batch, Kind: not MovementKind.Debit } ? DebitFile.IdIn(batch) : null;

    /// <param name="debts">Those that the file debits.</param>
    /// <returns>A movement for each debit that is meant, or the movement as it is if its amount does not fit.</returns>
    public static IReadOnlyList<Sourced<BankMovement>> Expand(
        Sourced<BankMovement> reported,
        DebitFile file,
        IEnumerable<Debt> debts
    )
    {
        var movement = reported.Value;
        var debits = debts
            .SelectMany(debt => debt.Attempts)
            .IntersectBy(file.Debits, attempt => attempt.EndToEndId)
            .ToList();
        if (movement.Amount is null || movement.Amount == file.Total)
        {
            return Split(reported, debits);
        }

        var notReturned = debits.FindAll(debit => !debit.Returned);
        var isCreditNetOfReturns =
            movement.Kind == MovementKind.Credit && movement.Amount == notReturned.Sum(debit => debit.Amount);
        return isCreditNetOfReturns ? Split(reported, notReturned) : [reported];
    }

    /// <summary>A fee for the whole file is no single debtor's, so it is dropped.</summary>
    private static List<Sourced<BankMovement>> Split(Sourced<BankMovement> reported, List<DebitAttempt> debits) =>
        debits.ConvertAll(debit =>
        {
            var single = reported.Value with { EndToEndId = debit.EndToEndId, Amount = debit.Amount, Fee = null };
            return reported with { Value = single };
        });
}
