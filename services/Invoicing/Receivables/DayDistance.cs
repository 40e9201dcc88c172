namespace Billing.Invoicing.Receivables;

internal static class DayDistance
{
    /// <summary>How many days apart two days are, whichever comes first.</summary>
    public static int DaysFrom(this LocalDate day, LocalDate other) => Math.Abs(Period.DaysBetween(day, other));
}
