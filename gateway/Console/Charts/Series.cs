namespace Billing.Gateway.Console.Charts;

/// <summary>One line of a chart, or one layer of its bars.</summary>
/// <param name="Colour">From 0 to 4, as console.css numbers them. The last is for what is estimated.</param>
/// <param name="Values">Null is a gap.</param>
public sealed record Series(string Name, int Colour, IReadOnlyList<decimal?> Values);
