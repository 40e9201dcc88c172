using Billing.Pricing.Offers;
using Billing.Pricing.Rates;

namespace Billing.Pricing.Months;

/// <summary>Decides in which bands energy is priced, and at which PUN.</summary>
internal static class EnergyBands
{
    /// <summary>The PUN is looked up only on demand, so that a fixed price never waits for it.</summary>
    public static (Band Band, long Wh, Func<Term> Pun)[] Of(Part part, EnergyPrice energy)
    {
        var wh = part.Wh;
        var market = part.Sheet.Lists.Markets.GetValueOrDefault(part.Sheet.Consumption.Month);

        if (energy.Bands == BandScheme.Hourly && part.Terms.Treatment == Treatment.Hourly)
        {
            if (part.Sheet.Consumption.Hourly is not null)
            {
                return [(Band.F0, wh.Total, () => Hourly(part, market, "weighted_pun", known => known.WeightedPun(part.Days, part.Sheet.CurveOf(part.Days))))];
            }

            if (energy.WithoutCurve == WithoutCurve.Pra && market?.ProfileFor(part.Terms.Area, part.Days) is { } profile)
            {
                return [(Band.F0, wh.Total, () => Hourly(part, market, "profiled_pun", known => known.ProfiledPun(part.Days, wh, profile, part.Sheet.Lists.Calendar)))];
            }
        }

        // Energy that a single register measured cannot be put in bands without a guess.
        var single = energy.Bands == BandScheme.SingleRate || part.Terms.Treatment == Treatment.SingleRate || wh.Unbanded != 0;
        return single ? [In(Band.F0, wh.Total)]
            : energy.Bands == BandScheme.TwoBands ? [In(Band.F1, wh.F1), In(Band.F23, wh.F2 + wh.F3)]
            : [In(Band.F1, wh.F1), In(Band.F2, wh.F2), In(Band.F3, wh.F3)];

        (Band, long, Func<Term>) In(Band band, long bandWh) => (band, bandWh, () => Mean(part, market, band, energy.F23));
    }

    private static Term Mean(Part part, Market? market, Band band, F23Rule f23)
    {
        if (market?.Data.Means is not var (means, source))
        {
            return part.Lacks($"the PUN for {part.Sheet.Consumption.Month.Iso()}");
        }

        return band == Band.F23 && f23 == F23Rule.Weighted ? ((0.46m * Pun(Band.F2)) + (0.54m * Pun(Band.F3))).Rounded(5) : Pun(band);

        Term Pun(Band of) => Term.Of($"pun_{of}", means.Of(of), InputKind.Price, source);
    }

    private static Term Hourly(Part part, Market? market, string name, Func<Market, decimal> weigh) =>
        market is null ? part.Lacks($"the hourly PUN for {part.Days}")
        : market.Unknown(part.Days) is { } unknown ? part.Lacks($"the hourly PUN for {unknown}")
        : Term.Of(name, weigh(market), InputKind.Price, Sources.Prices(market.Data));
}
