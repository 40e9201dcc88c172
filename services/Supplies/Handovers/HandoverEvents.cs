using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Handovers;

/// <summary>
/// The end just before it came with a change of holder or a move, and stands or falls with it. The next supply is at
/// the same POD for a change of holder, and at another for a move.
/// </summary>
/// <param name="Request">The fingerprint of what was asked, by which a repeat is known.</param>
internal sealed record HandedOver(
    SupplyId NextSupply,
    LocalDate LastDay,
    ShownRegisters? Reading,
    StreetAddress? ForwardingAddress,
    string Request
) : ISupplyContractEvent;

/// <summary>The meter that the customer found on moving in.</summary>
/// <param name="Day">The eve of the first day.</param>
internal sealed record OpeningReadingTaken(LocalDate Day, ShownRegisters Reading) : ISupplyContractEvent;
