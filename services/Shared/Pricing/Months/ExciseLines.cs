using Billing.Pricing.Rates;

namespace Billing.Pricing.Months;

internal static class ExciseLines
{
    private const decimal ExemptKwh = 150;
    private const decimal LowerTierKwh = 200_000;
    private const decimal FlatAboveKwh = 1_200_000;

    public static void Add(PricingPeriod part)
    {
        if (!part.Terms.IsHousehold())
        {
            AddBusiness(part);
        }
        else
        {
            PerKwh(part, "EXCISE", part.Terms is { Use: Use.Resident, Kw: <= 3 } ? TaxedOfResident(part) : part.Kwh);
        }
    }

    /// <summary>The exemption shrinks by a kWh for each kWh above the threshold.</summary>
    private static TracedValue TaxedOfResident(PricingPeriod part)
    {
        var threshold = ByDays(part, part.Terms.Kw <= 1.5m ? 150 : 220);
        var exempt = TracedValue.AtLeastZero(ByDays(part, ExemptKwh) - TracedValue.AtLeastZero(part.Kwh - threshold));
        return TracedValue.AtLeastZero(part.Kwh - exempt);
    }

    private static TracedValue ByDays(PricingPeriod part, TracedValue kwh) =>
        part.IsWholeMonth ? kwh : part.ByDays(kwh).Rounded(3);

    /// <summary>The tiers belong to the month, so a later part starts where the earlier ones stopped.</summary>
    private static void AddBusiness(PricingPeriod part)
    {
        var month = part.Sheet.Consumption.Days;
        var monthKwh = Round.Kwh(part.Sheet.Unsplit.Wh.Total);
        if (monthKwh <= LowerTierKwh)
        {
            PerKwh(part, "EXCISE", part.Kwh);
            return;
        }

        var room =
            part.Days.From == month.From
                ? LowerTierKwh
                : TracedValue.AtLeastZero(
                    LowerTierKwh
                        - part.Measured(
                            "earlier_kwh",
                            Round.Kwh(part.Sheet.EnergyOf(month with { To = part.Days.From.PlusDays(-1) }).Total)
                        )
                );
        PerKwh(part, "EXCISE", TracedValue.Min(part.Kwh, room));
        if (monthKwh <= FlatAboveKwh)
        {
            PerKwh(part, "EXCISE_UPPER", TracedValue.AtLeastZero(part.Kwh - room));
        }
        else if (part.Days.To == month.To)
        {
            part.Add(
                Section.Excise,
                "EXCISE_FLAT",
                Quota.Monthly,
                null,
                "POD",
                part.Rate("EXCISE_FLAT", Quota.Monthly)
            );
        }
    }

    private static void PerKwh(PricingPeriod part, string component, TracedValue kwh) =>
        part.Add(
            Section.Excise,
            component,
            Quota.Energy,
            part.Terms.ExciseExempt is { } share ? (kwh * (1 - part.Agreed("exempt_share", share))).Rounded(3) : kwh,
            "kWh",
            part.Rate(component, Quota.Energy)
        );
}
