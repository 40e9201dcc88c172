using Billing.Platform.Storage;
using Marten;

namespace Billing.Supplies.Customers;

internal static class CustomersModule
{
    public static Migration GroupEarlierSupplies { get; } = new("group-customers", EarlierCustomerCommands.RegisterAll);

    public static void Register(StoreOptions store)
    {
        store.Event<CustomerRegistered>("customer_registered");
        store.Event<CustomerRevised>("customer_revised");
        store.Event<DuplicateSuspected>("duplicate_suspected");
        store.Event<KeptApart>("kept_apart");
        store.Event<CustomerMerged>("customer_merged");
        store.Event<MergeUndone>("merge_undone");
        store.Event<DuplicateAbsorbed>("duplicate_absorbed");
        store.Event<DuplicateReleased>("duplicate_released");
        store
            .Document<CustomerRecord>()
            .Index(customer => customer.TaxCode!)
            .Index(customer => customer.VatNumber!)
            .Index(customer => customer.HasSuspects);
        store.Storage.ExtendedSchemaObjects.Add(CustomerListingStore.DefineTable());
    }
}
