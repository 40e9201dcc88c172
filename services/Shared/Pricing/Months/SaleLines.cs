using Billing.Pricing.Offers;

namespace Billing.Pricing.Months;

/// <summary>The sale section: energy, the offer's own charges, and what it passes through.</summary>
internal sealed class SaleLines
{
    private readonly PricingPeriod _period;
    private readonly EnergyPrice _energy;
    private readonly string _offerSource;

    private SaleLines(PricingPeriod period, EnergyPrice energy)
    {
        _period = period;
        _energy = energy;
        _offerSource = Sources.Offer(period.Terms.Offer);
    }

    public static void Add(PricingPeriod period, Offer offer)
    {
        var lines = new SaleLines(period, offer.Energy);
        var lostKwh = lines.AddEnergy();

        foreach (var charge in offer.Charges)
        {
            if (charge.AppliesTo(period.Terms))
            {
                lines.AddCharge(charge);
            }
        }

        foreach (var item in offer.PassThrough)
        {
            lines.AddPassThrough(item, lostKwh);
        }
    }

    /// <returns>The kWh billed as losses, or null for an offer that has them in its price.</returns>
    private decimal? AddEnergy()
    {
        decimal? lostKwh = _energy.Losses switch
        {
            LossesAs.InPrice => null,
            LossesAs.ExtraKwh => 0,
        };
        var offerVersion = new Input("offer_version", _period.Terms.Offer.Version, InputKind.Contract, _offerSource);
        var weighting = EnergyBands.ChooseWeighting(_period, _energy);
        foreach (var (band, wh) in EnergyBands.SplitByBand(_period, _energy, weighting))
        {
            var kwh = _period.Measured("kwh", Round.Kwh(wh));
            var price = PriceInBand(band, weighting, offerVersion);
            _period.AddLine(Section.Sale, "ENERGY", Quota.Energy, LinePrice.PerKwh(kwh, price), band);
            if (lostKwh is not null)
            {
                var lostInBand = (kwh * LossRate()).Rounded(0);
                _period.AddLine(Section.Sale, "LOSSES", Quota.Energy, LinePrice.PerKwh(lostInBand, price), band);
                lostKwh += lostInBand.Value;
            }
        }

        return lostKwh;
    }

    private TracedValue PriceInBand(Band band, PunWeighting weighting, Input offerVersion)
    {
        if (!_energy.Prices.TryGetValue(band, out var formula))
        {
            var offerId = _period.Terms.Offer.Id;
            return _period.WaitFor($"consumption by band, since the offer {offerId} has no single-rate (F0) price");
        }

        var pun = formula.UsesPun ? EnergyBands.Pun(_period, _energy, band, weighting) : TracedValue.Zero;
        var losses = formula.UsesLosses ? LossRate() : TracedValue.Zero;
        return new TracedValue(
            formula.Evaluate(pun.Value, losses.Value),
            $"({formula.Written(pun.Text, losses.Text)})",
            [offerVersion, .. pun.Inputs, .. losses.Inputs]
        );
    }

    private void AddCharge(Charge charge)
    {
        var price = TracedValue.FromInput("price", charge.Price, InputKind.Contract, _offerSource);
        var (quota, linePrice) = charge.Per switch
        {
            ChargeBasis.Year => (Quota.Fixed, LinePrice.PerPod(_period.ShareOfYearly(price))),
            ChargeBasis.Month => (Quota.Fixed, LinePrice.PerPod(_period.ShareOfMonthly(price))),
            ChargeBasis.Day => (Quota.Fixed, LinePrice.PerDay(_period.DayCount, price)),
            ChargeBasis.Kwh => (Quota.Energy, LinePrice.PerKwh(_period.Kwh, price)),
            ChargeBasis.KwYear => (Quota.Power, LinePrice.PerKw(_period.Kw, _period.ShareOfYearly(price))),
        };
        _period.AddLine(Section.Sale, charge.Name, quota, linePrice);
    }

    private void AddPassThrough(PassThrough item, decimal? lostKwh)
    {
        // DISPBT is for low voltage only.
        if (item == PassThrough.Dispbt && _period.Terms.Voltage != Voltage.Low)
        {
            return;
        }

        var component = item.Word().ToUpperInvariant();
        var (quota, linePrice) = item switch
        {
            PassThrough.Dispatching or PassThrough.Capacity => (Quota.Energy, PerKwhWithLosses(component, lostKwh)),
            PassThrough.Dispbt => (Quota.Fixed, YearlyPerPod(component)),
        };
        _period.AddLine(Section.Sale, component, quota, linePrice);
    }

    /// <summary>Losses count as the offer's energy counts them: as further kWh, or else in the price.</summary>
    private LinePrice PerKwhWithLosses(string component, decimal? lostKwh)
    {
        var rate = _period.Rate(component, Quota.Energy);
        if (lostKwh is { } lost)
        {
            return LinePrice.PerKwh(_period.Kwh + _period.Measured("lost_kwh", lost), rate);
        }

        return LinePrice.PerKwh(_period.Kwh, rate * (1 + LossRate()));
    }

    private LinePrice YearlyPerPod(string component) =>
        LinePrice.PerPod(_period.ShareOfYearly(_period.Rate(component, Quota.Fixed)));

    /// <summary>The offer's own factor for this voltage, or else the regulated one.</summary>
    private TracedValue LossRate() =>
        _energy.LossRates.TryGetValue(_period.Terms.Voltage, out var ownRate)
            ? TracedValue.FromInput("LOSSES", ownRate, InputKind.Contract, _offerSource)
            : _period.Rate("LOSSES", Quota.Ratio);
}
