using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;

namespace Billing.Invoicing.Receivables.Matching;

/// <summary>Matches a movement to our direct debits: to those that it names, or to a whole file.</summary>
internal sealed class DebitMatching(BankLedger bank)
{
    private const int MostDaysForCarriedOver = 10;

    private readonly Allocator _allocator = new(bank);

    /// <summary>The days of collection of the files that a credit of this day may be for.</summary>
    public static IEnumerable<LocalDate> ListFileDays(Movement movement) =>
        Enumerable.Range(-1, DebitOutcome.MostDaysToCredit + 2).Select(days => movement.On.PlusDays(-days));

    /// <summary>The debits of a file that an amount of the movement stands for.</summary>
    /// <returns>Null if it fits none.</returns>
    public static List<DebitShare>? ShareAmongFile(
        Movement movement,
        decimal amount,
        DebitFile file,
        List<SentDebit> debits
    )
    {
        var meant = movement switch
        {
            { IsIn: true } => FileSums.FindCredited(file, debits, amount, movement.On),
            { IsBooked: true } => FileSums.FindReturned(file, debits, amount),
            _ => amount == 0 || amount == file.Total ? debits : null,
        };
        return meant is { Count: > 0 } ? meant.ConvertAll(debit => new DebitShare(debit, debit.Attempt.Amount)) : null;
    }

    /// <returns>Null if it is about none of them.</returns>
    public MovementOutcome? Match(Movement movement, MovementClues clues)
    {
        if (movement.Reported.RefusesADuplicate())
        {
            return MovementOutcome.SetAside(
                $"the bank refused a second copy, with {movement.Reported.Reason}: the first stands"
            );
        }

        List<SentDebit> named = [.. clues.Debits.Select(bank.FindDebit).OfType<SentDebit>()];
        if (named.Count > 0)
        {
            if (MayRepeatMoneyIn(movement, named[0]))
            {
                return AskAbout(named[0].Attempt);
            }

            return IsTransferThatQuotesIt(movement, named[0]) ? null : MatchDebits(movement, named);
        }

        var file = clues.MayBeFileSum ? FindFileBySum(movement) : bank.FindFile(clues.File ?? "");
        return file is null ? null : MatchFile(movement, file);
    }

    /// <summary>A return's fee or reason may come with only one of the files that show it.</summary>
    public void Refresh(Movement movement)
    {
        if (movement.IsIn || movement.Standing.ToList() is not [{ Kind: AllocationKind.Debit } allocation])
        {
            return;
        }

        var answer = Allocator.DraftAnswer(movement, allocation.Amount);
        if (
            bank.FindDebit(allocation.Target) is { } debit
            && _allocator.CanUndo(movement)
            && !debit.Attempt.Answers.Contains(answer)
        )
        {
            new DebitSettlement(bank, debit).Add(answer);
        }
    }

    /// <summary>A customer whose debit came back may copy its id into the transfer that makes up for it.</summary>
    private static bool IsTransferThatQuotesIt(Movement movement, SentDebit debit)
    {
        var isOnlyInText = movement.Reported.EndToEndId != debit.Attempt.EndToEndId;
        var isLate = movement.On > debit.Attempt.Day.PlusDays(DebitOutcome.MostDaysToCredit);
        return movement is { IsIn: true, IsReversal: false } && isOnlyInText && isLate;
    }

    /// <summary>
    /// Where only a text names the debit, the reversal of its return looks like such a transfer. So one file's transfer
    /// may be another's reversal, or the same transfer again.
    /// </summary>
    private bool MayRepeatMoneyIn(Movement movement, SentDebit debit)
    {
        if (!movement.IsIn)
        {
            return false;
        }

        var transfers = bank
            .Payments.FindAll(debit.Debt.Supply)
            .Where(payment => payment is { Stands: true, IsKeyed: false, Debit: null })
            .Where(payment => RemittanceText.FindDebits(payment.Remittance ?? "").Contains(debit.Attempt.EndToEndId))
            .Select(payment => new DebitAnswer(DebitAnswerKind.Collection, payment.On, payment.Amount)
            {
                Source = payment.Source,
            });
        var collections = IsTransferThatQuotesIt(movement, debit)
            ? debit.Attempt.AnswersOf(DebitAnswerKind.Collection)
            : [];
        var answer = Allocator.DraftAnswer(movement, movement.Amount);
        return transfers.Concat(collections).Any(earlier => IsSameMoney(earlier, answer));
    }

