using Billing.Pricing.Offers;

namespace Billing.Pricing.Months;

/// <summary>The sale section: energy, the offer's own charges, and what it passes through.</summary>
internal static class SaleLines
{
    public static void Add(PricingPeriod part, Offer offer)
    {
        var source = Sources.Offer(part.Terms.Offer);
        var lostKwh = AddEnergy(part, offer.Energy, source);

        foreach (var charge in offer.Charges)
        {
            if (!charge.AppliesTo(part.Terms))
            {
                continue;
            }

            var price = TracedValue.FromInput("price", charge.Price, InputKind.Contract, source);
            var (quota, quantity, unit, unitPrice) = charge.Per switch
            {
                ChargeBasis.Year => (Quota.Fixed, null, "POD", part.ShareOf(price)),
                ChargeBasis.Month => (Quota.Fixed, null, "POD", part.ShareOfMonthly(price)),
                ChargeBasis.Day => (Quota.Fixed, part.DayCount, "day", price),
                ChargeBasis.Kwh => (Quota.Energy, part.Kwh, "kWh", price),
                _ => (Quota.Power, (TracedValue?)part.Kw, "kW", part.ShareOf(price)),
            };
            part.Add(Section.Sale, charge.Name, quota, quantity, unit, unitPrice);
        }

        foreach (var item in offer.PassThrough)
        {
            var component = item.Word().ToUpperInvariant();
            if (item != PassThrough.Dispbt)
            {
                var rate = part.Rate(component, Quota.Energy);
                var (kwh, price) = lostKwh is { } lost
                    ? (part.Kwh + part.Measured("lost_kwh", lost), rate)
                    : (part.Kwh, rate * (1 + Losses(part, offer.Energy, source)));
                part.Add(Section.Sale, component, Quota.Energy, kwh, "kWh", price);
            }
            else if (part.Terms.Voltage == Voltage.Low)
            {
                part.Add(
                    Section.Sale,
                    component,
                    Quota.Fixed,
                    null,
                    "POD",
                    part.ShareOf(part.Rate(component, Quota.Fixed))
                );
            }
        }
    }

    /// <returns>The kWh billed as losses, for an offer that bills them apart.</returns>
    private static decimal? AddEnergy(PricingPeriod part, EnergyPrice energy, string source)
    {
        decimal? lostKwh = energy.Losses == LossesAs.ExtraKwh ? 0 : null;
        var version = new Input("offer_version", part.Terms.Offer.Version, InputKind.Contract, source);
        var (weighing, bands) = EnergyBands.Of(part, energy);
        foreach (var (band, wh) in bands)
        {
            var kwh = part.Measured("kwh", Round.Kwh(wh));
            var price = energy.Prices.TryGetValue(band, out var formula)
                ? Evaluate(
                    formula,
                    formula.UsesPun ? EnergyBands.PunOf(part, energy, band, weighing) : TracedValue.Zero,
                    formula.UsesLosses ? Losses(part, energy, source) : TracedValue.Zero
                )
                : part.Lacks(
                    $"consumption by band, since the offer {part.Terms.Offer.Id} has no single-rate (F0) price"
                );
            part.Add(Section.Sale, "ENERGY", Quota.Energy, kwh, "kWh", price, band);
            if (lostKwh is not null)
            {
                var lost = (kwh * Losses(part, energy, source)).Rounded(0);
                part.Add(Section.Sale, "LOSSES", Quota.Energy, lost, "kWh", price, band);
                lostKwh += lost.Value;
            }
        }

        return lostKwh;

        TracedValue Evaluate(Formula formula, TracedValue pun, TracedValue losses) =>
            new(
                formula.Evaluate(pun.Value, losses.Value),
                $"({formula.Written(pun.Text, losses.Text)})",
                [version, .. pun.Inputs, .. losses.Inputs]
            );
    }

    private static TracedValue Losses(PricingPeriod part, EnergyPrice energy, string source) =>
        energy.LossRates.TryGetValue(part.Terms.Voltage, out var own)
            ? TracedValue.FromInput("LOSSES", own, InputKind.Contract, source)
            : part.Rate("LOSSES", Quota.Ratio);
}
