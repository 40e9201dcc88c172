namespace Billing.Invoicing.Accounts.PlanState;

/// <summary>
/// Why a bill could not carry a conguaglio or a new instalment that was due. The instalments go on, so no held bill
/// tells the office of it.
/// </summary>
/// <param name="WaitsFor">Empty once everything has arrived, so that the next bill will carry it.</param>
/// <param name="Through">The last of the months that it needs. Null if it needs a rate for an estimate.</param>
internal sealed record Delay(IReadOnlyList<string> WaitsFor, YearMonth? Through)
{
    /// <summary>What the plan's unbilled months up to this one lack, and any disputed reading.</summary>
    public static Delay ForMonths(Account account, YearMonth through)
    {
        var sinceJoining = new DayRange(account.RequiredPlan.Stints[0].First.OnDayOfMonth(1), through.OnDayOfMonth(1));
        var supplied = sinceJoining
            .EachMonth()
            .Where(month => account.IsOnPlan(month) && account.RequiredSupply.DaysIn(month) is not null);
        var billed = account.Months.Where(month => month.Billed is not null).Select(month => month.Month);
        var ofUnbilled = supplied
            .Except(billed)
            .SelectMany(month => account.CurrentMonth(month)?.WaitsFor ?? [$"the consumption of {month.Iso()}"]);
        var ofDisputed = account.DisputedMonths.SelectMany(month => month.WaitsFor);
        return new Delay([.. ofDisputed.Concat(ofUnbilled).Distinct()], through);
    }

    /// <returns>Null if it waits for the same as before.</returns>
    public Delay? FindChange(Account account)
    {
        if (Through is not { } through)
        {
            return null;
        }

        var now = ForMonths(account, through);
        return now.WaitsFor.SequenceEqual(WaitsFor) ? null : now;
    }
}
