using Billing.Platform.Storage;
using Billing.Platform.Verifying;
using Billing.Supplies.Corrections;
using Billing.Supplies.Customers;
using Billing.Supplies.Listings;
using Billing.Supplies.Offers;
using Billing.Supplies.SupplyContracts;
using Billing.Supplies.Technical;

namespace Billing.Supplies;

/// <summary>What verifying checks in this service's store.</summary>
internal static class SuppliesChecks
{
    public static StoreChecks Create(IServiceProvider _) =>
        new StoreChecks()
            .ComparesWithEvents<OfferVersions>(UnitOfWork.BatchSize, RebuildOffer, NotePublishedVersions)
            .InspectsPages<SupplyContract>(UnitOfWork.BatchSize, CheckContracts)
            .InspectsPages<CustomerRecord>(UnitOfWork.BatchSize, CustomerChecks.CheckCustomers)
            .ComparesWithEvents<PodTechnicalData>(UnitOfWork.BatchSize, RebuildTechnicalData);

    private static OfferVersions RebuildOffer(DocumentWithEvents<OfferVersions> offer) =>
        new(offer.Stored.Id, [.. offer.Events.OfType<OfferVersionPublished>()])
        {
            Retirements = [.. offer.Events.OfType<OfferRetirement>()],
        };

    private static void NotePublishedVersions(DocumentWithEvents<OfferVersions> offer, Findings findings)
    {
        var messages = offer.Stored.Versions.Select(version => new OfferPublished(
            new OfferRef(offer.Stored.Id, version.Version),
            version.Yaml
        ));
        findings.NotePublished<OfferPublished>(messages.Select(VersionedFact.From));
        if (offer.Stored.Retirements.Count > 0)
        {
            findings.NotePublished<OfferRetirementChanged>([VersionedFact.From(offer.Stored.ToRetirementMessage())]);
        }
    }

    private static PodTechnicalData RebuildTechnicalData(DocumentWithEvents<PodTechnicalData> point) =>
        new(point.Stored.Id, [.. point.Events.Cast<TechnicalDataKept>().Select(kept => kept.Data)]);

    /// <summary>A contract must be what its events make, and its listing what the contract makes.</summary>
    private static async Task CheckContracts(
        UnitOfWork work,
        List<DocumentWithEvents<SupplyContract>> page,
        Findings findings
    )
    {
        var listings = await ListingStore.Load(work, [.. page.Select(document => document.Stored.Id)]);
        foreach (var document in page)
        {
            var contract = document.Stored;
            var rebuilt = document.Events.Count == 0 ? null : new ContractHistory(document.Events).Replay();
            findings.Note(StoreChecks.Events, document.Name, Discrepancy.Between(contract, rebuilt, "its events"));

            var listing = listings.GetValueOrDefault(contract.Id);
            var discrepancy = Discrepancy.Between(listing, Listing.From(contract), "its contract");
            findings.Note("search", $"listing/{contract.Id}", discrepancy);
        }

        await CustomerChecks.CheckOwners(work, page, findings);
        findings.NotePublished<SuppliesChanged>(
            page.Select(document => VersionedFact.From(document.Stored.ToSupply()))
        );
    }
}
