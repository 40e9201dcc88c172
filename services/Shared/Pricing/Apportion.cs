namespace Billing.Pricing;

/// <summary>Shares energy out to the Wh, so that the shares always add up to the whole.</summary>
public static class Apportion
{
    private const decimal TypicalF1Share = 0.33m;
    private const decimal TypicalF2Share = 0.31m;

    /// <summary>
    /// The share of <paramref name="part"/>, by days, in energy that was drawn over <paramref name="whole"/>.
    /// </summary>
    public static Energy ByDays(Energy wh, DayRange whole, DayRange part)
    {
        if (whole.Overlap(part) is not { } shared)
        {
            return default;
        }

        if (shared == whole)
        {
            return wh;
        }

        // Running totals are rounded, and not the shares themselves, so that no Wh is lost between two shares.
        var daysBefore = Period.DaysBetween(whole.From, shared.From);
        var drawnByEnd = Scale(wh, daysBefore + shared.Count, whole.Count);
        var drawnBefore = Scale(wh, daysBefore, whole.Count);
        return drawnByEnd - drawnBefore;
    }

    /// <summary>Each band times <paramref name="times"/> / <paramref name="over"/>, to the Wh.</summary>
    public static Energy Scale(Energy wh, long times, long over)
    {
        return new Energy(Scaled(wh.F1), Scaled(wh.F2), Scaled(wh.F3), Scaled(wh.Unbanded));

        long Scaled(long bandWh) => (long)Round.To(0, (decimal)bandWh * times / over);
    }

    /// <summary>The split for a supply with no history: 33% F1, 31% F2 and the rest F3.</summary>
    public static Energy Typically(long wh)
    {
        var f1 = (long)Round.To(0, wh * TypicalF1Share);
        var f2 = (long)Round.To(0, wh * TypicalF2Share);
        return new Energy(f1, f2, wh - f1 - f2);
    }
}
