using System.ComponentModel.DataAnnotations;

namespace Billing.Gateway.Files;

internal sealed class InboxSettings
{
    /// <summary>Left out, it is <c>inbox</c> in the data folder.</summary>
    public string? Folder { get; set; }

    /// <summary>How long a file must have stood unchanged before it is taken.</summary>
    [Range(1, 3600)]
    public int QuietSeconds { get; set; } = 5;
}
