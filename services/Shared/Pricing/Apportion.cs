namespace Billing.Pricing;

/// <summary>Shares energy out to the Wh, so that the shares always add up to the whole.</summary>
public static class Apportion
{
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

        var before = Period.DaysBetween(whole.From, shared.From);
        return Scale(wh, before + shared.Count, whole.Count) - Scale(wh, before, whole.Count);
    }

    /// <summary>Each band times <paramref name="times"/> / <paramref name="over"/>, to the Wh.</summary>
    public static Energy Scale(Energy wh, long times, long over)
    {
        return new Energy(Of(wh.F1), Of(wh.F2), Of(wh.F3), Of(wh.Unbanded));

        long Of(long value) => (long)Round.To(0, (decimal)value * times / over);
    }

    /// <summary>The split for a supply with no history: 33% F1, 31% F2 and the rest F3.</summary>
    public static Energy Typically(long wh)
    {
        var (f1, f2) = ((long)Round.To(0, wh * 0.33m), (long)Round.To(0, wh * 0.31m));
        return new Energy(f1, f2, wh - f1 - f2);
    }
}
