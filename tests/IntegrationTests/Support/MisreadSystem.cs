namespace Billing.IntegrationTests.Support;

/// <summary>Today's code on a database in which release 98ffacd misread or refused some made-up files.</summary>
public sealed class MisreadSystem() : UpgradedSystem("misread.sql.gz", new LocalDate(2026, 12, 20));
