using Billing.Supplies.Offers;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Technical;

/// <summary>
/// Turns the SII's technical data into changes of terms. The customer's own data apply until the SII's differ.
/// </summary>
internal static class SiiChanges
{
    /// <summary>
    /// Data from before the supply count too, unless they were an earlier holder's. Later ones are kept, as the end may
    /// be corrected.
    /// </summary>
    public static IEnumerable<TermsChanged> ToTermsChanges(
        SupplyContract contract,
        IReadOnlyList<SupplyContract> atPod,
        IEnumerable<SourcedTechnicalData> arrived,
        OfferCatalogue offers
    )
    {
        var start = contract.FirstDay;
        var holders = atPod.Where(other => !other.Withdrawn).ToList();
        var earlierHolderLeft = holders.Where(other => other.FirstDay < start).Max(other => other.End);
        var nextHolderCame = holders.Where(other => other.FirstDay > start).Min(other => (LocalDate?)other.FirstDay);

        List<TermsChanged> events = [];
        foreach (var (data, source) in arrived)
        {
            var isAnotherHolders = data.From <= earlierHolderLeft || data.From >= nextHolderCame;
            if (isAnotherHolders)
            {
                continue;
            }

            foreach (var change in ChangesIn(data))
            {
                var changed = new TermsChanged(change, data.Stamp, source)
                {
                    FromExtract = data.FromExtract,
                    NeedsNotice = NeedsNotice(change, contract, offers),
                };
                events.Add(changed);
            }
        }

        return events;
    }

    /// <summary>What follows for a contract when another of its POD gets a last day.</summary>
    /// <returns>No event, unless it comes after that one, and had taken data of its days.</returns>
    public static IEnumerable<EarlierHolderStayed> AfterAnothersEnd(SupplyContract contract, LocalDate lastDay)
    {
        var comesAfter = !contract.Withdrawn && contract.FirstDay > lastDay;
        var hasTheirData = comesAfter && contract.ChangesSince(lastDay).Count < contract.Changes.Count;
        return hasTheirData ? [new EarlierHolderStayed(lastDay)] : [];
    }

    private static bool NeedsNotice(TermsChange change, SupplyContract contract, OfferCatalogue offers) =>
        change.Treatment == Treatment.Hourly
        && offers[contract.ToSupply().TermsOn(change.From).Offer].Changes.HourlyNeedsNotice;

    /// <summary>A bonus has days of its own, so it is a change apart.</summary>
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
        if (change.SetsAnyField())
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
