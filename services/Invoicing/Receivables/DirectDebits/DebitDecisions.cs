using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Debts;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <summary>
/// Decides for the office on the debits of one file that the bank has not answered. Each decision gives why it is
/// refused, or null.
/// </summary>
/// <param name="only">The EndToEndId of the one debit to decide on. Null for all.</param>
internal sealed class DebitDecisions(BankLedger bank, string fileId, string? only, string reason)
{
    private DebitFile File => bank.FindFile(fileId) ?? throw new InvalidOperationException($"{fileId} is not loaded.");

    private List<SentDebit> Debits => FindDebits(only is null ? File.Debits : [only]);

    public string? Withdraw()
    {
        var debits = Debits;
        if (debits.Exists(debit => debit.Attempt.Answers.Any(answer => answer.IsBooked)))
        {
            return "the bank has run it: only a debit that it has not answered can be withdrawn, by itself";
        }

        if (debits.Exists(debit => debit.Attempt.Decision == DebitDecision.Collected))
        {
            return "it is marked as collected: take that back first";
        }

        if (debits.TrueForAll(debit => debit.Attempt.FindState() == DebitState.Returned))
        {
            return "the bank has rejected it already";
        }

        var standing = debits.FindAll(debit =>
            debit.Attempt.Decision is null && debit.Attempt.FindState() != DebitState.Returned
        );
        Decide(standing, DebitDecision.Withdrawn, FileDecisionKind.Withdrawn);
        return null;
    }

    /// <summary>For debits that are withdrawn. Their bills are debited for what is open of them today.</summary>
    public DebitSelection DebitAnew(int leadDays, int filesMade)
    {
        bank.Receivables.SetOffCredits();
        var debts = Debits.Select(debit => debit.Debt).DistinctBy(debt => debt.Id);
        var selection = DebitSelection.Choose(bank.Receivables, debts, leadDays, filesMade);
        if (selection.FileIds.Count > 0)
        {
            var madeAgain = new FileDecision(bank.Today, FileDecisionKind.MadeAgain, reason, only);
            Note(madeAgain with { Replacements = [.. selection.FileIds.Values] });
        }

        return selection;
    }

    /// <summary>It may be before its day, since some banks credit a file in advance.</summary>
    public string? MarkAsCollected()
    {
        var debits = Debits;
        var unanswered = debits.FindAll(debit => debit.Attempt.IsWithBank);
        if (unanswered.Count == 0 && !debits.Exists(debit => debit.Attempt.Collected))
        {
            return "it was withdrawn, or the bank has refused it";
        }

        Decide(unanswered, DebitDecision.Collected, FileDecisionKind.MarkedCollected);
        return null;
    }

    public string? TakeBack()
    {
        var decided = Debits.FindAll(debit => debit.Attempt.Decision is not null);
        foreach (var debit in decided)
        {
            if (FindReplacement(debit) is { } later)
            {
                return $"the bill {debit.Debt.Number} is in the file {later.File} now: withdraw that first";
            }
        }

        Decide(decided, decision: null, FileDecisionKind.TakenBack);
        return null;
    }

    /// <summary>Another debit of its bill for the same money, which an earlier part that is paid is not.</summary>
    private static DebitAttempt? FindReplacement(SentDebit withdrawn)
    {
        if (withdrawn.Attempt.FindState() != DebitState.Withdrawn)
        {
            return null;
        }

        var isNoLongerOwed = withdrawn.Debt.Open < withdrawn.Attempt.Amount;
        return withdrawn
            .Debt.Attempts.Where(other => other.FindState() is DebitState.WithBank or DebitState.Collected)
            .LastOrDefault(other => other.IsWithBank || other.Day >= withdrawn.Attempt.Day || isNoLongerOwed);
    }

    private void Decide(List<SentDebit> debits, DebitDecision? decision, FileDecisionKind kind)
    {
        if (debits.Count == 0)
        {
            return;
        }

        var ids = debits.ConvertAll(debit => debit.Attempt.EndToEndId);
        foreach (var debit in ids.Select(bank.FindDebit).OfType<SentDebit>())
        {
            new DebitSettlement(bank, debit).Decide(decision, reason);
        }

        var withdrawn = decision == DebitDecision.Withdrawn ? File.Withdrawn.Union(ids) : File.Withdrawn.Except(ids);
        bank.ChangeFile(File with { Withdrawn = [.. withdrawn] });
        Note(new FileDecision(bank.Today, kind, reason, only));
    }

    private void Note(FileDecision decision) => bank.ChangeFile(File with { History = [.. File.History, decision] });

    private List<SentDebit> FindDebits(IEnumerable<string> ids) => [.. ids.Select(bank.FindDebit).OfType<SentDebit>()];
}
