using Billing.Supplies.Customers;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Corrections;

/// <summary>
/// A supply's link to its customer repeats its name and e-mail address, so leaving out the entry that changed them may
/// not be enough to restore them.
/// </summary>
internal static class EarlierDetails
{
    /// <summary>A value that has been changed again since stays as it is.</summary>
    /// <param name="history">It ends with the take-back.</param>
    /// <param name="takenBack">The change itself, or an earlier take-back of it.</param>
    public static HolderDetails Restore(HolderDetails now, ContractHistory history, int takenBack)
    {
        var change = history.SubjectOf(takenBack);
        var contractThen = history.Before(change).Replay();
        var unchanged = contractThen.CurrentLink.Details;
        var changed = SupplyContract.Apply(contractThen, history[change]).CurrentLink.Details;
        return history.Stands(change)
            ? Swap(now, from: unchanged, to: changed)
            : Swap(now, from: changed, to: unchanged);
    }

    private static HolderDetails Swap(HolderDetails now, HolderDetails from, HolderDetails to) =>
        now with
        {
            Name = now.Name == from.Name ? to.Name : now.Name,
            Email = now.Email == from.Email ? to.Email : now.Email,
        };
}