    private MovementOutcome MatchDebits(Movement movement, List<SentDebit> debits)
    {
        var shares = debits.ConvertAll(debit => new DebitShare(debit, debit.Attempt.Amount));
        if (!movement.IsBooked || movement.Amount == shares.Sum(share => share.Amount))
        {
            return Answer(movement, shares);
        }

        if (debits is not [var debit])
        {
            return MovementOutcome.Waits("it names several debits, but is not their sum");
        }

        var isAsCollected = debit
            .Attempt.AnswersOf(DebitAnswerKind.Collection)
            .Exists(answer => answer.Amount == movement.Amount);
        if (movement.IsIn || isAsCollected)
        {
            return Answer(movement, [new DebitShare(debit, movement.Amount)]);
        }

        if (movement.Amount < debit.Attempt.Amount)
        {
            return MovementOutcome.Waits(
                $"it is less than the debit {debit.Attempt.EndToEndId}, so it may be only a fee"
            );
        }

        var outcome = Answer(movement, shares);
        return outcome == MovementOutcome.Allocated
            ? MovementOutcome.Waits($"it is more than the debit {debit.Attempt.EndToEndId}, so the rest may be a fee")
            : outcome;
    }

    private MovementOutcome MatchFile(Movement movement, DebitFile file)
    {
        if (bank.FindDebits(file) is not { } debits)
        {
            return MovementOutcome.Deferred;
        }

        return ShareAmongFile(movement, movement.Amount, file, debits) is { } shares
            ? Answer(movement, shares)
            : MovementOutcome.Waits(
                $"it names the debit file {file.Id}, but is neither its total nor net of its returns"
            );
    }

    /// <summary>
    /// The file whose total it is, or else whose total less returns. Its own day decides between equals, and
    /// one that was withdrawn or refused comes last.
    /// </summary>
    private DebitFile? FindFileBySum(Movement movement)
    {
        var days = ListFileDays(movement).ToList();
        var best = bank
            .Files.Where(file => days.Contains(file.Day) && file.MayBeCredited(movement.Amount))
            .GroupBy(file => (file.Stands, IsGross: file.Total == movement.Amount, IsOnItsDay: file.Day == movement.On))
            .MaxBy(equals => equals.Key);
        return best?.ToList() is [var only] ? only : null;
    }

    private MovementOutcome Answer(Movement movement, List<DebitShare> shares)
    {
        var doubts = shares.ConvertAll(share =>
            FindDoubt(share.Debit.Attempt, Allocator.DraftAnswer(movement, share.Amount))
        );
        if (doubts.TrueForAll(doubt => doubt is null))
        {
            _allocator.Answer(movement.Id, shares);
            return MovementOutcome.Allocated;
        }

        if (doubts.TrueForAll(doubt => doubt?.Status == MovementStatus.Duplicate) && doubts[0] is { } duplicate)
        {
            return duplicate;
        }

        return AskAbout(shares[doubts.FindIndex(doubt => doubt is not null)].Debit.Attempt);
    }

    /// <summary>
    /// A debit's money goes in and out by turns, so a second in the same direction needs one between.
    /// </summary>
    private static MovementOutcome? FindDoubt(DebitAttempt attempt, DebitAnswer answer)
    {
        if (!answer.IsBooked)
        {
            return null;
        }

        var alike = attempt.AnswersOf(answer.Kind);
        if (alike.Find(other => !AreApart(attempt, other, answer)) is { } earlier)
        {
            return IsSameMoney(earlier, answer) ? MovementOutcome.Duplicates(earlier.Movement) : AskAbout(attempt);
        }

        var timesFailed = Math.Max(
            attempt.AnswersOf(DebitAnswerKind.Return).Count,
            attempt.Has(DebitAnswerKind.Rejection) ? 1 : 0
        );
        var lacksItsReturn = answer.Kind == DebitAnswerKind.Collection && alike.Count > timesFailed;
        return lacksItsReturn ? AskAbout(attempt) : null;
    }

    private static bool AreApart(DebitAttempt attempt, DebitAnswer one, DebitAnswer other)
    {
        var first = LocalDate.Min(one.On, other.On);
        var last = LocalDate.Max(one.On, other.On);
        var opposites = attempt.Answers.Where(answer => answer.IsBooked && answer.Kind != one.Kind);

        // Not every format marks a reversal, so on one day the mark tells nothing.
        var isOneAReversal = one.IsReversal != other.IsReversal && first != last;
        return isOneAReversal || opposites.Any(answer => first <= answer.On && answer.On < last);
    }

    /// <summary>
    /// Two entries of one file, or two with references of their own, may be a file that was run twice.
    /// </summary>
    private static bool IsSameMoney(DebitAnswer earlier, DebitAnswer answer)
    {
        var daysApart = earlier.On.DaysFrom(answer.On);
        if (earlier.CarriedOver)
        {
            return daysApart <= MostDaysForCarriedOver;
        }

        var areInOneFile = Sources.FindFileId(earlier.Source ?? "") == Sources.FindFileId(answer.Source ?? "");
        var areOtherEntries =
            earlier.EntryReference is { } reference && (answer.EntryReference ?? reference) != reference;
        var areAlike = earlier.Amount == answer.Amount && daysApart <= MovementHandles.MostDaysBetweenSightings;
        return areAlike && !areInOneFile && !areOtherEntries;
    }

    private static MovementOutcome AskAbout(DebitAttempt attempt) =>
        MovementOutcome.Waits(
            $"the debit {attempt.EndToEndId} has had such a movement already, so it may be the same money"
        );
}
