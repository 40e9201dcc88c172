using Billing.Platform.Storage;
using Billing.Supplies.Listings;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Customers;

/// <summary>The migration that gives every stored supply its customer.</summary>
internal static class EarlierCustomerCommands
{
    private const int CustomersPerPage = 500;

    public static async Task RegisterAll(UnitOfWork work)
    {
        var supplies = await work.Query(
            $"""
            select id, array_remove(array[data -> 'order' ->> 'tax_code', data -> 'order' ->> 'vat_number'], null)
            from {work.Session.TableOf<SupplyContract>()} order by id
            """,
            row => new SupplyCodes(SupplyId.Parse(row.GetString(0)), row.GetFieldValue<string[]>(1))
        );
        foreach (var groups in EarlierCustomers.Group(supplies).Chunk(CustomersPerPage))
        {
            await RegisterPage(work, groups);
            var write = work.TakeChanges();
            await write();
        }
    }

    /// <summary>It takes no locks: nothing else runs yet, and one transaction could not hold them all.</summary>
    private static async Task RegisterPage(UnitOfWork work, List<SupplyId>[] groups)
    {
        var ids = groups.SelectMany(group => group).ToList();
        var contracts = await PodBatch.Load(work, ids.Select(id => id.Pod));

        // Written again, a contract and its listing gain the fields that they are now found by.
        var stored = ids.ConvertAll(contracts.Get);
        foreach (var contract in stored)
        {
            work.Store(contract);
        }

        await ListingStore.Save(work, stored);

        var customers = new CustomerBatch(work, new KnownCustomers([]));
        foreach (var group in groups)
        {
            customers.Record(EarlierCustomers.Register(group.ConvertAll(contracts.Get)), contracts);
        }

        await customers.Save();
        await contracts.Save();
    }
}
