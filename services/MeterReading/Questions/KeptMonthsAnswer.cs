using Billing.MeterReading.Meters;

namespace Billing.MeterReading.Questions;

/// <summary>The office's word on the months that an earlier release measured otherwise.</summary>
internal sealed record KeptMonthsAnswer
{
    public required KeptMonthsChoice Answer { get; init; }

    public required string Reason { get; init; }
}
