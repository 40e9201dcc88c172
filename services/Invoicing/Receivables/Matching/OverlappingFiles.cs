using Billing.Inputs;
using Billing.Invoicing.Receivables.BankMovements;

namespace Billing.Invoicing.Receivables.Matching;

/// <summary>A movement as an earlier file showed it, and the one that stands for that money.</summary>
internal sealed record EarlierSighting(Movement Shown, Movement Kept);

/// <param name="IsSure">If not, the office is asked.</param>
internal sealed record Overlap(Movement Kept, bool IsSure);

/// <summary>
/// Pairs a movement with the same one in a file of another format, or in an earlier list of the same days, where they
/// share no reference. Each earlier movement takes only one of a file's, so two equal ones in a file stay two.
/// </summary>
internal static class OverlappingFiles
{
    /// <summary>CBI's 120 columns and MT940 have room for no more, and some banks use one less.</summary>
    private const int ShortestCutReference = 15;

    /// <param name="alike">Those examined before it, of its amount and direction, that nothing contradicts.</param>
    public static Overlap? Find(Movement movement, List<EarlierSighting> alike)
    {
        var taken = alike
            .Where(earlier => earlier.Shown.File == movement.File)
            .Select(earlier => earlier.Kept.Id)
            .ToHashSet();
        var free = alike.Where(earlier => !taken.Contains(earlier.Kept.Id) && MayOverlap(movement, earlier));
        var overlaps = free.Select(earlier => Compare(movement, earlier)).OfType<Overlap>().ToList();
        return overlaps.Find(overlap => overlap.IsSure) ?? overlaps.FirstOrDefault();
    }

    /// <summary>Whether the files show that two movements which look alike, and were not paired, are two.</summary>
    public static bool TellApart(Movement one, Movement other)
    {
        var areFromTables = one.Format == BankFormat.Table && other.Format == BankFormat.Table;
        var wereOpenToPairing = one.On == other.On && FormatsOverlap(one, other);
        return areFromTables || wereOpenToPairing || AreInStatementsOfOtherDays(one, other);
    }

    private static bool MayOverlap(Movement movement, EarlierSighting earlier)
    {
        var (shown, kept) = earlier;
        var isMoney = kept.Status != MovementStatus.Duplicate;
        return isMoney && !PaysDebits(kept) && FormatsOverlap(movement, shown) && !NameOtherPods(movement, shown);
    }

    /// <summary>A debit file's sum that comes twice is left to <see cref="DebitMatching"/>.</summary>
    private static bool PaysDebits(Movement movement) =>
        movement.Standing.Any(allocation => allocation.Kind == AllocationKind.Debit);

    /// <summary>
    /// Two files of one format may each have a part of a day, but these two list a day from its start.
    /// </summary>
    private static bool FormatsOverlap(Movement one, Movement other) =>
        one.Format != other.Format || one.Format is BankFormat.Table or BankFormat.CbiRh;

    private static Overlap? Compare(Movement movement, EarlierSighting earlier)
    {
        var (shown, kept) = earlier;
        var haveReferences = movement.References.Count > 0 && kept.References.Count > 0;
        var saySame =
            ShareAPrintedBill(movement, shown) || HasAllWordsOf(movement, shown) || HasAllWordsOf(shown, movement);
        if (haveReferences)
        {
            return saySame && movement.On == shown.On ? CompareReferences(movement, kept) : null;
        }

        if (movement.On == shown.On)
        {
            return new Overlap(kept, IsSure: saySame);
        }

        // One format may give the day of the order or the value day, and the other the booking day.
        var isNear = movement.On.DaysFrom(shown.On) <= MovementHandles.MostDaysBetweenSightings;
        var mayBeDatedOtherwise = movement.Format != shown.Format && !AreInStatementsOfOtherDays(movement, shown);
        return isNear && mayBeDatedOtherwise && saySame ? new Overlap(kept, IsSure: false) : null;
    }

    /// <summary>References of one length are of one kind, so those that differ are two movements'.</summary>
    private static Overlap? CompareReferences(Movement movement, Movement kept)
    {
        var references = ListReferences(movement);
        var others = ListReferences(kept);
        var areOfOneKind =
            kept.Format == movement.Format
            || references.Exists(reference => others.Exists(other => other.Length == reference.Length));
        if (areOfOneKind)
        {
            return null;
        }

        var isCut = references.Exists(one => others.Exists(other => IsCutFrom(one, other) || IsCutFrom(other, one)));
        return new Overlap(kept, IsSure: isCut);
    }

    private static bool IsCutFrom(string part, string whole) =>
        part.Length >= ShortestCutReference && whole.Contains(part, StringComparison.Ordinal);

    /// <summary>Without their places in their files.</summary>
    private static List<string> ListReferences(Movement movement) =>
        [.. movement.References.Select(reference => reference[..reference.LastIndexOf('#')])];

    private static bool AreInStatementsOfOtherDays(Movement one, Movement other) =>
        one.Reported.Booking?.StatementDay is { } day
        && other.Reported.Booking?.StatementDay is { } otherDay
        && day != otherDay;

    private static bool NameOtherPods(Movement one, Movement other)
    {
        var pods = MovementClues.Read(one).Pods;
        var otherPods = MovementClues.Read(other).Pods;
        return pods.Count > 0 && otherPods.Count > 0 && !pods.Intersect(otherPods).Any();
    }

    private static bool ShareAPrintedBill(Movement one, Movement other) =>
        MovementClues.Read(one).PrintedBills.Intersect(MovementClues.Read(other).PrintedBills).Any();

    /// <summary>A movement with no words is no evidence, unless the other has none either.</summary>
    private static bool HasAllWordsOf(Movement longer, Movement shorter)
    {
        var words = ListWords(longer);
        var fewerWords = ListWords(shorter);
        return fewerWords.Count == 0 ? words.Count == 0 : words.IsSupersetOf(fewerWords);
    }

    private static HashSet<string> ListWords(Movement movement)
    {
        var text = $"{movement.Reported.PayerName} {movement.Reported.Remittance}".ToUpperInvariant();
        var spaced = string.Concat(text.Select(character => char.IsLetterOrDigit(character) ? character : ' '));
        return [.. spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
    }
}
