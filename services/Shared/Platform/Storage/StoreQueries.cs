using System.Data.Common;
using System.Text.Json;
using Marten;
using Npgsql;

namespace Billing.Platform.Storage;

/// <summary>Single look-ups, outside any transaction.</summary>
public static class StoreQueries
{
    public static async Task<T?> Find<T>(this Store store, string id)
        where T : class, IDocument
    {
        await using var session = store.OpenReadSession();
        return await session.LoadAsync<T>(id);
    }

    /// <summary>
    /// A batch of documents, in the session's transaction if it has one. It reads each whole, where Marten's own way
    /// reads through a stream at twice the cost.
    /// </summary>
    public static Task<List<T>> LoadMany<T>(this IQuerySession session, IEnumerable<string> ids)
        where T : IDocument => session.LoadWhere<T>("id = any($1)", ids);

    /// <summary>The same, by a condition in SQL whose <c>$1</c> is the keys.</summary>
    public static async Task<List<T>> LoadWhere<T>(
        this IQuerySession session,
        string condition,
        IEnumerable<string> keys
    )
        where T : IDocument
    {
        var distinctKeys = keys.Distinct().ToArray();
        if (distinctKeys.Length == 0)
        {
            return [];
        }

        var table = session.TableOf<T>();
        await using var command = new NpgsqlCommand($"select data from {table} where {condition}");
        command.Parameters.Add(new NpgsqlParameter { Value = distinctKeys });
        await using var reader = await session.ExecuteReaderAsync(command);
        List<T> documents = [];
        while (await reader.ReadAsync())
        {
            documents.Add(JsonSerializer.Deserialize<T>(reader.GetFieldValue<byte[]>(0), BillingJson.Options)!);
        }

        return documents;
    }

    /// <summary>The table of a kind of document, with its schema.</summary>
    public static string TableOf<T>(this IQuerySession session)
        where T : IDocument => session.DocumentStore.Options.Schema.For<T>();

    /// <summary>
    /// The one column of text that some SQL selects. It opens no document, so a damaged one cannot make it fail.
    /// </summary>
    public static Task<List<string>> ListTexts(this IQuerySession session, string sql, params object[] values) =>
        session.ListRows(sql, row => row.GetString(0), values);

    public static async Task<List<T>> ListRows<T>(
        this IQuerySession session,
        string sql,
        Func<DbDataReader, T> read,
        params object[] values
    )
    {
        await using var command = new NpgsqlCommand(sql);
        foreach (var value in values)
        {
            command.Parameters.Add(new NpgsqlParameter { Value = value });
        }

        await using var reader = await session.ExecuteReaderAsync(command);
        List<T> rows = [];
        while (await reader.ReadAsync())
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    /// <summary>Only for documents that stay few.</summary>
    public static async Task<IReadOnlyList<T>> LoadAll<T>(this Store store)
        where T : IDocument
    {
        await using var session = store.OpenReadSession();
        return await session.Query<T>().ToListAsync();
    }

    /// <returns>Null if the document has no events.</returns>
    public static async Task<History?> LoadHistory<T>(this Store store, string id)
        where T : IDocument
    {
        await using var session = store.OpenReadSession();
        var events = await session.Events.FetchStreamAsync($"{T.StreamPrefix}/{id}");
        if (events.Count == 0)
        {
            return null;
        }

        var recorded = events.Select(stored => new Recorded(
            (int)stored.Version,
            stored.EventTypeName,
            Instant.FromDateTimeOffset(stored.Timestamp),
            stored.Data
        ));
        return new History([.. recorded]);
    }
}
