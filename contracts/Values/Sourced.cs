namespace Billing.Contracts;

/// <summary>A value and where it came from: see <see cref="Sources"/>.</summary>
public sealed record Sourced<T>(T Value, string Source);
