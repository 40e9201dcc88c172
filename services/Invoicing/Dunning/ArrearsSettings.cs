using System.ComponentModel.DataAnnotations;

namespace Billing.Invoicing.Dunning;

/// <summary>
/// How long each step of dunning waits, and what a late bill costs the supplier. The figures here are second-hand: the
/// supplier must confirm them.
/// </summary>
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

    /// <summary>From the receipt of the formal notice to a request to suspend.</summary>
    [Range(25, 3650)]
    public int SuspensionDays { get; set; } = 25;

    [Range(40, 3650)]
    public int SuspensionDaysMediumVoltage { get; set; } = 40;

    /// <summary>From the last day to pay to a request to suspend.</summary>
    [Range(3, 100)]
    public int WorkingDaysAfterPayBy { get; set; } = 3;

    /// <summary>No suspension is proposed for less, in EUR and without the canone.</summary>
    [Range(0d, 1_000_000d)]
    public decimal SuspensionThreshold { get; set; } = 30;

    /// <summary>A formal notice that has no receipt this long after its date is on the work list.</summary>
    [Range(1, 365)]
    public int ReceiptDays { get; set; } = 15;

    /// <summary>How often a debt is looked at again while something bars its next step.</summary>
    [Range(1, 365)]
    public int ReviewDays { get; set; } = 7;

    /// <summary>The share of the available power that is left before a suspension.</summary>
    [Range(0d, 1d)]
    public decimal ReducedPower { get; set; } = 0.15m;

    [Range(1, 365)]
    public int ReducedPowerDays { get; set; } = 15;

    /// <summary>What the notice says is owed for a suspension that had no notice.</summary>
    [Range(0d, 1000d)]
    public decimal IndemnityWithoutNotice { get; set; } = 30;

    [Range(0d, 1000d)]
    public decimal IndemnityForBrokenTerms { get; set; } = 20;

    [Range(1, 10)]
    public int PrescriptionYears { get; set; } = 2;

    public LateBillScale LateBill { get; set; } =
        new()
        {
            AllowedDays = 45,
            First = 6,
            FirstDays = 10,
            Step = 2,
            StepDays = 5,
            Most = 20,
            Beyond = { ["45"] = 40, ["90"] = 60 },
        };

    public LateBillScale LateClosingBill { get; set; } =
        new()
        {
            AllowedDays = 42,
            First = 4,
            FirstDays = 10,
            Step = 2,
            StepDays = 10,
            Most = 22,
        };
}
