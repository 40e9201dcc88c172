using System.Text.Json.Serialization;

namespace Billing.Contracts;

/// <summary>What pricing needs to know of a contract. It holds no name or address.</summary>
/// <param name="End">
/// The last day of supply, once it is known. It is the eve of the first for a contract that was withdrawn.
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
    [JsonIgnore]
    public bool Withdrawn => End < Id.Start;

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

        var supplied = new DayRange(Id.Start, End ?? LocalDate.MaxIsoValue);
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
