namespace Billing.Contracts;

/// <summary>
/// Months whose consumption is new or changed. All of one supply's months travel in the same message.
/// </summary>
public sealed record ConsumptionMeasured(IReadOnlyList<MonthConsumption> Months);

/// <summary>What the SII says about delivery points, whether or not they are supplied yet.</summary>
public sealed record TechnicalDataReceived(IReadOnlyList<SourcedTechnicalData> Points);

/// <summary>The rows of an RCU extract that say whether their point may be disconnected.</summary>
public sealed record ProtectionsReceived(IReadOnlyList<SourcedTechnicalData> Points);
