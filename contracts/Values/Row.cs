namespace Billing.Contracts;

/// <summary>A value and the line of its file.</summary>
public sealed record Row<T>(int Line, T Value);
