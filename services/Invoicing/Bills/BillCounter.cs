using Billing.Platform.Storage;

namespace Billing.Invoicing.Bills;

/// <summary>
/// The last number given. It is read and moved on in the issuing transaction, under the runs' lock, so numbers have no
/// gaps.
/// </summary>
internal sealed record BillCounter(string Id, LocalDate Day, int Last) : IDocument
{
    public const string Key = "bills";

    public static string StreamPrefix => "counter";

    internal string Number => $"{Day.Year}-{Last:D6}";

    /// <summary>If the clock was set back, the date stands still, so that numbers stay in date order.</summary>
    public LocalDate DateOn(LocalDate today) => LocalDate.Max(Day, today);

    /// <summary>Numbers restart each year.</summary>
    public BillCounter Next(LocalDate today)
    {
        var isNewYear = today.Year > Day.Year;
        return new BillCounter(Id, DateOn(today), isNewYear ? 1 : Last + 1);
    }
}
