using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Supplies.SupplyContracts;
using Marten;
using Weasel.Postgresql.Tables;

namespace Billing.Supplies.Listings;

/// <summary>
/// One narrow row for each supply, written with its contract. A question about the whole portfolio scans these, and
/// never the contracts.
/// </summary>
internal static class ListingStore
{
    public const string Table = "supplies.listings";

    public static Migration OfEarlierSupplies { get; } = new("list-supplies", async work =>
        {
            for (
                string? after = null;
                await work.Session.Query<SupplyContract>().ListAfter(after, 1000) is [.., var last] page;
                after = last.Id
            )
            {
                await Save(work, page);
            }
        });

    public static void Register(StoreOptions store)
    {
        var table = new Table(Table);
        table.AddColumn("id", "text").AsPrimaryKey();
        Array.ForEach(["words", "first_day", "last_day", "latest_terms"], column =>
            table.AddColumn(column, "text").NotNull()
        );
        store.Storage.ExtendedSchemaObjects.Add(table);
    }

    public static Task Save(UnitOfWork work, IReadOnlyList<SupplyContract> agreements) =>
        agreements.Count == 0
            ? Task.CompletedTask
            : work.Execute(
                $"""
                insert into {Table} (id, words, first_day, last_day, latest_terms) select * from unnest($1, $2, $3, $4, $5)
                on conflict (id) do update set words = excluded.words, last_day = excluded.last_day, latest_terms = excluded.latest_terms
                """,
                agreements.Select(each => each.Id).ToArray(),
                agreements
                    .Select(each =>
                        string.Join(
                            ' ',
                            SearchWords.Split($"{each.Pod} {each.Holder.Customer} {each.TaxCode} {each.VatNumber}")
                        )
                    )
                    .ToArray(),
                agreements.Select(each => each.Order.Start.Iso()).ToArray(),
                agreements.Select(each => each.Days.To.Iso()).ToArray(),
                agreements.Select(each => LatestTerms.FromContract(each).ToString()).ToArray()
            );

    /// <summary>
    /// The supplies whose POD, name, tax code and VAT number hold every word of the text, in the order of their ids.
    /// </summary>
    public static Task<IReadOnlyList<SupplyContract>> Search(UnitOfWork work, string text, PageRequest page) =>
        Find(
            work,
            page,
            "where words like all($3) and",
            (object)SearchWords.Split(text).Select(word => $"%{word}%").ToArray()
        );

    public static Task<List<LatestTerms>> LoadDistinctTerms(UnitOfWork work) =>
        work.Query($"select distinct latest_terms from {Table}", row => LatestTerms.Parse(row.GetString(0)));

    /// <summary>The supplies that have one of these terms, and run on after the day that goes with them.</summary>
    public static Task<IReadOnlyList<SupplyContract>> FindOutlasting(
        UnitOfWork work,
        IReadOnlyList<(LatestTerms Terms, LocalDate Day)> ends,
        PageRequest page
    ) =>
        Find(
            work,
            page,
            "join unnest($3, $4) as ends (terms, day) on terms = latest_terms where last_day > day and",
            ends.Select(end => end.Terms.ToString()).ToArray(),
            ends.Select(end => end.Day.Iso()).ToArray()
        );

    public static async Task<int> CountRunningIn(UnitOfWork work, DayRange days) =>
        (
            await work.Query(
                $"select count(*) from {Table} where first_day <= $2 and last_day >= $1 and last_day >= first_day",
                row => row.GetInt32(0),
                days.From.Iso(),
                days.To.Iso()
            )
        )[0];

    private static async Task<IReadOnlyList<SupplyContract>> Find(
        UnitOfWork work,
        PageRequest page,
        string filter,
        params object[] values
    )
    {
        var ids = await work.Query(
            $"select id from {Table} {filter} id > $1 order by id limit $2",
            row => row.GetString(0),
            [page.After ?? "", page.Size() + 1, .. values]
        );
        var found = await work.Load<SupplyContract>(ids);
        return ids.ConvertAll(id => found[id]);
    }
}
