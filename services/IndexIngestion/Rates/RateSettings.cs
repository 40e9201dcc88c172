using System.ComponentModel.DataAnnotations;

namespace Billing.IndexIngestion.Rates;

internal sealed class RateSettings
{
    /// <summary>
    /// A value this many times above or below the last one needs a second confirmation. CAPACITY has really moved
    /// sevenfold.
    /// </summary>
    [Range(typeof(decimal), "2", "1000")]
    public decimal SlipFactor { get; set; } = 8;

    /// <summary>How many days before the known values run out the warning starts.</summary>
    [Range(0, 365)]
    public int WarnDays { get; set; } = 30;
}
