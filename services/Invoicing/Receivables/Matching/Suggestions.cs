using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Debts;

namespace Billing.Invoicing.Receivables.Matching;

internal enum SuggestionKind
{
    Bill,
    DebitFile,
    Refund,
}

/// <summary>Something that a waiting movement may be for.</summary>
/// <param name="Target">The bill's number, or the id of the debit file or the refund.</param>
/// <param name="Open">What it is still for.</param>
/// <param name="Evidence">Why it is suggested.</param>
internal sealed record Suggestion(SuggestionKind Kind, string Target, decimal Open, IReadOnlyList<string> Evidence)
{
    public SupplyId? Supply { get; init; }

    public string? Customer { get; init; }
}

/// <summary>Ranks the bills that money in may be for. Evidence that is too weak to allocate by counts here.</summary>
internal static class Suggestions
{
    public const int Most = 10;
    public const string SameAmount = "the amount is the same";

    private const int YearAndDash = 5;

    /// <summary>The ids that differ in one digit, or by two digits swapped, from a number that the text has.</summary>
    public static HashSet<string> ListNearMisses(MovementClues clues) =>
        [.. clues.BillsWithYear.Take(Most).SelectMany(ListSlips)];

    /// <param name="namedDebts">The ids of the debts whose bills the text may name.</param>
    public static List<Suggestion> Rank(
        Movement movement,
        IEnumerable<(Debt Debt, Customer Customer)> candidates,
        IReadOnlySet<string> namedDebts
    )
    {
        var clues = MovementClues.Read(movement);
        var nearMisses = ListNearMisses(clues);
        var payer = movement.Reported.PayerName ?? "";
        List<(Suggestion Suggestion, int Score)> scored = [];
        foreach (var (debt, customer) in candidates)
        {
            var hasTheName = PayerEvidence.AreOneName(payer, customer.Name);
            Sign[] signs =
            [
                new(PayerEvidence.IsFromAccountOf(movement.Reported, customer), 6, "it is from the customer's account"),
                new(hasTheName, 6, "the payer has the customer's name"),
                new(clues.Pods.Contains(debt.Pod), 5, "it names the POD"),
                new(debt.Open == movement.Left, 4, SameAmount),
                new(namedDebts.Contains(debt.Id), 3, "it names the bill"),
                new(nearMisses.Contains(debt.Id), 1, "it names a number one slip away"),
                new(!hasTheName && PayerEvidence.ShareAWord(payer, customer.Name), 1, "part of the name is the same"),
            ];
            var present = Array.FindAll(signs, sign => sign.IsPresent);
            var suggestion = new Suggestion(
                SuggestionKind.Bill,
                debt.Number,
                debt.Open,
                [.. present.Select(sign => sign.Words)]
            )
            {
                Supply = debt.Supply,
                Customer = customer.Name,
            };
            scored.Add((suggestion, present.Sum(sign => sign.Weight)));
        }

        // One weak sign alone would fill the list with strangers.
        var ranked = scored
            .Where(each => each.Score > 1)
            .OrderByDescending(each => each.Score)
            .ThenBy(each => each.Suggestion.Target, StringComparer.Ordinal);
        return [.. ranked.Take(Most).Select(each => each.Suggestion)];
    }

    private static IEnumerable<string> ListSlips(string id)
    {
        for (var place = YearAndDash; place < id.Length; place++)
        {
            foreach (var digit in "0123456789".Where(digit => digit != id[place]))
            {
                yield return $"{id[..place]}{digit}{id[(place + 1)..]}";
            }

            if (place + 1 < id.Length && id[place] != id[place + 1])
            {
                yield return $"{id[..place]}{id[place + 1]}{id[place]}{id[(place + 2)..]}";
            }
        }
    }

    private sealed record Sign(bool IsPresent, int Weight, string Words);
}
