namespace Billing.Inputs;

/// <param name="SupplierVat">Flows addressed to another user are refused. Null accepts any.</param>
/// <param name="Now">When the file arrived. It stamps data that carries no time of its own.</param>
public sealed record ReadOptions(string? SupplierVat, LocalDateTime Now, SiiCodes Codes)
{
    public BankCodes BankCodes { get; init; } = new();

    /// <summary>The home-banking tables that the office has mapped.</summary>
    public IReadOnlyList<BankTableMapping> BankTables { get; init; } = [];
}
