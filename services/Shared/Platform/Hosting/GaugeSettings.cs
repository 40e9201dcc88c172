using System.ComponentModel.DataAnnotations;

namespace Billing.Platform.Hosting;

internal sealed class GaugeSettings
{
    /// <summary>How old the value of a costly gauge may get.</summary>
    [Range(0, 3600)]
    public int OldestSeconds { get; set; } = 300;
}
