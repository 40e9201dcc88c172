using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.FirstDays;

/// <summary>The supply began on another day than was entered. A later one corrects it again.</summary>
internal sealed record FirstDayCorrected(LocalDate FirstDay, string Reason) : ISupplyContractEvent;

/// <summary>The supply never began. It has no days, and its POD is free.</summary>
internal sealed record SupplyVoided(string Reason) : ISupplyContractEvent;
