using Billing.Platform.Storage;
using Billing.Platform.Verifying;
using Billing.Supplies.Listings;
using Billing.Supplies.Offers;
using Billing.Supplies.SupplyContracts;
using Billing.Supplies.Technical;

namespace Billing.Supplies;

internal static class SuppliesChecks
{
    public static StoreChecks Create(IServiceProvider _) =>
        new StoreChecks()
            .ComparesWithEvents<OfferVersions>(
                UnitOfWork.BatchSize,
                offer =>
                    offer.Fold<OfferVersionPublished>(new(offer.Stored.Id, []), (state, version) =>
                        state.Apply(version)
                    ),
                (offer, found) =>
                    found.NotePublished<OfferPublished>(
                        offer.Stored.Versions.Select(version =>
                            VersionedFact.From(new OfferPublished(new(offer.Stored.Id, version.Version), version.Yaml))
                        )
                    )
            )
            .InspectsPages<SupplyContract>(UnitOfWork.BatchSize, Contracts)
            .ComparesWithEvents<PodTechnicalData>(UnitOfWork.BatchSize, point =>
                new(point.Stored.Id, [.. point.Events.Cast<TechnicalDataKept>().Select(kept => kept.Data)])
            );

    private static async Task Contracts(UnitOfWork work, List<DocumentWithEvents<SupplyContract>> page, Findings found)
    {
        var listed = (
            await work.Query(
                $"select id, words, first_day, last_day from {ListingStore.Table} where id = any($1)",
                row => (Id: row.GetString(0), Row: new Listed(row.GetString(1), row.GetString(2), row.GetString(3))),
                (object)page.Select(each => each.Stored.Id).ToArray()
            )
        ).ToDictionary(each => each.Id, each => each.Row);
        foreach (var each in page)
        {
            var agreement = each.Stored;
            var words = string.Join(
                ' ',
                SearchWords.Split(
                    $"{agreement.Pod} {agreement.Holder.Customer} {agreement.TaxCode} {agreement.VatNumber}"
                )
            );
            found.Note(
                StoreChecks.Events,
                each.Name,
                Discrepancy.Between(
                    agreement,
                    each.Events.Cast<ISupplyContractEvent>().Aggregate((SupplyContract?)null, SupplyContract.Apply),
                    "its events"
                )
            );
            found.Note(
                "search",
                $"listing/{agreement.Id}",
                Discrepancy.Between(
                    listed.GetValueOrDefault(agreement.Id),
                    new Listed(words, agreement.Order.Start.Iso(), agreement.Days.To.Iso()),
                    "its contract"
                )
            );
        }

        found.NotePublished<SuppliesChanged>(page.Select(each => VersionedFact.From(each.Stored.ToSupply())));
    }

    private sealed record Listed(string Words, string FirstDay, string LastDay);
}
