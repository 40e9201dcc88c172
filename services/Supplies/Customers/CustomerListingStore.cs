using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Supplies.Listings;
using Weasel.Postgresql.Tables;

namespace Billing.Supplies.Customers;

/// <summary>One narrow row for each customer, which a search scans. A merged duplicate's has no words.</summary>
internal static class CustomerListingStore
{
    private const string TableName = "supplies.customer_listings";

    public static Table DefineTable()
    {
        var table = new Table(TableName);
        table.AddColumn("id", "text").AsPrimaryKey();
        table.AddColumn("words", "text").NotNull();
        return table;
    }

    /// <summary>A customer is also found by the details of the duplicates that were merged into it.</summary>
    public static string WordsOf(CustomerRecord customer)
    {
        if (customer.Merge is not null)
        {
            return "";
        }

        var absorbed = customer.Absorbed.Select(other => SearchWords.ForHolder(other.OtherCustomer, other.Details));
        return string.Join(' ', absorbed.Prepend(SearchWords.ForHolder(customer.Id, customer.Details)));
    }

    public static async Task Save(UnitOfWork work, IReadOnlyList<CustomerRecord> customers)
    {
        if (customers.Count == 0)
        {
            return;
        }

        await work.Execute(
            $"""
            insert into {TableName} (id, words) select * from unnest($1, $2)
            on conflict (id) do update set words = excluded.words
            """,
            customers.Select(customer => customer.Id).ToArray(),
            customers.Select(WordsOf).ToArray()
        );
    }

    public static async Task<Dictionary<string, string>> LoadWords(UnitOfWork work, string[] ids)
    {
        var rows = await work.Query(
            $"select id, words from {TableName} where id = any($1)",
            row => (Id: row.GetString(0), Words: row.GetString(1)),
            (object)ids
        );
        return rows.ToDictionary();
    }

    /// <summary>A page of the customers that have every word of the text, and one more.</summary>
    public static async Task<List<CustomerRecord>> Search(UnitOfWork work, string text, PageRequest page)
    {
        var ids = await work.Query(
            $"select id from {TableName} where words <> '' and words like all($3) and id > $1 order by id limit $2",
            row => row.GetString(0),
            page.After ?? "",
            page.Size() + 1,
            SearchWords.ToPatterns(text)
        );
        var customers = await work.Load<CustomerRecord>(ids);
        return ids.ConvertAll(id => customers[id]);
    }
}
