using System.ComponentModel.DataAnnotations;

namespace Billing.Gateway.Verifying;

internal sealed class VerifySettings
{
    /// <summary>How long messages may be under way, with none handled, before they count as lost or stuck.</summary>
    [Range(1, 3600)]
    public int PatienceSeconds { get; set; } = 60;
}
