namespace Billing.Invoicing.Accounts;

/// <summary>
/// Days that had passed when it was entered that the supply ran or ended on them. They could not be billed before.
/// </summary>
internal sealed record BackdatedDays(DayRange Days, LocalDate EnteredOn)
{
    /// <param name="before">Null for a supply that is new.</param>
    public static IEnumerable<BackdatedDays> Find(Supply? before, Supply after, LocalDate today) =>
        FindEnteredDays(before, after)
            .Where(days => days.From < today)
            .Select(days => new BackdatedDays(days with { To = LocalDate.Min(days.To, today.PlusDays(-1)) }, today));

    /// <summary>The days that a revision adds at either end, or else the last day that it sets.</summary>
    private static IEnumerable<DayRange> FindEnteredDays(Supply? before, Supply after)
    {
        if (after.Withdrawn)
        {
            yield break;
        }

        var lastDay = after.End ?? LocalDate.MaxIsoValue;
        if (before is null or { Withdrawn: true })
        {
            yield return new DayRange(after.FirstDay, lastDay);
            yield break;
        }

        if (after.FirstDay < before.FirstDay)
        {
            yield return new DayRange(after.FirstDay, before.FirstDay.PlusDays(-1));
        }

        if (before.End is { } earlierEnd && earlierEnd < lastDay)
        {
            yield return new DayRange(earlierEnd.PlusDays(1), lastDay);
        }
        else if (after.End != before.End)
        {
            yield return new DayRange(lastDay, lastDay);
        }
    }
}
