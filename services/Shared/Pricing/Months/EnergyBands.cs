using Billing.Pricing.Offers;
using Billing.Pricing.Rates;

namespace Billing.Pricing.Months;

/// <summary>How the hours' prices make up a line's PUN.</summary>
internal enum PunWeighting
{
    /// <summary>The month's mean for the band.</summary>
    Plain,

    /// <summary>Each hour by what the supply drew in it.</summary>
    ByCurve,

    /// <summary>Each hour by the area's residual profile.</summary>
    ByProfile,
}

/// <summary>The energy that one line prices.</summary>
internal readonly record struct BandEnergy(Band Band, long Wh);

/// <summary>Decides in which bands energy is priced, and at which PUN.</summary>
internal static class EnergyBands
{
    private const decimal F2WeightInF23 = 0.46m;
    private const decimal F3WeightInF23 = 0.54m;

    public static PunWeighting ChooseWeighting(PricingPeriod period, EnergyPrice energy)
    {
        var isPricedByHour = energy.Bands == BandScheme.Hourly && period.Terms.Treatment == Treatment.Hourly;
        if (!isPricedByHour)
        {
            return PunWeighting.Plain;
        }

        if (period.Worksheet.Consumption.Hourly is not null)
        {
            return PunWeighting.ByCurve;
        }

        var profileStandsIn = energy.WithoutCurve == WithoutCurve.Pra && FindProfile(period) is not null;
        return profileStandsIn ? PunWeighting.ByProfile : PunWeighting.Plain;
    }

    public static BandEnergy[] SplitByBand(PricingPeriod period, EnergyPrice energy, PunWeighting weighting)
    {
        var wh = period.Wh;

        // Energy that a single register measured cannot be put in bands without a guess.
        var hasNoBands = period.Terms.Treatment == Treatment.SingleRate || wh.Unbanded != 0;
        var scheme = hasNoBands || weighting != PunWeighting.Plain ? BandScheme.SingleRate : energy.Bands;
        return scheme switch
        {
            BandScheme.SingleRate => [new(Band.F0, wh.Total)],
            BandScheme.TwoBands => [new(Band.F1, wh.F1), new(Band.F23, wh.F2 + wh.F3)],
            BandScheme.ThreeBands or BandScheme.Hourly =>
            [
                new(Band.F1, wh.F1),
                new(Band.F2, wh.F2),
                new(Band.F3, wh.F3),
            ],
        };
    }

    /// <summary>Ask only if the price uses it, so that a fixed price never waits for it.</summary>
    public static TracedValue Pun(PricingPeriod period, EnergyPrice energy, Band band, PunWeighting weighting) =>
        weighting switch
        {
            PunWeighting.Plain => MeanPun(period, band, energy.F23),
            PunWeighting.ByCurve => HourlyPun(period, "weighted_pun", WeighByCurve),
            PunWeighting.ByProfile => HourlyPun(period, "profiled_pun", WeighByProfile),
        };

    private static TracedValue MeanPun(PricingPeriod period, Band band, F23Rule f23Rule)
    {
        if (FindMarket(period)?.Data.Means is not { } means)
        {
            return period.WaitFor($"the PUN for {period.Worksheet.Consumption.Month.Iso()}");
        }

        if (band == Band.F23 && f23Rule == F23Rule.Weighted)
        {
            var weighted = (F2WeightInF23 * MeanIn(Band.F2)) + (F3WeightInF23 * MeanIn(Band.F3));
            return weighted.Rounded(Round.MeanPunDecimals);
        }

        return MeanIn(band);

        TracedValue MeanIn(Band hours) =>
            TracedValue.FromInput($"pun_{hours}", means.Value.Of(hours), InputKind.Price, means.Source);
    }

    private static TracedValue HourlyPun(PricingPeriod period, string name, Func<Market, PricingPeriod, decimal> weigh)
    {
        if (FindMarket(period) is not { } market)
        {
            return period.WaitFor($"the hourly PUN for {period.Days}");
        }

        if (market.Unknown(period.Days) is { } unknownDays)
        {
            return period.WaitFor($"the hourly PUN for {unknownDays}");
        }

        return TracedValue.FromInput(name, weigh(market, period), InputKind.Price, Sources.Prices(market.Data));
    }

    private static decimal WeighByCurve(Market market, PricingPeriod period) =>
        market.WeightedPun(period.Days, period.Worksheet.CurveIn(period.Days));

    private static decimal WeighByProfile(Market market, PricingPeriod period)
    {
        var profile = FindProfile(period) ?? throw new InvalidOperationException($"No profile covers {period.Days}.");
        return market.ProfiledPun(period.Days, period.Wh, profile, period.Worksheet.Lists.Calendar);
    }

    private static Market? FindMarket(PricingPeriod period) =>
        period.Worksheet.Lists.Markets.GetValueOrDefault(period.Worksheet.Consumption.Month);

    private static ResidualProfile? FindProfile(PricingPeriod period) =>
        FindMarket(period)?.ProfileFor(period.Terms.Area, period.Days);
}
