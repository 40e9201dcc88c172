namespace Billing.IntegrationTests.Support;

/// <summary>Today's code on a database in storage format 1, as release 98ffacd left it after a month's run.</summary>
public sealed class Format1System() : UpgradedSystem("format-1.sql.gz", new LocalDate(2026, 10, 10));
