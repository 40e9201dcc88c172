namespace Billing.IntegrationTests.Support;

/// <summary>Today's code on the oldest database, from before migrations were recorded.</summary>
public sealed class ReleasedSystem() : UpgradedSystem("released.sql.gz", new LocalDate(2026, 10, 5));
