using Billing.Invoicing.Common;
using Billing.Pricing.Offers;
using Marten;

namespace Billing.Invoicing.Accounts;

internal static class AccountOfferQueries
{
    /// <summary>Gives at least the offers that these accounts have or have had.</summary>
    public static Task<IReadOnlyDictionary<OfferRef, Offer>> Load(
        this OfferCopyStore offers,
        IQuerySession session,
        IEnumerable<Account> accounts
    )
    {
        var terms = accounts.SelectMany(account => account.Supply?.Terms ?? []);
        return offers.Load(session, terms.Select(period => period.Offer));
    }
}
