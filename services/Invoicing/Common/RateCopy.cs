using Billing.Platform.Storage;
using Billing.Pricing.Rates;
using Marten;

namespace Billing.Invoicing.Common;

/// <summary>The few rates that belong to a bill and not to a month.</summary>
/// <param name="Id">The file's id.</param>
internal sealed record RateCopy(string Id, RatesPublished Rates) : IDocument
{
    public static string StreamPrefix => "rates";

    public static async Task<RateBook> Book(IQuerySession session) =>
        new((await session.Query<RateCopy>().ToListAsync()).Select(copy => copy.Rates));
}
