namespace Billing.Gateway.Console.Charts;

/// <param name="Colour">From 0 to 4. The last is for what is estimated.</param>
/// <param name="Values">Null is a gap.</param>
public sealed record Series(string Name, int Colour, IReadOnlyList<decimal?> Values);
