using System.Globalization;
using Billing.Invoicing.Bills;

namespace Billing.Invoicing.Reports.Verifying;

/// <summary>Which bill must come before which, given the moves of the counter.</summary>
/// <param name="changes">In the order in which they were made.</param>
internal sealed class NumberSequence(IEnumerable<NumberingChanged> changes)
{
    // Of the moves that were made with no bill between them, only the last took effect.
    private readonly List<NumberingChanged> _moves = [.. changes.Reverse().DistinctBy(move => (move.Year, move.After))];

    /// <returns>Null for the first of a year.</returns>
    public string? FindPreviousId(string id)
    {
        var year = int.Parse(id[..4], CultureInfo.InvariantCulture);
        var counter = int.Parse(id[5..], CultureInfo.InvariantCulture);
        var previous = _moves.Find(move => move.Year == year && move.Next == counter)?.After ?? counter - 1;
        return previous > 0 ? Bill.IdOf($"{year}-{previous}") : null;
    }
}
