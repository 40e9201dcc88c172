using Billing.Pricing.Offers;
using Billing.Pricing.Rates;

namespace Billing.Pricing.Months;

/// <summary>Decides in which bands energy is priced, and at which PUN.</summary>
internal static class EnergyBands
{
    /// <summary>How the hours' prices make up a line's PUN.</summary>
    public enum Weighing
    {
        Plain,
        ByCurve,
        ByProfile,
    }

    public static (Weighing Weighing, (Band Band, long Wh)[] Bands) Of(PricingPeriod part, EnergyPrice energy)
    {
        var wh = part.Wh;
        if (energy.Bands == BandScheme.Hourly && part.Terms.Treatment == Treatment.Hourly)
        {
            if (part.Sheet.Consumption.Hourly is not null)
            {
                return (Weighing.ByCurve, [(Band.F0, wh.Total)]);
            }

            if (energy.WithoutCurve == WithoutCurve.Pra && ProfileOf(part) is not null)
            {
                return (Weighing.ByProfile, [(Band.F0, wh.Total)]);
            }
        }

        // Energy that a single register measured cannot be put in bands without a guess.
        var single =
            energy.Bands == BandScheme.SingleRate || part.Terms.Treatment == Treatment.SingleRate || wh.Unbanded != 0;
        return (
            Weighing.Plain,
            single ? [(Band.F0, wh.Total)]
            : energy.Bands == BandScheme.TwoBands ? [(Band.F1, wh.F1), (Band.F23, wh.F2 + wh.F3)]
            : [(Band.F1, wh.F1), (Band.F2, wh.F2), (Band.F3, wh.F3)]
        );
    }

    /// <summary>Ask only if the price uses it, so that a fixed price never waits for it.</summary>
    public static TracedValue PunOf(PricingPeriod part, EnergyPrice energy, Band band, Weighing weighing) =>
        weighing switch
        {
            Weighing.ByCurve => Hourly(part, "weighted_pun", static (market, of) =>
                market.WeightedPun(of.Days, of.Sheet.CurveOf(of.Days))
            ),
            Weighing.ByProfile => Hourly(part, "profiled_pun", static (market, of) =>
                market.ProfiledPun(of.Days, of.Wh, ProfileOf(of)!, of.Sheet.Lists.Calendar)
            ),
            _ => Mean(part, band, energy.F23),
        };

    private static Market? MarketOf(PricingPeriod part) =>
        part.Sheet.Lists.Markets.GetValueOrDefault(part.Sheet.Consumption.Month);

    private static ResidualProfile? ProfileOf(PricingPeriod part) =>
        MarketOf(part)?.ProfileFor(part.Terms.Area, part.Days);

    private static TracedValue Mean(PricingPeriod part, Band band, F23Rule f23)
    {
        if (MarketOf(part)?.Data.Means is not var (means, source))
        {
            return part.Lacks($"the PUN for {part.Sheet.Consumption.Month.Iso()}");
        }

        return band == Band.F23 && f23 == F23Rule.Weighted
            ? ((0.46m * Pun(Band.F2)) + (0.54m * Pun(Band.F3))).Rounded(5)
            : Pun(band);

        TracedValue Pun(Band of) => TracedValue.FromInput($"pun_{of}", means.Of(of), InputKind.Price, source);
    }

    private static TracedValue Hourly(PricingPeriod part, string name, Func<Market, PricingPeriod, decimal> weigh) =>
        MarketOf(part) is not { } market ? part.Lacks($"the hourly PUN for {part.Days}")
        : market.Unknown(part.Days) is { } unknown ? part.Lacks($"the hourly PUN for {unknown}")
        : TracedValue.FromInput(name, weigh(market, part), InputKind.Price, Sources.Prices(market.Data));
}
