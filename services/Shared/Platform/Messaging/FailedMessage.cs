namespace Billing.Platform.Messaging;

/// <summary>A message that a service could not handle, and keeps until it is retried.</summary>
/// <param name="Message">The name of its kind, or <c>unknown</c>.</param>
/// <param name="Cause">The type of the exception, or <c>DeliveryLimit</c>.</param>
public sealed record FailedMessage(string Id, Service Service, string Message, string Cause)
{
    /// <summary>The exception's own words, which may name a supply.</summary>
    public string? Detail { get; init; }

    public Instant? FailedAt { get; init; }

    /// <summary>
    /// It is not as a service would send it: it has no id, no known kind, or another's id. Only a stray can be
    /// discarded.
    /// </summary>
    public bool Stray { get; init; }

    /// <summary>Orders the messages of all services.</summary>
    public string Cursor() => $"{Id}/{Service.Word()}";
}

/// <summary>A service's answer to a retry or a discard.</summary>
/// <param name="Refusal">Why nothing was done with a message that was found.</param>
public sealed record ParkedMessageOutcome(bool Found, string? Refusal = null);

internal sealed record MessageFailure(string Cause, string? Detail);
