namespace Billing.Contracts;

/// <summary>
/// Regulated rates and charge components now in force. On the days that they share, the higher sequence wins.
/// </summary>
public sealed record RatesPublished(
    int Sequence,
    string FileId,
    LocalDate KnownOn,
    IReadOnlyList<Row<Rate>> Rates,
    IReadOnlyList<Row<Component>> Components
)
{
    /// <summary>The file's rates no longer count, for good. It then has no rows, and replaces the file's own.</summary>
    public bool TakenBack { get; init; }
}

/// <summary>Rates that wait for the operator's confirmation, so that their effect can be worked out first.</summary>
public sealed record RatesProposed(
    string FileId,
    IReadOnlyList<Row<Rate>> Rates,
    IReadOnlyList<Row<Component>> Components
);

/// <summary>All that is known of each month's market data. The highest version is all that a consumer needs.</summary>
public sealed record PricesPublished(IReadOnlyList<MarketMonth> Months);
