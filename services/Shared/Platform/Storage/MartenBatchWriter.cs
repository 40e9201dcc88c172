using System.Text.Json;
using Billing.Platform.DryRuns;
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
    private OrderedDictionary<Destination, Dictionary<string, object>> _documents = [];
    private Dictionary<string, List<object>> _streams = [];

    /// <param name="isNew">A document that is there already then fails the transaction.</param>
    public void Put<T>(T document, bool isNew)
        where T : IDocument
    {
        DryRun.Current?.NoteWritten(document);
        var destination = new Destination($"{schema}.mt_doc_{T.StreamPrefix}", typeof(T), isNew);
        if (!_documents.TryGetValue(destination, out var byId))
        {
            byId = [];
            _documents.Add(destination, byId);
        }

        if (byId.TryAdd(document.Id, document))
        {
            return;
        }

        if (isNew)
        {
            throw new InvalidOperationException($"Two new {typeof(T).Name}s have one id.");
        }

        byId[document.Id] = document;
    }

    public void Append(string stream, IEnumerable<object> events)
    {
        if (!_streams.TryGetValue(stream, out var appended))
        {
            appended = [];
            _streams.Add(stream, appended);
        }

        appended.AddRange(events);
    }

    /// <summary>Serialises all that was put so far, and starts afresh.</summary>
    /// <returns>What writes it. That is left with little to do but wait for PostgreSQL.</returns>
    public Func<UnitOfWork, Task> Take()
    {
        var tables = _documents
            .Select(table => new DocumentRows(table.Key, [.. table.Value.Keys], Serialize(table.Value.Values)))
            .ToList();
        var streams = _streams;
        var eventBodies = Serialize(streams.Values.SelectMany(events => events));
        _documents = [];
        _streams = [];

        return async work =>
        {
            foreach (var rows in tables)
            {
                if (rows.Destination.IsNew)
                {
                    await InsertDocuments(work, rows);
                }
                else
                {
                    await UpsertDocuments(work, rows);
                }
            }

            if (streams.Count > 0)
            {
                await InsertEvents(work, streams, eventBodies);
            }
        };
    }

    private static byte[][] Serialize(IEnumerable<object> values) =>
        [.. values.Select(value => JsonSerializer.SerializeToUtf8Bytes(value, BillingJson.Options))];

    private static async Task InsertDocuments(UnitOfWork work, DocumentRows rows)
    {
        var typeName = rows.Destination.TypeName;
        var version = Guid.NewGuid();
        await using var copy = await work.BeginCopy($"{rows.Destination.Table} (id, data, mt_dotnet_type, mt_version)");
        foreach (var (id, body) in rows.Ids.Zip(rows.Bodies))
        {
            await copy.StartRowAsync();
            await copy.WriteAsync(id, NpgsqlDbType.Varchar);
            await copy.WriteAsync(body, NpgsqlDbType.Jsonb);
            await copy.WriteAsync(typeName, NpgsqlDbType.Varchar);
            await copy.WriteAsync(version, NpgsqlDbType.Uuid);
        }

        await copy.CompleteAsync();
    }

    private static Task<int> UpsertDocuments(UnitOfWork work, DocumentRows rows) =>
        work.Execute(
            $"""
            insert into {rows.Destination.Table} (id, data, mt_dotnet_type, mt_version)
            select unnest($1), unnest($2), $3, $4
            on conflict (id) do update
            set data = excluded.data, mt_version = excluded.mt_version, mt_last_modified = now()
            """,
            rows.Ids,
            new NpgsqlParameter { NpgsqlDbType = NpgsqlDbType.Array | NpgsqlDbType.Jsonb, Value = rows.Bodies },
            rows.Destination.TypeName,
            Guid.NewGuid()
        );

    /// <param name="bodies">The events of all the streams, in the streams' order.</param>
    private async Task InsertEvents(UnitOfWork work, Dictionary<string, List<object>> streams, byte[][] bodies)
    {
        var lastVersions = await AdvanceStreams(work, streams);
        var sequenceNumbers = await ReserveSequenceNumbers(work, bodies.Length);
        var now = clock.GetCurrentInstant().ToDateTimeOffset();
        var row = 0;
        await using var copy = await work.BeginCopy(
            $"{schema}.mt_events (seq_id, id, stream_id, version, data, type, mt_dotnet_type, timestamp)"
        );
        foreach (var (stream, events) in streams)
        {
            var firstVersion = lastVersions[stream] - events.Count + 1;
            foreach (var (n, happened) in events.Index())
            {
                var eventType = eventTypes[happened.GetType()];
                await copy.StartRowAsync();
                await copy.WriteAsync(sequenceNumbers[row], NpgsqlDbType.Bigint);
                await copy.WriteAsync(Guid.CreateVersion7(now), NpgsqlDbType.Uuid);
                await copy.WriteAsync(stream, NpgsqlDbType.Varchar);
                await copy.WriteAsync(firstVersion + n, NpgsqlDbType.Bigint);
                await copy.WriteAsync(bodies[row], NpgsqlDbType.Jsonb);
                await copy.WriteAsync(eventType.EventTypeName, NpgsqlDbType.Varchar);
                await copy.WriteAsync(eventType.DotNetTypeName, NpgsqlDbType.Varchar);
                await copy.WriteAsync(now, NpgsqlDbType.TimestampTz);
                row++;
            }
        }

        await copy.CompleteAsync();
    }

    /// <summary>Moving a stream's version on also locks it, so two writers can never give the same version.</summary>
    /// <returns>For each stream, the version of the last of its new events.</returns>
    private async Task<Dictionary<string, long>> AdvanceStreams(
        UnitOfWork work,
        Dictionary<string, List<object>> streams
    )
    {
        var versions = await work.Query(
            $"""
            insert into {schema}.mt_streams as known (id, version) select unnest($1), unnest($2)
            on conflict (id) do update set version = known.version + excluded.version, timestamp = now()
            returning id, version
            """,
            row => (Stream: row.GetString(0), Version: row.GetInt64(1)),
            streams.Keys.ToArray(),
            streams.Values.Select(events => (long)events.Count).ToArray()
        );
        return versions.ToDictionary();
    }

    private Task<List<long>> ReserveSequenceNumbers(UnitOfWork work, int count) =>
        work.Query(
            $"select nextval('{schema}.mt_events_sequence') from generate_series(1, $1)",
            row => row.GetInt64(0),
            count
        );

    /// <summary>Documents that share one are written by one COPY or statement.</summary>
    private readonly record struct Destination(string Table, Type DocumentType, bool IsNew)
    {
        public string TypeName =>
            DocumentType.FullName ?? throw new InvalidOperationException($"{DocumentType} has no full name.");
    }

    private sealed record DocumentRows(Destination Destination, string[] Ids, byte[][] Bodies);
}
