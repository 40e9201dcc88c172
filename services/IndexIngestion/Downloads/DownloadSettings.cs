using System.ComponentModel.DataAnnotations;

namespace Billing.IndexIngestion.Downloads;

/// <summary>No address has a default, so nothing is ever asked of a host that the operator has not named.</summary>
internal sealed class DownloadSettings : IValidatableObject
{
    public bool Enabled { get; set; }

    /// <summary>GME's API, up to and without <c>/api/v1</c>.</summary>
    public string? GmeAddress { get; set; }

    public string? GmeLogin { get; set; }

    public string? GmePassword { get; set; }

    /// <summary>The folder that holds a folder of parameter files for each month.</summary>
    public string? PortaleOfferteAddress { get; set; }

    [Range(1, 1440)]
    public int EveryMinutes { get; set; } = 60;

    /// <summary>How many whole months before this one are filled in.</summary>
    [Range(1, 60)]
    public int CatchUpMonths { get; set; } = 3;

    /// <summary>For one try, the whole answer included.</summary>
    [Range(1, 600)]
    public int TimeoutSeconds { get; set; } = 60;

    [Range(1, 10)]
    public int Retries { get; set; } = 3;

    /// <summary>The first pause between tries. It then doubles.</summary>
    [Range(0, 600)]
    public int RetrySeconds { get; set; } = 10;

    /// <summary>How long a host that keeps failing is left alone.</summary>
    [Range(1, 1440)]
    public int BreakMinutes { get; set; } = 180;

    /// <summary>No message quotes a value, which might be a password in the wrong place.</summary>
    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        Enabled ? FindMistakes().Select(cause => new ValidationResult(cause)) : [];

    private IEnumerable<string> FindMistakes()
    {
        const string MustBeSafe = "must start with https:// (or http:// on loopback), and hold no password or query.";
        var usesGme = !string.IsNullOrEmpty(GmeAddress);
        var usesPortale = !string.IsNullOrEmpty(PortaleOfferteAddress);
        var lacksCredentials = string.IsNullOrEmpty(GmeLogin) || string.IsNullOrEmpty(GmePassword);
        if (!usesGme && !usesPortale)
        {
            yield return "Enabled needs GmeAddress, PortaleOfferteAddress or both.";
        }

        if (usesGme && !IsSafe(GmeAddress))
        {
            yield return $"GmeAddress {MustBeSafe}";
        }

        if (usesGme && lacksCredentials)
        {
            yield return "GmeAddress needs GmeLogin and GmePassword.";
        }

        if (usesPortale && !IsSafe(PortaleOfferteAddress))
        {
            yield return $"PortaleOfferteAddress {MustBeSafe}";
        }
    }

    private static bool IsSafe(string? address)
    {
        if (!Uri.TryCreate(address, UriKind.Absolute, out var uri))
        {
            return false;
        }

        var isPrivate = uri is { Scheme: "https" } or { Scheme: "http", IsLoopback: true };
        return isPrivate && uri is { UserInfo: "", Query: "" };
    }
}
