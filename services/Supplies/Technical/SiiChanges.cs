using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Technical;

/// <summary>The customer's own data apply until the SII's differ.</summary>
internal static class SiiChanges
{
    /// <summary>
    /// Data from before the supply count too, unless they were an earlier holder's. Later ones are kept, as the end may
    /// be corrected.
    /// </summary>
    public static IEnumerable<TermsChanged> ToTermsChanges(
        SupplyContract agreement,
        IReadOnlyList<SupplyContract> atPod,
        IEnumerable<SourcedTechnicalData> arrived
    )
    {
        var earlierHolderLeft = atPod
            .Where(other => !other.Withdrawn && other.Order.Start < agreement.Order.Start)
            .Max(other => other.End);
        var nextHolderCame = atPod
            .Where(other => !other.Withdrawn && other.Order.Start > agreement.Order.Start)
            .Min(other => (LocalDate?)other.Order.Start);
        return arrived
            .Where(each => !(each.Data.From <= earlierHolderLeft || each.Data.From >= nextHolderCame))
            .SelectMany(
                each => ChangesIn(each.Data),
                (each, change) => new TermsChanged(change, each.Data.Stamp, each.Source)
            );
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
            yield return new TermsChange
            {
                From = data.BonusFrom ?? data.From,
                Bonus = data.Bonus,
                BonusTo = data.BonusTo,
            };
        }
    }
}
