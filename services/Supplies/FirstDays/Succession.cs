using Billing.Supplies.Corrections;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.FirstDays;

/// <summary>
/// A change of holder ends the supply before it. That end follows the new supply: it moves with its first day, and
/// goes if it is voided.
/// </summary>
/// <param name="atPod">Every contract that the POD has or had.</param>
internal sealed class Succession(IReadOnlyList<SupplyContract> atPod, Func<SupplyId, ContractHistory> historyOf)
{
    private IEnumerable<SupplyContract> Holders => atPod.Where(contract => !contract.Withdrawn);

    public static SupplyEnded EndBefore(SupplyContract next) => new(next.FirstDay.PlusDays(-1), ReasonFor(next));

    /// <summary>
    /// The holder whom a change of holder follows at once. It does not count if the two were signed with a gap between
    /// them, which only a correction has closed.
    /// </summary>
    public SupplyContract? FindReplaced(SupplyContract next)
    {
        if (FindHolderOnEve(next) is not { } earlier)
        {
            return null;
        }

        var followedAsSigned = next.FirstDay == next.Order.Start;
        return followedAsSigned || WasEndedBy(next, earlier) ? earlier : null;
    }

    /// <summary>The holder whom a supply has ended, and who runs on if it is voided.</summary>
    /// <returns>Null also if the office entered that holder's end by itself.</returns>
    public SupplyContract? FindEndedBy(SupplyContract next) =>
        FindHolderOnEve(next) is { } earlier && WasEndedBy(next, earlier) ? earlier : null;

    /// <summary>The entries that end a holder for the sake of supplies that are voided, newest first.</summary>
    public List<int> FindVoidEnds(SupplyContract earlier)
    {
        var history = historyOf(earlier.SupplyId);
        var reasons = atPod.Where(contract => contract.IsVoided).Select(ReasonFor).ToList();
        return [.. StandingEnds(history).Where(entry => reasons.Exists(reason => HasReason(history[entry], reason)))];
    }

    /// <summary>If a later holder has come, the earlier one runs on only for the voided supply's days.</summary>
    /// <param name="voided">As it was before.</param>
    /// <returns>Null if no holder comes after it.</returns>
    public SupplyEnded? FindEndInPlaceOf(SupplyContract voided)
    {
        var later = Holders.Where(other => other.FirstDay > voided.FirstDay).MinBy(other => other.FirstDay);
        if (later is null || voided.End is not { } lastDay)
        {
            return null;
        }

        var followsAtOnce = IsChangeOfHolder(later) && later.FirstDay == lastDay.PlusDays(1);
        return followsAtOnce
            ? EndBefore(later)
            : new SupplyEnded(lastDay, $"it ran in place of the supply {voided.Id}");
    }

    /// <summary>The holder who has run on in place of a supply whose voiding is now taken back.</summary>
    public SupplyContract? FindStandIn(SupplyContract revived)
    {
        var earlier = Holders.FirstOrDefault(other =>
            other.FirstDay < revived.FirstDay && other.Days.Contains(revived.FirstDay)
        );
        var hasNoEndOfItsOwn = earlier?.End is null || earlier.End == revived.End;
        return IsChangeOfHolder(revived) && hasNoEndOfItsOwn ? earlier : null;
    }

    /// <summary>The words are stored, and tell which supply an end was made for.</summary>
    public static string ReasonFor(SupplyId next) => $"the holder changed, and the supply {next} follows";

    private static string ReasonFor(SupplyContract next) => ReasonFor(next.SupplyId);

    private static bool IsChangeOfHolder(SupplyContract contract) =>
        contract.Order.Activation == Activation.ChangeOfHolder;

    private static bool HasReason(ISupplyContractEvent happened, string reason) =>
        happened is SupplyEnded ended && ended.Reason == reason;

    /// <summary>Newest first.</summary>
    private static IEnumerable<int> StandingEnds(ContractHistory history) =>
        history.Entries.Reverse().Where(entry => history[entry] is SupplyEnded && history.Stands(entry));

    private SupplyContract? FindHolderOnEve(SupplyContract next) =>
        IsChangeOfHolder(next) ? Holders.FirstOrDefault(other => other.End == next.FirstDay.PlusDays(-1)) : null;

    private bool WasEndedBy(SupplyContract next, SupplyContract earlier)
    {
        var history = historyOf(earlier.SupplyId);
        return StandingEnds(history).Take(1).Any(latest => HasReason(history[latest], ReasonFor(next)));
    }
}
