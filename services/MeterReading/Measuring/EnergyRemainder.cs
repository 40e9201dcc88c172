using Billing.Pricing;

namespace Billing.MeterReading.Measuring;

/// <summary>What is left of a span's energy, once better data has accounted for some of its days.</summary>
internal static class EnergyRemainder
{
    /// <summary>It is never negative, in any band.</summary>
    public static Energy Calculate(Energy whole, Energy known)
    {
        var byBand = whole - known;
        if (byBand is { F1: >= 0, F2: >= 0, F3: >= 0, Unbanded: >= 0 })
        {
            return byBand;
        }

        // The bands cannot be subtracted one by one, so the total that is left is split as the whole is.
        var total = Math.Max(0, whole.Total - known.Total);
        if (total == 0 || whole.Unbanded != 0)
        {
            return new Energy(0, 0, 0, Unbanded: total);
        }

        var f1 = ScaleToTotal(whole.F1);
        var f1AndF2 = ScaleToTotal(whole.F1 + whole.F2);
        return new Energy(f1, f1AndF2 - f1, total - f1AndF2);

        long ScaleToTotal(long wh) => Apportion.Scale(new Energy(wh, 0, 0), total, whole.Total).F1;
    }
}
