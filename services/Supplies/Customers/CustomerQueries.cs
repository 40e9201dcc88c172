using Billing.Platform.Storage;
using Billing.Supplies.SupplyContracts;
using Marten;

namespace Billing.Supplies.Customers;

internal static class CustomerQueries
{
    /// <summary>The customers with these ids or codes, and all that they lead to or may duplicate.</summary>
    public static async Task<KnownCustomers> Load(
        IQuerySession session,
        IEnumerable<string> ids,
        IEnumerable<string> codes
    )
    {
        const string HasCode = "data ->> 'tax_code' = any($1) or data ->> 'vat_number' = any($1)";
        var customers = await session.LoadWhere<CustomerRecord>(HasCode, codes);
        var asked = customers.Select(customer => customer.Id).ToHashSet();
        var wanted = ids.Concat(customers.SelectMany(NamedBy)).Where(asked.Add).ToList();
        while (wanted.Count > 0)
        {
            var more = await session.LoadMany<CustomerRecord>(wanted);
            customers.AddRange(more);
            wanted = [.. more.SelectMany(NamedBy).Where(asked.Add)];
        }

        return new KnownCustomers(customers);
    }

    public static Task<List<string>> ListSupplyIds(IQuerySession session, string customerId) =>
        session.ListTexts(
            $"select id from {session.TableOf<SupplyContract>()} where data ->> 'customer_id' = $1 order by id",
            customerId
        );

    /// <summary>They are few: only a correction, or an order with the codes of two customers, makes one.</summary>
    public static Task<IReadOnlyList<CustomerRecord>> ListSuspected(IQuerySession session) =>
        session.Query<CustomerRecord>().Where(customer => customer.HasSuspects).ToListAsync();

    public static async Task<List<CustomerView>> LoadViews(
        IQuerySession session,
        IReadOnlyList<CustomerRecord> customers
    )
    {
        // A customer without addresses is shown with that of the oldest supply that still runs.
        var isOldest = $"""
            id in (
                select distinct on (data ->> 'customer_id') id from {session.TableOf<SupplyContract>()}
                where data ->> 'customer_id' = any($1)
                order by data ->> 'customer_id', data ->> 'in_doubt' = 'true', data ->> 'end' is not null,
                    data -> 'order' ->> 'start', id)
            """;
        var oldest = await session.LoadWhere<SupplyContract>(isOldest, customers.Select(customer => customer.Id));
        var addresses = oldest.ToDictionary(contract => contract.CustomerId, contract => contract.PointAddress);
        return [.. customers.Select(customer => CustomerView.From(customer, addresses.GetValueOrDefault(customer.Id)))];
    }

    private static IEnumerable<string> NamedBy(CustomerRecord customer) =>
        customer.Merge is { } merge ? customer.Suspects.Append(merge.Into) : customer.Suspects;
}
