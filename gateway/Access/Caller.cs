namespace Billing.Gateway.Access;

/// <summary>Who sent a request.</summary>
/// <param name="Name">A user's name, or <c>key:</c> and a key's.</param>
/// <param name="Session">Null for a key.</param>
internal sealed record Caller(string Name, Role Role, string? Session = null);
