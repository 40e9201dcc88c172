using Billing.Supplies.Agreements;

namespace Billing.Supplies.Technical;

/// <summary>The customer's own data apply until the SII's differ.</summary>
internal static class SiiChanges
{
    /// <summary>Data from before the supply count too, unless they were an earlier holder's.</summary>
    public static IEnumerable<TermsChanged> For(Agreement agreement, IReadOnlyList<Agreement> atPod, IEnumerable<SourcedTechnicalData> arrived)
    {
        var earlierHolderLeft = atPod.Where(other => other.Order.Start < agreement.Order.Start).Max(other => other.End);
        return arrived
            .Where(each => !(each.Data.From <= earlierHolderLeft) && each.Data.From <= agreement.Days.To)
            .SelectMany(each => ChangesIn(each.Data), (each, change) => new TermsChanged(change, each.Data.Stamp, each.Source));
    }

    private static IEnumerable<TermsChange> ChangesIn(TechnicalData data)
    {
        var change = new TermsChange
        {
            From = data.From,
            Domestic = data.Domestic,
            Resident = data.Resident,
            Kw = data.Kw,
            AvailableKw = data.AvailableKw,
            Voltage = data.Voltage,
            Treatment = data.Treatment,
            AnnualKwh = data.AnnualKwh,
        };
        if (change != new TermsChange { From = data.From })
        {
            yield return change;
        }

        if (data.Bonus is not null)
        {
            yield return new TermsChange { From = data.BonusFrom ?? data.From, Bonus = data.Bonus, BonusTo = data.BonusTo };
        }
    }
}
