namespace Billing.Contracts;

/// <summary>A bill run needs these supplies' consumption now: what is not measured is to be estimated.</summary>
public sealed record MonthsClosed(IReadOnlyList<ClosedSupply> Supplies);

/// <param name="Through">The last month to close.</param>
public sealed record ClosedSupply(SupplyId Supply, YearMonth Through);
