using Billing.Pricing.Rates;

namespace Billing.Pricing.Months;

/// <summary>The network and system sections. Which charges a class pays is data, and losses never apply.</summary>
internal static class RegulatedLines
{
    // Reactive energy is charged in two tiers, which start at these shares of the active energy.
    private const decimal LowerReactiveTier = 0.33m;
    private const decimal UpperReactiveTier = 0.75m;

    public static void Add(PricingPeriod period)
    {
        var charges = period.RateCard.Charges;
        if (charges.Length == 0)
        {
            period.WaitFor($"the list of regulated components for {period.Days}");
        }

        foreach (var (section, rate) in charges)
        {
            AddCharge(period, section, rate);
        }

        if (period.Terms.IsLargePoint() && period.Worksheet.Consumption.Reactive is { } monthVarh)
        {
            AddReactive(period, monthVarh);
        }
    }

    private static void AddCharge(PricingPeriod period, Section section, CardRate charge)
    {
        var rate = period.Require(charge);
        var price = charge.Quota switch
        {
            Quota.Energy => LinePrice.PerKwh(period.Kwh, rate),
            Quota.Power => LinePrice.PerKw(ChargedPower(period), period.ShareOfYearly(rate)),
            Quota.Monthly => LinePrice.PerPod(period.ShareOfMonthly(rate)),
            Quota.Fixed or Quota.Ratio => LinePrice.PerPod(period.ShareOfYearly(rate)),
        };
        period.AddLine(section, charge.Component, charge.Quota, price);
    }

    private static TracedValue ChargedPower(PricingPeriod period)
    {
        if (!period.Terms.PaysOnPeak())
        {
            return period.Kw;
        }

        var month = period.Worksheet.Consumption;
        return month.PeakKw is { } peakKw
            ? period.Measured("peak_kw", peakKw)
            : period.WaitFor($"the peak power of {month.Month.Iso()}");
    }

    private static void AddReactive(PricingPeriod period, Energy monthVarh)
    {
        var month = period.Worksheet.Consumption;
        var varh = Apportion.ByDays(monthVarh, month.Days, period.Days);
        var lacksActiveBands = period.Wh.Unbanded > 0 && varh.F1 + varh.F2 > 0;
        var lacksReactiveBands = varh.Unbanded > LowerReactiveTier * period.Wh.Total;
        if (lacksActiveBands || lacksReactiveBands)
        {
            period.WaitFor($"consumption by band, to compare with the reactive energy of {month.Month.Iso()}");
            return;
        }

        AddReactiveInBand(period, Band.F1, period.Wh.F1, varh.F1);
        AddReactiveInBand(period, Band.F2, period.Wh.F2, varh.F2);
    }

    /// <summary>Each band is judged on its own. A point that stays under 33% needs no rate.</summary>
    private static void AddReactiveInBand(PricingPeriod period, Band band, long wh, long varh)
    {
        var kwh = period.Measured("kwh", Round.Kwh(wh));
        var kvarh = period.Measured("kvarh", Round.Kwh(varh));
        var lowerLimit = (LowerReactiveTier * kwh).Rounded(Round.KwhDecimals);
        var upperLimit = (UpperReactiveTier * kwh).Rounded(Round.KwhDecimals);
        AddExcess("REACTIVE_33_75", TracedValue.Min(kvarh, upperLimit) - lowerLimit);
        AddExcess("REACTIVE_OVER_75", kvarh - upperLimit);

        void AddExcess(string component, TracedValue excess)
        {
            if (excess.Value > 0)
            {
                var price = LinePrice.PerKvarh(excess, period.Rate(component, Quota.Energy));
                period.AddLine(Section.Network, component, Quota.Energy, price, band);
            }
        }
    }
}
