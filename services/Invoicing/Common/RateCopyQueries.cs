using Billing.Pricing.Rates;
using Marten;

namespace Billing.Invoicing.Common;

internal static class RateCopyQueries
{
    public static async Task<RateBook> LoadRateBook(IQuerySession session)
    {
        var copies = await session.Query<RateCopy>().ToListAsync();
        return new RateBook(copies.Select(copy => copy.Rates));
    }
}
