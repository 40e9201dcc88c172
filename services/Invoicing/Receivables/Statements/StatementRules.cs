using Billing.Inputs;
using static Billing.Invoicing.Receivables.BankMovements.Sighting;

namespace Billing.Invoicing.Receivables.Statements;

/// <summary>What a statement must agree with: its own movements, and the statements before it.</summary>
internal static class StatementRules
{
    /// <summary>True also where it lacks a balance, so that nothing can be said.</summary>
    public static bool AddsUp(this BankStatement statement) =>
        statement is not { Opening: { } opening, Closing: { } closing } || opening + statement.Net == closing;

    public static string? FindImbalance(BankStatement statement) =>
        statement is { Opening: { } opening, Closing: { } closing } && !statement.AddsUp()
            ? $"its opening balance and movements give {FormatAmount(opening + statement.Net)}"
                + $", but its closing balance is {FormatAmount(closing)}"
            : null;

    /// <param name="before">The account's statements that start no later, of any series, in order.</param>
    public static string? FindGap(BankStatement statement, IReadOnlyList<BankStatement> before) =>
        FindGapInBalances(statement, before) ?? FindGapInNumbers(statement, before);

    private static string? FindGapInBalances(BankStatement statement, IReadOnlyList<BankStatement> before)
    {
        if (statement.Opening is not { } opening || before.Any(other => ShowsStartOf(statement, other)))
        {
            return null;
        }

        var ended = before.Where(other => other.To < statement.From || IsEarlierPart(other, statement)).ToList();
        var lastDay = ended.Max(other => (LocalDate?)other.To);
        var latest = ended.FindAll(other => other.To == lastDay);
        if (latest is not [.., { Closing: { } closing } previous] || latest.Exists(other => other.Closing == opening))
        {
            return null;
        }

        return $"a statement is missing before it: the balance was {FormatAmount(closing)} on {previous.To.Iso()}"
            + $", and it opens with {FormatAmount(opening)}";
    }

    /// <summary>Another series has its first day too, and answers for what came before that.</summary>
    private static bool ShowsStartOf(BankStatement statement, BankStatement other)
    {
        var startsAlike = other.From == statement.From && other.Opening == statement.Opening;
        var runsThroughItsStart = other.From < statement.From && other.To >= statement.From;
        return startsAlike || (runsThroughItsStart && !IsEarlierPart(other, statement));
    }

    /// <summary>A day may have several statements, and a statement several pages.</summary>
    private static bool IsEarlierPart(BankStatement other, BankStatement statement) =>
        other.Series == statement.Series && other.To == statement.From;

    /// <summary>
    /// Numbers that start again, as in a new year, show nothing. Nor do days that came in another format.
    /// </summary>
    private static string? FindGapInNumbers(BankStatement statement, IReadOnlyList<BankStatement> before)
    {
        var previous = before.LastOrDefault(other => other.Series == statement.Series);
        if (statement.Number is not { } number || previous?.Number is not { } last || number - last <= 1)
        {
            return null;
        }

        var isShownOtherwise = before.Any(other => other.To > previous.To && other.From < statement.From);
        return isShownOtherwise
            ? null
            : $"a statement is missing before it: its number is {number}, and the one before has {last}";
    }
}
