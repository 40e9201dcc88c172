namespace Billing.Cli.Simulation.Demos;

/// <summary>The demo's days, which follow from the data that ships.</summary>
internal static class DemoCalendar
{
    /// <summary>The day of the month on which contracts, readings and the bank's statement come in.</summary>
    public const int FilesDay = 5;

    public const int RunDay = 10;

    /// <summary>The day of the month on which late readings come in, and the debits go to the bank.</summary>
    public const int DebitsDay = 18;

    /// <summary>Two days before the run that bills the last month whose PUN ships.</summary>
    public static LocalDate Today { get; } = new(2026, 10, 8);

    public static YearMonth ThisMonth => Today.ToYearMonth();

    public static YearMonth FirstMonth => MonthsAgo(15);

    /// <summary>The rates of businesses and garages ship from this month on.</summary>
    public static YearMonth FirstBusinessMonth { get; } = new(2026, 7);

    public static YearMonth MonthsAgo(int months) => ThisMonth.PlusMonths(-months);
}
