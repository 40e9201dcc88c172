using Marten;

namespace Billing.Supplies.Offers;

internal static class OfferQueries
{
    public static async Task<OfferCatalogue> LoadCatalogue(IQuerySession session) =>
        new(await session.Query<OfferVersions>().ToListAsync());
}
