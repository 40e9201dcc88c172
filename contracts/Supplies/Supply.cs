using System.Text.Json.Serialization;

namespace Billing.Contracts;

/// <summary>What pricing needs to know of a contract. It holds no name or address.</summary>
/// <param name="End">
/// The last day of supply, once it is known. It is the eve of the first for a contract that was withdrawn or
/// voided.
/// </param>
/// <param name="Terms">In date order. The first start with the supply, and each lasts until the next.</param>
public sealed record Supply(
    SupplyId Id,
    int Revision,
    Activation Activation,
    LocalDate? End,
    IReadOnlyList<Terms> Terms
)
{
    /// <summary>The first day, where that is not the day in the id.</summary>
    public LocalDate? CorrectedStart { get; init; }

    /// <summary>The first day of supply. The day in the id is only part of a name, and stays if this moves.</summary>
    [JsonIgnore]
    public LocalDate FirstDay => CorrectedStart ?? Id.Start;

    [JsonIgnore]
    public bool Withdrawn => End < FirstDay;

    public Terms TermsOn(LocalDate day)
    {
        var last = Terms.Count - 1;
        while (last > 0 && Terms[last].From > day)
        {
            last--;
        }

        return Terms[last];
    }

    /// <summary>The days of the month on which the supply ran, or null if there are none.</summary>
    public DayRange? DaysIn(YearMonth month)
    {
        if (Withdrawn)
        {
            return null;
        }

        var supplied = new DayRange(FirstDay, End ?? LocalDate.MaxIsoValue);
        return DayRange.Of(month).Overlap(supplied);
    }
}

/// <summary>How a supply came to the supplier.</summary>
public enum Activation
{
    Switch,
    ChangeOfHolder,

    [JsonStringEnumMemberName("activation")]
    NewPoint,
}
