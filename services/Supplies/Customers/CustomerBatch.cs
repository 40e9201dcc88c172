using Billing.Platform.Storage;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Customers;

/// <summary>Some customers, for one transaction. Every change to a customer goes through one.</summary>
internal sealed class CustomerBatch(UnitOfWork work, KnownCustomers known)
{
    /// <summary>
    /// Guards all customers, and whose each supply is. It is one lock, since whether a code is new concerns them all.
    /// It is taken before any POD's.
    /// </summary>
    public const string LockName = "customers";

    private readonly List<CustomerEntry> _entries = [];

    public KnownCustomers Known => known;

    /// <summary>Loads the customers that have these ids or codes.</summary>
    public static async Task<CustomerBatch> Lock(UnitOfWork work, IEnumerable<string> ids, IEnumerable<string> codes)
    {
        await work.Lock(LockName);
        return new CustomerBatch(work, await CustomerQueries.Load(work.Session, ids, codes));
    }

    public void Record(CustomerDecision decision, PodBatch contracts)
    {
        foreach (var entry in decision.Customers)
        {
            known.Record(entry);
            _entries.Add(entry);
        }

        foreach (var entry in decision.Supplies)
        {
            contracts.Record(entry.Supply, [entry.Event]);
        }
    }

    public Task Save()
    {
        var eventsByCustomer = _entries.ToLookup(entry => entry.Customer, entry => entry.Event);
        foreach (var events in eventsByCustomer)
        {
            work.Append(known[events.Key], [.. events]);
        }

        return CustomerListingStore.Save(work, [.. eventsByCustomer.Select(events => known[events.Key])]);
    }
}
