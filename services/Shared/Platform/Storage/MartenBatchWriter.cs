using System.Text.Json;
using JasperFx.Events;
using Npgsql;
using NpgsqlTypes;

namespace Billing.Platform.Storage;

/// <summary>
/// Writes a batch's documents and events into Marten's own tables, with one COPY or statement for each table. Marten's
/// session sends one for each document and stream, which costs PostgreSQL several times as much. Marten still makes the
/// tables and reads them.
/// </summary>
internal sealed class MartenBatchWriter(string schema, IReadOnlyDictionary<Type, IEventType> eventTypes, IClock clock)
{
    private OrderedDictionary<(string Table, string Type, bool IsNew), Dictionary<string, object>> _documents = [];
    private Dictionary<string, List<object>> _streams = [];

    /// <param name="isNew">A document that is there already then fails the transaction.</param>
    public void Put<T>(T document, bool isNew)
        where T : IDocument
    {
        var table = ($"{schema}.mt_doc_{T.StreamPrefix}", typeof(T).FullName!, isNew);
        var byId = _documents.TryGetValue(table, out var known) ? known : _documents[table] = [];
        if (!byId.TryAdd(document.Id, document))
        {
            byId[document.Id] = isNew
                ? throw new InvalidOperationException($"Two new {typeof(T).Name}s have one id.")
                : document;
        }
    }

    public void Append(string stream, IEnumerable<object> events) =>
        (_streams.TryGetValue(stream, out var known) ? known : _streams[stream] = []).AddRange(events);

    /// <summary>Serialises all that was put so far, and starts afresh.</summary>
    /// <returns>What writes it. That is left with little to do but wait for PostgreSQL.</returns>
    public Func<UnitOfWork, Task> Take()
    {
        var documents = _documents
            .Select(table => (table.Key, Ids: table.Value.Keys.ToArray(), Bodies: Json(table.Value.Values)))
            .ToList();
        var (streams, events) = (_streams, Json(_streams.Values.SelectMany(each => each)));
        (_documents, _streams) = ([], []);
        return async work =>
        {
            foreach (var ((table, type, isNew), ids, bodies) in documents)
            {
                await (isNew ? Insert(work, table, type, ids, bodies) : Upsert(work, table, type, ids, bodies));
            }

            await (streams.Count == 0 ? Task.CompletedTask : Append(work, streams, events));
        };
    }

    private static byte[][] Json(IEnumerable<object> values) =>
        [.. values.Select(value => JsonSerializer.SerializeToUtf8Bytes(value, BillingJson.Options))];

    private static async Task Insert(UnitOfWork work, string table, string type, string[] ids, byte[][] bodies)
    {
        var version = Guid.NewGuid();
        await using var copy = await work.BeginCopy($"{table} (id, data, mt_dotnet_type, mt_version)");
        foreach (var (id, body) in ids.Zip(bodies))
        {
            await copy.StartRowAsync();
            await copy.WriteAsync(id, NpgsqlDbType.Varchar);
            await copy.WriteAsync(body, NpgsqlDbType.Jsonb);
            await copy.WriteAsync(type, NpgsqlDbType.Varchar);
            await copy.WriteAsync(version, NpgsqlDbType.Uuid);
        }

        await copy.CompleteAsync();
    }

    private static Task<int> Upsert(UnitOfWork work, string table, string type, string[] ids, byte[][] bodies) =>
        work.Execute(
            $"""
            insert into {table} (id, data, mt_dotnet_type, mt_version) select unnest($1), unnest($2), $3, $4
            on conflict (id) do update set data = excluded.data, mt_version = excluded.mt_version, mt_last_modified = now()
            """,
            ids,
            new NpgsqlParameter { NpgsqlDbType = NpgsqlDbType.Array | NpgsqlDbType.Jsonb, Value = bodies },
            type,
            Guid.NewGuid()
        );

    /// <summary>Moving a stream's version on also locks it, so two writers can never give the same version.</summary>
    private async Task Append(UnitOfWork work, Dictionary<string, List<object>> streams, byte[][] bodies)
    {
        var last = (
            await work.Query(
                $"""
                insert into {schema}.mt_streams as known (id, version) select unnest($1), unnest($2)
                on conflict (id) do update set version = known.version + excluded.version, timestamp = now() returning id, version
                """,
                row => (row.GetString(0), row.GetInt64(1)),
                streams.Keys.ToArray(),
                streams.Values.Select(events => (long)events.Count).ToArray()
            )
        ).ToDictionary();
        var places = await work.Query(
            $"select nextval('{schema}.mt_events_sequence') from generate_series(1, $1)",
            row => row.GetInt64(0),
            bodies.Length
        );
        var (now, row) = (clock.GetCurrentInstant().ToDateTimeOffset(), 0);
        await using var copy = await work.BeginCopy(
            $"{schema}.mt_events (seq_id, id, stream_id, version, data, type, mt_dotnet_type, timestamp)"
        );
        foreach (var (stream, events) in streams)
        {
            foreach (var (n, happened) in events.Index())
            {
                await copy.StartRowAsync();
                await copy.WriteAsync(places[row], NpgsqlDbType.Bigint);
                await copy.WriteAsync(Guid.CreateVersion7(now), NpgsqlDbType.Uuid);
                await copy.WriteAsync(stream, NpgsqlDbType.Varchar);
                await copy.WriteAsync(last[stream] - events.Count + n + 1, NpgsqlDbType.Bigint);
                await copy.WriteAsync(bodies[row++], NpgsqlDbType.Jsonb);
                await copy.WriteAsync(eventTypes[happened.GetType()].EventTypeName, NpgsqlDbType.Varchar);
                await copy.WriteAsync(eventTypes[happened.GetType()].DotNetTypeName, NpgsqlDbType.Varchar);
                await copy.WriteAsync(now, NpgsqlDbType.TimestampTz);
            }
        }

        await copy.CompleteAsync();
    }
}
