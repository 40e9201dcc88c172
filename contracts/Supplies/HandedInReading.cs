namespace Billing.Contracts;

/// <summary>The meter as it stood at the end of a day on which a holder left, or on the eve of their coming.</summary>
/// <param name="Source">The entry of the contract's history that brought it.</param>
public sealed record HandedInReading(LocalDate Day, ShownRegisters Registers, string Source);

/// <summary>What a meter shows: its three bands, or else its single register.</summary>
public sealed record ShownRegisters(decimal? F1 = null, decimal? F2 = null, decimal? F3 = null, decimal? Total = null);
