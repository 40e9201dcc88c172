using System.Text.Json;
using JasperFx.Events;
using Npgsql;
using NpgsqlTypes;

namespace Billing.Platform.Storage;

/// <summary>
/// Writes a batch's documents and events into Marten's own tables, with one statement for each table. Marten's session sends one for each
/// document and stream, which costs PostgreSQL several times as much. Marten still makes the tables and reads them.
/// </summary>
internal sealed class Bulk(string schema, IReadOnlyDictionary<Type, IEventType> eventTypes, IClock clock)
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
            byId[document.Id] = isNew ? throw new InvalidOperationException($"Two new {typeof(T).Name}s have one id.") : document;
        }
    }

    public void Append(string stream, IEnumerable<object> events) => (_streams.TryGetValue(stream, out var known) ? known : _streams[stream] = []).AddRange(events);

    /// <summary>Serialises all that was put so far, and starts afresh.</summary>
    /// <returns>What writes it. That is left with little to do but wait for PostgreSQL.</returns>
    public Func<Work, Task> Take()
    {
        var (documents, streams) = (_documents.Select(table => (table.Key, Ids: table.Value.Keys.ToArray(), Bodies: Json(table.Value.Values))).ToList(), _streams);
        var events = Json(streams.Values.SelectMany(each => each));
        (_documents, _streams) = ([], []);
        return async work =>
        {
            foreach (var ((table, type, isNew), ids, bodies) in documents)
            {
                var orElse = isNew ? "" : "on conflict (id) do update set data = excluded.data, mt_version = excluded.mt_version, mt_last_modified = now()";
                await work.Execute($"insert into {table} (id, data, mt_dotnet_type, mt_version) select unnest($1), unnest($2), $3, $4 {orElse}", ids, bodies, type, Guid.NewGuid());
            }

            await (streams.Count == 0 ? Task.CompletedTask : Write(work, streams, events));
        };
    }

    private static NpgsqlParameter Json(IEnumerable<object> values) =>
        new() { NpgsqlDbType = NpgsqlDbType.Array | NpgsqlDbType.Jsonb, Value = values.Select(value => JsonSerializer.SerializeToUtf8Bytes(value, BillingJson.Options)).ToArray() };

    /// <summary>Moving a stream's version on also locks it, so two writers can never give the same version.</summary>
    private async Task Write(Work work, Dictionary<string, List<object>> streams, NpgsqlParameter bodies)
    {
        var last = (await work.Query(
            $"""
            insert into {schema}.mt_streams as known (id, version) select unnest($1), unnest($2)
            on conflict (id) do update set version = known.version + excluded.version, timestamp = now() returning id, version
            """,
            row => (row.GetString(0), row.GetInt64(1)), streams.Keys.ToArray(), streams.Values.Select(events => (long)events.Count).ToArray())).ToDictionary();
        var rows = streams.SelectMany(stream => stream.Value.Select((happened, n) => (Stream: stream.Key, Version: last[stream.Key] - stream.Value.Count + n + 1, Type: eventTypes[happened.GetType()]))).ToList();
        await work.Execute(
            $"""
            insert into {schema}.mt_events (seq_id, id, stream_id, version, data, type, mt_dotnet_type, timestamp)
            select nextval('{schema}.mt_events_sequence'), *, $7 from (select unnest($1), unnest($2), unnest($3), unnest($4), unnest($5), unnest($6)) as events
            """,
            rows.Select(_ => Guid.CreateVersion7()).ToArray(), rows.Select(row => row.Stream).ToArray(), rows.Select(row => row.Version).ToArray(), bodies,
            rows.Select(row => row.Type.EventTypeName).ToArray(), rows.Select(row => row.Type.DotNetTypeName).ToArray(), clock.GetCurrentInstant().ToDateTimeOffset());
    }
}
