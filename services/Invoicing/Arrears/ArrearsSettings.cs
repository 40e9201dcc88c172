using System.ComponentModel.DataAnnotations;

namespace Billing.Invoicing.Arrears;

/// <summary>The figures here are second-hand: the supplier must confirm them.</summary>
internal sealed class ArrearsSettings
{
    /// <summary>From the due date to the reminder.</summary>
    [Range(1, 3650)]
    public int ReminderDays { get; set; } = 10;

    /// <summary>From the reminder to the formal notice.</summary>
    [Range(1, 3650)]
    public int NoticeDays { get; set; } = 15;

    /// <summary>From the formal notice to the last day that it gives.</summary>
    [Range(1, 365)]
    public int DaysToPay { get; set; } = 20;

    /// <summary>From the formal notice to a proposal of suspension.</summary>
    [Range(25, 3650)]
    public int SuspensionDays { get; set; } = 25;

    [Range(40, 3650)]
    public int SuspensionDaysMediumVoltage { get; set; } = 40;

    [Range(1, 10)]
    public int PrescriptionYears { get; set; } = 2;

    public LateBillScale LateBill { get; set; } = new() { AllowedDays = 45, First = 6, FirstDays = 10, Step = 2, StepDays = 5, Most = 20, Beyond = { ["45"] = 40, ["90"] = 60 } };

    public LateBillScale LateClosingBill { get; set; } = new() { AllowedDays = 42, First = 4, FirstDays = 10, Step = 2, StepDays = 10, Most = 22 };
}

/// <summary>What the customer is owed for a bill that comes more than <see cref="AllowedDays"/> after the last day that it bills.</summary>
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
        var amount = Beyond.Where(flat => int.TryParse(flat.Key, out var days) && late > days).Select(flat => flat.Value).Append(Math.Min(Most, First + (Step * steps))).Max();
        return late <= 0 || amount <= 0 ? null : new OneOff(id, OneOffKind.Indemnity, -amount, Taxable: false, $"the bill up to {lastDay.Iso()} was {late} days late", source);
    }
}
