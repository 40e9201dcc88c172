namespace Billing.Inputs;

/// <param name="SupplierVat">Flows addressed to another user are refused. Null accepts any.</param>
/// <param name="Now">When the file arrived. It stamps data that carries no time of its own.</param>
public sealed record ReadOptions(string? SupplierVat, LocalDateTime Now, SiiCodes Codes);
