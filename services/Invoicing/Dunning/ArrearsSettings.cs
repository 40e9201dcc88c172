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

    /// <summary>From the formal notice to a proposal of suspension.</summary>
    [Range(25, 3650)]
    public int SuspensionDays { get; set; } = 25;

    [Range(40, 3650)]
    public int SuspensionDaysMediumVoltage { get; set; } = 40;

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
