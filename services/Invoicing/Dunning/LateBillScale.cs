namespace Billing.Invoicing.Dunning;

/// <summary>
/// What the customer is owed for a bill that comes more than <see cref="AllowedDays"/> after the last day that it
/// bills.
/// </summary>
internal sealed class LateBillScale
{
    public int AllowedDays { get; set; }

    /// <summary>What is owed for up to <see cref="FirstDays"/> of lateness.</summary>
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
        var daysLate = Period.DaysBetween(lastDay, issued) - AllowedDays;
        if (daysLate <= 0)
        {
            return null;
        }

        var amount = CalculateAmount(daysLate);
        if (amount <= 0)
        {
            return null;
        }

        var reason = $"the bill up to {lastDay.Iso()} was {daysLate} days late";
        return new OneOff(id, OneOffKind.Indemnity, -amount, Taxable: false, reason, source);
    }

    /// <summary>The stepped amount, or a flat one whose days have passed if that is more.</summary>
    private decimal CalculateAmount(int daysLate)
    {
        var furtherDays = Math.Max(0m, daysLate - FirstDays);
        var steps = Math.Ceiling(furtherDays / Math.Max(1, StepDays));
        var stepped = Math.Min(Most, First + (Step * steps));
        var flatAmounts = Beyond
            .Where(flat => int.TryParse(flat.Key, out var days) && daysLate > days)
            .Select(flat => flat.Value);
        return flatAmounts.Append(stepped).Max();
    }
}
