using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Platform.Verifying;

/// <summary>A walk through one table.</summary>
/// <param name="Inspect">Takes the ids of a page.</param>
/// <param name="Finish">Runs with the last page, for what no page can show.</param>
internal sealed record TableWalk(
    string Table,
    int PageSize,
    Func<UnitOfWork, IReadOnlyList<string>, Findings, Task> Inspect,
    Func<UnitOfWork, Findings, Task> Finish
);

/// <summary>Loads a service's copies of the facts that have these keys.</summary>
internal delegate Task<IEnumerable<VersionedFact>> CopyLoader(UnitOfWork work, IReadOnlyList<string> keys);

/// <summary>What a service checks of its own schema, and how it shows its copies of what others own.</summary>
public sealed class StoreChecks
{
    /// <summary>The check of a document against its events.</summary>
    public const string Events = "events";

    private const int MostLost = 1000;

    internal List<TableWalk> Walks { get; } = [];

    /// <summary>By the name of the message that carries the facts.</summary>
    internal Dictionary<string, CopyLoader> Copies { get; } = [];

    public static async Task<List<DocumentWithEvents<T>>> LoadEvents<T>(UnitOfWork work, IEnumerable<T> documents)
        where T : IDocument
    {
        var byStream = documents.ToDictionary(document => $"{T.StreamPrefix}/{document.Id}");
        List<string> streams = [.. byStream.Keys];
        var stored = await work
            .Session.Events.QueryAllRawEvents()
            .Where(row => row.StreamKey!.IsOneOf(streams))
            .ToListAsync();
        var eventsByStream = stored.OrderBy(row => row.Version).ToLookup(row => row.StreamKey, row => row.Data);
        return
        [
            .. streams
                .Order(StringComparer.Ordinal)
                .Select(stream => new DocumentWithEvents<T>(byStream[stream], [.. eventsByStream[stream]])),
        ];
    }

    /// <summary>Walks through every document of a kind, and then looks for streams that have lost theirs.</summary>
    /// <param name="pageSize">Smaller for documents that have a long past.</param>
    /// <param name="finish">In place of the look for lost documents.</param>
    public StoreChecks InspectsPages<T>(
        int pageSize,
        Func<UnitOfWork, List<DocumentWithEvents<T>>, Findings, Task> inspect,
        Func<UnitOfWork, Findings, Task>? finish = null
    )
        where T : IDocument
    {
        Walks.Add(new TableWalk(T.StreamPrefix, pageSize, InspectPage, finish ?? FindLost<T>));
        return this;

        async Task InspectPage(UnitOfWork work, IReadOnlyList<string> ids, Findings findings)
        {
            var documents = await work.Load<T>(ids);
            await inspect(work, await LoadEvents(work, documents.Values), findings);
        }
    }

    /// <summary>Compares every document of a kind with what its events make.</summary>
    /// <param name="also">Anything else to note of a document.</param>
    public StoreChecks ComparesWithEvents<T>(
        int pageSize,
        Func<DocumentWithEvents<T>, T?> fold,
        Action<DocumentWithEvents<T>, Findings>? also = null
    )
        where T : IDocument => InspectsPages<T>(pageSize, (_, page, findings) =>
        {
            foreach (var document in page)
            {
                findings.Note(
                    Events,
                    document.Name,
                    Discrepancy.Between(document.Stored, fold(document), "its events")
                );
                also?.Invoke(document, findings);
            }

            return Task.CompletedTask;
        });

    /// <summary>Says where the service keeps its copy of what a message carries.</summary>
    /// <param name="idOf">The document that holds a fact's key. Left out, it is the key itself.</param>
    public StoreChecks KeepsCopyOf<TMessage, T>(
        Func<T, IEnumerable<VersionedFact>> facts,
        Func<string, string>? idOf = null
    )
        where T : IDocument
    {
        Copies.Add(MessageKind.ForType(typeof(TMessage)).Name, LoadCopies);
        return this;

        async Task<IEnumerable<VersionedFact>> LoadCopies(UnitOfWork work, IReadOnlyList<string> keys)
        {
            var documents = await work.Load<T>(idOf is null ? keys : keys.Select(idOf));
            return documents.Values.SelectMany(facts).IntersectBy(keys, fact => fact.Key);
        }
    }

    private static async Task FindLost<T>(UnitOfWork work, Findings findings)
        where T : IDocument
    {
        var lost = await work.Query(
            $"""
            select id from {work.Schema}.mt_streams as stream
            where starts_with(id, $1) and not exists (
                select from {work.Schema}.mt_doc_{T.StreamPrefix} where id = substr(stream.id, length($1) + 1))
            order by id limit {MostLost}
            """,
            row => row.GetString(0),
            $"{T.StreamPrefix}/"
        );
        foreach (var stream in lost)
        {
            findings.Note(Events, stream, "it has events, but is missing");
        }
    }
}
