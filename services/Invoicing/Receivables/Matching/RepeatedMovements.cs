using Billing.Invoicing.Receivables.BankMovements;

namespace Billing.Invoicing.Receivables.Matching;

/// <summary>
/// Finds a movement that two files show under different keys: on its value day and its booking day, with references at
/// other levels, or as one sum and as its parts. Where nothing tells, the office is asked.
/// </summary>
internal sealed class RepeatedMovements(BankLedger bank)
{
    // Some banks use a reference again, so it says nothing of movements that are further apart.
    private const int MostDaysApart = 10;

    private readonly Allocator _allocator = new(bank);

    /// <summary>The movements that were kept in place of a duplicate.</summary>
    public List<string> Completed { get; } = [];

    private MovementLedger Movements => bank.Movements;

    /// <returns>Null if it stands as a movement of its own.</returns>
    public MovementOutcome? Examine(Movement movement)
    {
        if (!movement.IsBooked)
        {
            return null;
        }

        return MergeByReference(movement)
            ?? (movement.Retriable ? MergeWithEntry(movement) ?? ExamineIfNew(movement) : null);
    }

    /// <summary>
    /// A third file may share a reference with each of two that shared none, so there can be several.
    /// </summary>
    private MovementOutcome? MergeByReference(Movement movement)
    {
        var others = Movements
            .FindOthers(movement, MovementHandles.ForReferences(movement))
            .Where(other => other.IsIn == movement.IsIn && AreNear(movement, other) && !Contradict(movement, other))
            .Select(FindOriginal)
            .Where(other => other.Id != movement.Id && other.Status != MovementStatus.Duplicate)
            .DistinctBy(other => other.Id);
        List<Movement> same =
        [
            .. others
                .Append(movement)
                .OrderByDescending(each => each.IsDecidedByOffice)
                .ThenByDescending(each => each.Standing.Any()),
        ];
        var kept = same[0];
        var duplicates = same[1..]
            .FindAll(each => !each.IsDecidedByOffice && (each.Id == movement.Id || HaveOneAmount(each, kept)));
        if (!duplicates.TrueForAll(_allocator.CanUndo))
        {
            return MovementOutcome.Deferred;
        }

        foreach (var duplicate in duplicates)
        {
            MarkAsDuplicate(duplicate, kept);
            if (HaveOneAmount(duplicate, kept))
            {
                Movements.Complete(kept.Id, duplicate.Reported, duplicate.Source, duplicate.References);
                Completed.Add(kept.Id);
            }
        }

        return duplicates.Exists(duplicate => duplicate.Id == movement.Id) ? MovementOutcome.Duplicates(kept.Id) : null;
    }

    /// <summary>
    /// An entry's parts say more than its sum, so they take its place unless it is allocated already.
    /// </summary>
    private MovementOutcome? MergeWithEntry(Movement movement)
    {
        if (FindStanding(movement, MovementHandles.ForParts(movement)).FirstOrDefault() is { } part)
        {
            return MovementOutcome.Duplicates(part.Id);
        }

        var sum = FindStanding(movement, MovementHandles.ForWholeEntry(movement))
            .FirstOrDefault(other =>
                other.Reported.Booking is { EntryAmount: null } booking
                && other.Signed(booking.Amount) == movement.Reported.Booking?.EntryAmount
            );
        if (sum is null)
        {
            return null;
        }

        if (sum.Standing.Any() || sum.IsDecidedByOffice)
        {
            return MovementOutcome.Duplicates(sum.Id);
        }

        MarkAsDuplicate(sum, movement);
        return null;
    }

    /// <summary>A debit's own id tells its answers apart, so those are left to <see cref="DebitMatching"/>.</summary>
    private MovementOutcome? ExamineIfNew(Movement movement)
    {
        if (movement.WasExamined || MovementClues.Read(movement) is { Debits.Count: > 0 } or { File: not null })
        {
            return null;
        }

        return MergeWithOverlap(movement) ?? AskIfAlike(movement);
    }

