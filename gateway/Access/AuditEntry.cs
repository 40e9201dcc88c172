using Billing.Platform.Storage;

namespace Billing.Gateway.Access;

/// <summary>One request that could change something, or that was refused for its sender's role.</summary>
/// <param name="What">Its method and path.</param>
public sealed record AuditEntry(string Id, Instant At, string Who, string What) : IDocument
{
    public static string StreamPrefix => "audit";

    /// <summary>What a form held, or the names of the files. Never a password or a key.</summary>
    public string? Detail { get; init; }

    /// <summary>The answer's status. Null if the gateway stopped before it had one.</summary>
    public int? Status { get; init; }

    /// <summary>It was only tried, and changed nothing.</summary>
    public bool DryRun { get; init; }
}
