using Billing.Pricing.Rates;

namespace Billing.Pricing.Months;

/// <summary>The excise on energy: a resident's exemption, and a business's tiers. All limits are for a month.</summary>
internal static class ExciseLines
{
    private const decimal ExemptKwh = 150;
    private const decimal ExemptUpToKw = 3;

    // Above its threshold a resident starts to lose the exemption. The smallest points have a lower one.
    private const decimal ThresholdKwh = 220;
    private const decimal SmallPointThresholdKwh = 150;
    private const decimal SmallPointKw = 1.5m;

    private const decimal LowerTierKwh = 200_000;
    private const decimal FlatAboveKwh = 1_200_000;

    public static void Add(PricingPeriod period)
    {
        if (period.Terms.IsHousehold())
        {
            AddHousehold(period);
        }
        else
        {
            AddBusiness(period);
        }
    }

    private static void AddHousehold(PricingPeriod period)
    {
        var hasExemption = period.Terms is { Use: Use.Resident, Kw: <= ExemptUpToKw };
        var taxedKwh = hasExemption ? KwhAboveExemption(period) : period.Kwh;
        AddPerKwh(period, "EXCISE", taxedKwh);
    }

    /// <summary>The exemption shrinks by a kWh for each kWh above the threshold.</summary>
    private static TracedValue KwhAboveExemption(PricingPeriod period)
    {
        var monthlyThreshold = period.Terms.Kw <= SmallPointKw ? SmallPointThresholdKwh : ThresholdKwh;
        var aboveThreshold = TracedValue.AtLeastZero(period.Kwh - ShareOfLimit(period, monthlyThreshold));
        var exempt = TracedValue.AtLeastZero(ShareOfLimit(period, ExemptKwh) - aboveThreshold);
        return TracedValue.AtLeastZero(period.Kwh - exempt);
    }

    private static TracedValue ShareOfLimit(PricingPeriod period, TracedValue monthlyKwh) =>
        period.IsWholeMonth ? monthlyKwh : period.ShareByDays(monthlyKwh).Rounded(Round.KwhDecimals);

    private static void AddBusiness(PricingPeriod period)
    {
        var monthKwh = Round.Kwh(period.Worksheet.Unsplit.Wh.Total);
        if (monthKwh <= LowerTierKwh)
        {
            AddPerKwh(period, "EXCISE", period.Kwh);
            return;
        }

        var leftInLowerTier = KwhLeftInLowerTier(period);
        AddPerKwh(period, "EXCISE", TracedValue.Min(period.Kwh, leftInLowerTier));

        var isLastPeriod = period.Days.To == period.Worksheet.Consumption.Days.To;
        if (monthKwh <= FlatAboveKwh)
        {
            AddPerKwh(period, "EXCISE_UPPER", TracedValue.AtLeastZero(period.Kwh - leftInLowerTier));
        }
        else if (isLastPeriod)
        {
            var flatAmount = period.Rate("EXCISE_FLAT", Quota.Monthly);
            period.AddLine(Section.Excise, "EXCISE_FLAT", Quota.Monthly, LinePrice.PerPod(flatAmount));
        }
    }

    /// <summary>The tiers belong to the month, so a later period starts where the earlier ones stopped.</summary>
    private static TracedValue KwhLeftInLowerTier(PricingPeriod period)
    {
        var monthDays = period.Worksheet.Consumption.Days;
        if (period.Days.From == monthDays.From)
        {
            return LowerTierKwh;
        }

        var earlierDays = new DayRange(monthDays.From, period.Days.From.PlusDays(-1));
        var earlierKwh = Round.Kwh(period.Worksheet.EnergyIn(earlierDays).Total);
        return TracedValue.AtLeastZero(LowerTierKwh - period.Measured("earlier_kwh", earlierKwh));
    }

    private static void AddPerKwh(PricingPeriod period, string component, TracedValue kwh)
    {
        var taxedKwh = kwh;
        if (period.Terms.ExciseExempt is { } exemptShare)
        {
            var taxedShare = 1 - period.Agreed("exempt_share", exemptShare);
            taxedKwh = (kwh * taxedShare).Rounded(Round.KwhDecimals);
        }

        var rate = period.Rate(component, Quota.Energy);
        period.AddLine(Section.Excise, component, Quota.Energy, LinePrice.PerKwh(taxedKwh, rate));
    }
}
