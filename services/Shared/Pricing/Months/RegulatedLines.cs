using Billing.Pricing.Rates;

namespace Billing.Pricing.Months;

/// <summary>The network and system sections. Which charges a class pays is data, and losses never apply.</summary>
internal static class RegulatedLines
{
    public static void Add(PricingPeriod part)
    {
        var charges = part.Card.Charges;
        if (charges.Length == 0)
        {
            part.Lacks($"the list of regulated components for {part.Days}");
        }

        foreach (var (section, charge) in charges)
        {
            var (code, quota, rate) = (charge.Component, charge.Quota, part.Rate(charge));
            var (quantity, unit, price) = quota switch
            {
                Quota.Energy => (part.Kwh, "kWh", rate),
                Quota.Power => (Power(part), "kW", part.ShareOf(rate)),
                Quota.Monthly => (null, "POD", part.ShareOfMonthly(rate)),
                _ => ((TracedValue?)null, "POD", part.ShareOf(rate)),
            };
            part.Add(section, code, quota, quantity, unit, price);
        }

        if (part.Terms.AvailableKw > RateClasses.LargePointKw && part.Sheet.Consumption.Reactive is { } month)
        {
            var reactive = Apportion.ByDays(month, part.Sheet.Consumption.Days, part.Days);
            if (part.Wh.Unbanded > 0 && reactive.F1 + reactive.F2 > 0)
            {
                part.Lacks(
                    $"consumption by band, to compare with the reactive energy of {part.Sheet.Consumption.Month.Iso()}"
                );
                return;
            }

            AddReactive(part, Band.F1, part.Wh.F1, reactive.F1);
            AddReactive(part, Band.F2, part.Wh.F2, reactive.F2);
        }
    }

    private static TracedValue Power(PricingPeriod part) =>
        !part.Terms.PaysOnPeak() ? part.Kw
        : part.Sheet.Consumption.PeakKw is { } peak ? part.Measured("peak_kw", peak)
        : part.Lacks($"the peak power of {part.Sheet.Consumption.Month.Iso()}");

    /// <summary>Each band is judged on its own. A point that stays under 33% needs no rate.</summary>
    private static void AddReactive(PricingPeriod part, Band band, long wh, long varh)
    {
        var (kwh, kvarh) = (part.Measured("kwh", Round.Kwh(wh)), part.Measured("kvarh", Round.Kwh(varh)));
        var (lower, upper) = ((0.33m * kwh).Rounded(3), (0.75m * kwh).Rounded(3));
        Charge("REACTIVE_33_75", TracedValue.Min(kvarh, upper) - lower);
        Charge("REACTIVE_OVER_75", kvarh - upper);

        void Charge(string component, TracedValue excess)
        {
            if (excess.Value > 0)
            {
                part.Add(
                    Section.Network,
                    component,
                    Quota.Energy,
                    excess,
                    "kvarh",
                    part.Rate(component, Quota.Energy),
                    band
                );
            }
        }
    }
}
