using System.ComponentModel.DataAnnotations;

namespace Billing.Invoicing.Common;

internal sealed class RunSettings
{
    /// <summary>The day of the month of the bill run.</summary>
    [Range(1, 28)]
    public int Day { get; set; } = 10;

    /// <summary>
    /// Whether runs start by themselves: the monthly one on its day, and one for held bills when their inputs arrive.
    /// </summary>
    public bool Automatic { get; set; } = true;

    /// <summary>
    /// How long a run waits for estimates when none is arriving, as when a service is down. It then leaves those bills
    /// held.
    /// </summary>
    [Range(1, 3600)]
    public int PatienceSeconds { get; set; } = 120;
}
