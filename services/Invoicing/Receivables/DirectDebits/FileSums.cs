using Billing.Invoicing.Receivables.Debts;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <summary>Finds which of a file's debits one sum stands for.</summary>
internal static class FileSums
{
    // Past this many different sums, any amount would fit some of the returns by chance.
    private const int MostSums = 100_000;

    /// <summary>Whether the amount is the file's total, or that less some of its returns.</summary>
    public static bool MayBeCredited(this DebitFile file, decimal amount) =>
        FindSubset(file.Returns, file.Total - amount) is not null;

    /// <summary>The total, less its returns one after another in the order of their days.</summary>
    public static IEnumerable<decimal> ListNetSums(this DebitFile file)
    {
        var sum = file.Total;
        foreach (var returned in file.Returns.OrderBy(returned => returned.On))
        {
            sum -= returned.Amount;
            yield return sum;
        }
    }

    /// <summary>A credit is for all the debits, or is net of some that came back.</summary>
    /// <returns>Null if the amount fits neither.</returns>
    public static List<SentDebit>? FindCredited(DebitFile file, List<SentDebit> debits, decimal amount, LocalDate on)
    {
        var mayBeLeftOut = debits.FindAll(debit => !IsReturnedAfter(debit.Attempt, on));
        return FindSubset(ListReturns(mayBeLeftOut), file.Total - amount) is { } leftOut
            ? debits.FindAll(debit => !leftOut.Contains(debit.Attempt.EndToEndId))
            : null;
    }

    /// <summary>Money out is for all the debits, or for some that a report has rejected.</summary>
    /// <returns>Null if the amount fits neither.</returns>
    public static List<SentDebit>? FindReturned(DebitFile file, List<SentDebit> debits, decimal amount)
    {
        if (amount == file.Total)
        {
            return debits;
        }

        return FindSubset(ListReturns(debits), amount) is { } returned
            ? debits.FindAll(debit => returned.Contains(debit.Attempt.EndToEndId))
            : null;
    }

    /// <summary>Money that went out after a credit was not taken off it, even if its amount would fit.</summary>
    private static bool IsReturnedAfter(DebitAttempt attempt, LocalDate day) =>
        attempt.AnswersOf(DebitAnswerKind.Return) is [{ CarriedOver: false } first, ..] && first.On > day;

    /// <summary>The likeliest first: one whose return is booked was credited, and has had its money out.</summary>
    private static List<FileReturn> ListReturns(List<SentDebit> debits) =>
        [
            .. debits
                .OrderBy(debit => debit.Attempt.Has(DebitAnswerKind.Return))
                .ThenBy(debit => debit.Attempt.FindReturn()?.On)
                .Select(debit => debit.Attempt.FindReturn())
                .OfType<FileReturn>(),
        ];

    /// <returns>The EndToEndIds of returns that add up to the sum, as early in the list as can be, or null.</returns>
    private static HashSet<string>? FindSubset(IReadOnlyList<FileReturn> returns, decimal sum)
    {
        if (sum == returns.Sum(returned => returned.Amount))
        {
            return [.. returns.Select(returned => returned.EndToEndId)];
        }

        // For each sum that can be made, the last return that goes into it.
        Dictionary<decimal, FileReturn?> reached = new() { [0] = null };
        foreach (var returned in returns.TakeWhile(_ => !reached.ContainsKey(sum) && reached.Count < MostSums))
        {
            foreach (var earlier in reached.Keys.Where(earlier => earlier + returned.Amount <= sum).ToList())
            {
                reached.TryAdd(earlier + returned.Amount, returned);
            }
        }

        if (!reached.ContainsKey(sum))
        {
            return null;
        }

        HashSet<string> subset = [];
        var left = sum;
        while (reached[left] is { } last)
        {
            subset.Add(last.EndToEndId);
            left -= last.Amount;
        }

        return subset;
    }
}
