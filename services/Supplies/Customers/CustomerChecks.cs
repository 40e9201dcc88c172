using Billing.Platform.Storage;
using Billing.Platform.Verifying;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Customers;

internal static class CustomerChecks
{
    /// <summary>A customer must be what its events make, and its listing what the customer makes.</summary>
    public static async Task CheckCustomers(
        UnitOfWork work,
        List<DocumentWithEvents<CustomerRecord>> page,
        Findings findings
    )
    {
        var words = await CustomerListingStore.LoadWords(work, [.. page.Select(document => document.Stored.Id)]);
        foreach (var document in page)
        {
            var customer = document.Stored;
            var rebuilt = document
                .Events.Cast<ICustomerEvent>()
                .Aggregate((CustomerRecord?)null, (state, happened) =>
                    CustomerRecord.Apply(customer.Id, state, happened)
                );
            findings.Note(StoreChecks.Events, document.Name, Discrepancy.Between(customer, rebuilt, "its events"));

            var listed = words.GetValueOrDefault(customer.Id);
            var discrepancy = Discrepancy.Between(listed, CustomerListingStore.WordsOf(customer), "its customer");
            findings.Note("search", $"customer-listing/{customer.Id}", discrepancy);
        }
    }

    /// <summary>Every supply must have a customer who exists, and is no merged duplicate.</summary>
    public static async Task CheckOwners(
        UnitOfWork work,
        List<DocumentWithEvents<SupplyContract>> page,
        Findings findings
    )
    {
        var unmerged = await work.Session.ListTexts(
            $"select id from {work.Session.TableOf<CustomerRecord>()} where id = any($1) and data -> 'merge' is null",
            (object)page.Select(document => document.Stored.CustomerId).ToArray()
        );
        foreach (var document in page)
        {
            var hasCustomer = unmerged.Contains(document.Stored.CustomerId);
            findings.Note("customers", document.Name, Check.That(hasCustomer, "its customer is missing or merged"));
        }
    }
}
