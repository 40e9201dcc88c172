namespace Billing.Invoicing.Dunning;

/// <summary>
/// What the customer is owed for a bill that comes more than <see cref="AllowedDays"/> after the last day that it
/// bills.
/// </summary>
internal sealed class LateBillScale
{
    public int AllowedDays { get; set; }

    public decimal First { get; set; }

    public int FirstDays { get; set; }

    /// <summary>Added for each further <see cref="StepDays"/>, or part of them, up to <see cref="Most"/>.</summary>
    public decimal Step { get; set; }

    public int StepDays { get; set; } = 1;

    public decimal Most { get; set; }

    /// <summary>Days late, to the flat amount that is owed past them.</summary>
    public Dictionary<string, decimal> Beyond { get; } = [];

    /// <returns>Null if the bill is on time.</returns>
    public OneOff? Indemnity(string id, LocalDate lastDay, LocalDate issued, string source)
    {
        var late = Period.DaysBetween(lastDay, issued) - AllowedDays;
        var steps = Math.Ceiling(Math.Max(0m, late - FirstDays) / Math.Max(1, StepDays));
        var amount = Beyond
            .Where(flat => int.TryParse(flat.Key, out var days) && late > days)
            .Select(flat => flat.Value)
            .Append(Math.Min(Most, First + (Step * steps)))
            .Max();
        return late <= 0 || amount <= 0
            ? null
            : new OneOff(
                id,
                OneOffKind.Indemnity,
                -amount,
                Taxable: false,
                $"the bill up to {lastDay.Iso()} was {late} days late",
                source
            );
    }
}
