using System.ComponentModel.DataAnnotations;

namespace Billing.Gateway.Access;

internal sealed class AccessSettings
{
    /// <summary>How many wrong passwords in a row lock a user out.</summary>
    [Range(1, 100)]
    public int Attempts { get; set; } = 5;

    [Range(1, 1440)]
    public int LockMinutes { get; set; } = 15;

    /// <summary>How long a session lasts without a request.</summary>
    [Range(5, 10_080)]
    public int SessionMinutes { get; set; } = 480;

    /// <summary>For each user or key, after a burst of ten times as many.</summary>
    [Range(1, 100_000)]
    public int RequestsPerSecond { get; set; } = 1000;

    /// <summary>For each address.</summary>
    [Range(1, 10_000)]
    public int SignInsPerMinute { get; set; } = 30;
}
