using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Supplies.SupplyContracts;
using Weasel.Postgresql.Tables;

namespace Billing.Supplies.Listings;

/// <summary>
/// One narrow row for each supply, written with its contract. A question about the whole portfolio scans these, and
/// never the contracts.
/// </summary>
internal static class ListingStore
{
    private const string TableName = "supplies.listings";
    private const int ContractsPerPage = 1000;

    public static Table DefineTable()
    {
        var table = new Table(TableName);
        table.AddColumn("id", "text").AsPrimaryKey();
        table.AddColumn("words", "text").NotNull();
        table.AddColumn("first_day", "text").NotNull();
        table.AddColumn("last_day", "text").NotNull();
        table.AddColumn("latest_terms", "text").NotNull();
        return table;
    }

    public static async Task Save(UnitOfWork work, IReadOnlyList<SupplyContract> contracts)
    {
        if (contracts.Count == 0)
        {
            return;
        }

        var listings = contracts.Select(Listing.From).ToList();
        await work.Execute(
            $"""
            insert into {TableName} (id, words, first_day, last_day, latest_terms)
            select * from unnest($1, $2, $3, $4, $5)
            on conflict (id) do update
            set words = excluded.words, first_day = excluded.first_day, last_day = excluded.last_day,
                latest_terms = excluded.latest_terms
            """,
            contracts.Select(contract => contract.Id).ToArray(),
            listings.Select(listing => listing.Words).ToArray(),
            listings.Select(listing => listing.FirstDay).ToArray(),
            listings.Select(listing => listing.LastDay).ToArray(),
            contracts.Select(contract => LatestTerms.FromContract(contract).ToString()).ToArray()
        );
    }

    /// <summary>Writes the listing of every stored contract.</summary>
    public static async Task SaveAll(UnitOfWork work)
    {
        string? after = null;
        while (true)
        {
            var contracts = await work.Session.Query<SupplyContract>().ListAfter(after, ContractsPerPage);
            if (contracts.Count == 0)
            {
                return;
            }

            await Save(work, contracts);
            after = contracts[^1].Id;
        }
    }

    public static async Task<Dictionary<string, Listing>> Load(UnitOfWork work, string[] ids)
    {
        var rows = await work.Query(
            $"select id, words, first_day, last_day from {TableName} where id = any($1)",
            row => (Id: row.GetString(0), Listing: new Listing(row.GetString(1), row.GetString(2), row.GetString(3))),
            (object)ids
        );
        return rows.ToDictionary(row => row.Id, row => row.Listing);
    }

    /// <summary>
    /// The supplies whose POD, name, codes and contacts hold every word of the text, in the order of their ids.
    /// </summary>
    public static Task<IReadOnlyList<SupplyContract>> Search(UnitOfWork work, string text, PageRequest page)
    {
        var patterns = SearchWords.ToPatterns(text);
        return LoadPage(
            work,
            page,
            $"select id from {TableName} where words like all($3) and id > $1 order by id limit $2",
            (object)patterns
        );
    }

    public static Task<List<LatestTerms>> LoadDistinctTerms(UnitOfWork work) =>
        work.Query($"select distinct latest_terms from {TableName}", row => LatestTerms.Parse(row.GetString(0)));

    /// <summary>The supplies that have one of these terms, and run on after its last day.</summary>
    public static Task<IReadOnlyList<SupplyContract>> FindOutlasting(
        UnitOfWork work,
        IReadOnlyList<EndingTerms> endings,
        PageRequest page
    ) =>
        LoadPage(
            work,
            page,
            $"""
            select id from {TableName}
            join unnest($3, $4) as ends (terms, day) on terms = latest_terms
            where last_day > day and id > $1
            order by id limit $2
            """,
            endings.Select(ending => ending.Terms.ToString()).ToArray(),
            endings.Select(ending => ending.LastDay.Iso()).ToArray()
        );

    /// <summary>Among the supplies whose latest terms are an offer's, those that got notice of it on a day.</summary>
    public static async Task<List<SupplyId>> FindGivenNotice(UnitOfWork work, string offerId, LocalDate on)
    {
        var ids = await work.Query(
            $"select id from {TableName} where split_part(latest_terms, ' ', 3) = $1 order by id",
            row => row.GetString(0),
            offerId
        );
        List<SupplyId> given = [];
        foreach (var page in ids.Chunk(ContractsPerPage))
        {
            var contracts = await work.Session.LoadMany<SupplyContract>(page);
            given.AddRange(contracts.Where(GotNotice).Select(contract => contract.SupplyId));
        }

        return given;

        bool GotNotice(SupplyContract contract) =>
            !contract.Withdrawn && contract.Notices.Any(notice => notice.On == on && notice.Offer.Id == offerId);
    }

    /// <summary>A withdrawn contract ends before it starts, and never counts.</summary>
    public static async Task<int> CountRunningIn(UnitOfWork work, DayRange days)
    {
        var counts = await work.Query(
            $"select count(*) from {TableName} where first_day <= $2 and last_day >= $1 and last_day >= first_day",
            row => row.GetInt32(0),
            days.From.Iso(),
            days.To.Iso()
        );
        return counts[0];
    }

    /// <summary>A page of contracts and one more, which shows whether another page follows.</summary>
    /// <param name="selectIds">SQL in which $1 is the id to start after, $2 the limit, and the values follow.</param>
    private static async Task<IReadOnlyList<SupplyContract>> LoadPage(
        UnitOfWork work,
        PageRequest page,
        string selectIds,
        params object[] values
    )
    {
        var ids = await work.Query(selectIds, row => row.GetString(0), [page.After ?? "", page.Size() + 1, .. values]);
        var contracts = await work.Load<SupplyContract>(ids);
        return ids.ConvertAll(id => contracts[id]);
    }
}
