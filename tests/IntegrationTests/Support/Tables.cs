using Billing.Stack;

namespace Billing.IntegrationTests.Support;

/// <summary>Every row of the five services' tables. The gateway's are left out: it logs each request.</summary>
internal sealed class Tables(RunningStack stack) : IAsyncDisposable
{
    private const string HashEach = """
        select string_agg(name || ' ' || md5(query_to_xml(
            format('select count(*), sum(hashtextextended(t::text, 0)) from %s t', name), false, true, '')::text),
            ',' order by name)
        from (select format('%I.%I', schemaname, tablename) as name from pg_tables
            where schemaname not in ('gateway', 'pg_catalog', 'information_schema')) as tables
        """;

    // Longer than the pause of the workers that make and send a run's documents.
    private static readonly TimeSpan Stillness = TimeSpan.FromSeconds(3);

    private readonly Database _database = new(stack);

    /// <returns>Each table's name, with a hash of its rows.</returns>
    public async Task<string[]> Fingerprint() => $"{await _database.Run(HashEach)}".Split(',');

    /// <returns>The fingerprint, once background work has stopped changing it.</returns>
    public async Task<string[]> WaitUntilStill()
    {
        var latest = await Fingerprint();
        await Until(async () =>
        {
            var earlier = latest;
            await Task.Delay(Stillness, Cancel);
            latest = await Fingerprint();
            return latest.SequenceEqual(earlier);
        });
        Assert.Contains(latest, table => table.StartsWith("invoicing.outbox ", StringComparison.Ordinal));
        return latest;
    }

    public ValueTask DisposeAsync() => _database.DisposeAsync();
}