    private MovementOutcome? MergeWithOverlap(Movement movement)
    {
        var alike = Movements
            .FindOthers(movement, MovementHandles.ForOverlaps(movement))
            .Where(other => other.IsIn == movement.IsIn && HaveOneAmount(movement, other))
            .Where(other => other.WasExamined && AreNear(movement, other) && !Contradict(movement, other))
            .Select(other => new EarlierSighting(other, FindOriginal(other)));
        if (OverlappingFiles.Find(movement, [.. alike]) is not var (kept, isSure))
        {
            return null;
        }

        if (!isSure)
        {
            return AskAbout(kept);
        }

        if (HaveOneAmount(movement, kept))
        {
            Movements.Complete(kept.Id, movement.Reported, movement.Source, movement.References);
            Completed.Add(kept.Id);
        }

        return MovementOutcome.Duplicates(kept.Id);
    }

    private MovementOutcome? AskIfAlike(Movement movement)
    {
        var alike = FindStanding(movement, MovementHandles.ForLookAlikes(movement))
            .Where(other => other.WasExamined && other.File != movement.File)
            .FirstOrDefault(other => !Contradict(movement, other) && !OverlappingFiles.TellApart(movement, other));
        return alike is null ? null : AskAbout(alike);
    }

    private static MovementOutcome AskAbout(Movement alike)
    {
        var note =
            $"another file has one just like it on {alike.On.Iso()}"
            + ", and no reference tells if it is the same money";
        return new MovementOutcome(MovementStatus.Waiting, note, alike.Id);
    }

    private IEnumerable<Movement> FindStanding(Movement movement, IEnumerable<string> handles) =>
        Movements
            .FindOthers(movement, handles)
            .Where(other => other.Status != MovementStatus.Duplicate && AreNear(movement, other));

    private Movement FindOriginal(Movement movement) =>
        movement.DuplicateOf is { } id && Movements.Find(id) is { } original ? FindOriginal(original) : movement;

    private void MarkAsDuplicate(Movement duplicate, Movement kept)
    {
        var outcome = MovementOutcome.Duplicates(kept.Id);
        var note = outcome.Note ?? "";
        _allocator.Undo(duplicate.Id, [.. duplicate.Standing], note);
        Movements.Mark(duplicate.Id, new MovementMarked(outcome.Status, bank.Today, note) { Other = kept.Id });
    }

    private static bool HaveOneAmount(Movement one, Movement other) =>
        one.Amount + one.BookedFee == other.Amount + other.BookedFee;

    private static bool AreNear(Movement one, Movement other) =>
        one.On.DaysFrom(other.On) <= MostDaysApart
        && !Differ(one.Reported.Booking?.Account, other.Reported.Booking?.Account);

    /// <summary>Whether both say something in which they differ, so that they cannot be one.</summary>
    private static bool Contradict(Movement one, Movement other)
    {
        var bills = MovementClues.Read(one).BillsWithYear.ToList();
        var otherBills = MovementClues.Read(other).BillsWithYear.ToList();
        var nameOtherBills = bills.Count > 0 && otherBills.Count > 0 && !bills.Intersect(otherBills).Any();
        var haveOtherPayers =
            one.Reported.PayerName is { } name
            && other.Reported.PayerName is { } otherName
            && !PayerEvidence.ShareAWord(name, otherName);
        return nameOtherBills
            || haveOtherPayers
            || Differ(one.Reported.EndToEndId, other.Reported.EndToEndId)
            || Differ(one.Reported.PayerIban, other.Reported.PayerIban)
            || Differ(one.Reported.Booking?.Reference, other.Reported.Booking?.Reference)
                && ArePartsOfEntries(one, other);
    }

    private static bool ArePartsOfEntries(Movement one, Movement other) =>
        one.Reported.Booking?.EntryAmount is not null && other.Reported.Booking?.EntryAmount is not null;

    private static bool Differ(string? one, string? other) => one is not null && other is not null && one != other;
}
