using System.Security.Cryptography;
using System.Text;
using Billing.Platform.Messaging;
using Marten;
using Npgsql;

namespace Billing.Platform.Storage;

/// <summary>One transaction. Lock what you will change, then load it, decide, append and publish.</summary>
/// <remarks>
/// <para>
/// There are two ways to write a document. <see cref="Store"/>, <see cref="Insert"/> and <see cref="Append"/> gather
/// documents and write each table's at once: use them for whatever comes by the batch, and for whatever has events.
/// <see cref="Session"/> sends a statement for each document: use it for a single one, and to delete.
/// </para>
/// <para>
/// Never write one document in both ways in one transaction. Neither knows of the other, and at the commit the
/// session's changes are written first, whichever call came first: a batched copy would overwrite the session's newer
/// one, or bring back one that it deleted. A load sees the changes of neither until they are written.
/// </para>
/// </remarks>
public sealed class UnitOfWork
{
    /// <summary>How many supplies share a message or a transaction.</summary>
    public const int BatchSize = 200;

    // A lock may be held by a long import: waiting for it is no failure.
    private const int TimeoutSeconds = 600;

    private readonly NpgsqlConnection _connection;
    private readonly List<object> _messages = [];
    private readonly List<Action> _afterCommit = [];
    private readonly MartenBatchWriter _batch;
    private readonly Func<UnitOfWork> _beginPart;

    /// <param name="beginPart">Gives other work in the same transaction, with a session and a batch of its own.</param>
    internal UnitOfWork(
        string schema,
        NpgsqlConnection connection,
        IDocumentSession session,
        MartenBatchWriter batch,
        Func<UnitOfWork> beginPart
    )
    {
        _beginPart = beginPart;
        Schema = schema;
        Session = session;
        _connection = connection;
        _batch = batch;
    }

    public IDocumentSession Session { get; }

    internal string Schema { get; }

    internal bool HasMessages => _messages.Count > 0;

    internal IReadOnlyList<object> Messages => _messages;

    /// <summary>The kind of message that this transaction consumes, if any.</summary>
    internal MessageKind? Handles { get; set; }

    /// <summary>How many parts of that message it parks, each as a message of its own.</summary>
    internal int PartsParked { get; set; }

    /// <summary>
    /// Holds these keys until the commit, across all copies of the service. Keys are taken in one order, so batches
    /// cannot deadlock.
    /// </summary>
    public Task Lock(params IEnumerable<string> keys) =>
        Execute("select pg_advisory_xact_lock(key) from unnest($1) key", ToOrderedLockNumbers(keys));

    /// <summary>Keeps out only those who <see cref="Lock"/> the key.</summary>
    public Task LockShared(string key) =>
        Execute("select pg_advisory_xact_lock_shared(key) from unnest($1) key", ToOrderedLockNumbers([key]));

    public async Task<Dictionary<string, T>> Load<T>(IEnumerable<string> ids)
        where T : IDocument => (await Session.LoadMany<T>(ids)).ToDictionary(document => document.Id);

    /// <summary>Appends events, and stores the state that they lead to. With no events it does nothing.</summary>
    public void Append<T>(T state, IReadOnlyCollection<object> events)
        where T : IDocument
    {
        if (events.Count > 0)
        {
            _batch.Append($"{T.StreamPrefix}/{state.Id}", events);
            Store(state);
        }
    }

    /// <summary>Stores the state even if there are no events, as for one that has just begun.</summary>
    public void StoreWithEvents<T>(T state, IReadOnlyCollection<object> events)
        where T : IDocument
    {
        Append(state, events);
        Store(state);
    }

    /// <summary>
    /// Inserts or replaces a document with the rest of its batch, after the session's own changes.
    /// </summary>
    public void Store<T>(T document)
        where T : IDocument => _batch.Put(document, isNew: false);

    /// <summary>As <see cref="Store"/>, but the transaction fails if the document is there already.</summary>
    public void Insert<T>(T document)
        where T : IDocument => _batch.Put(document, isNew: true);

    /// <summary>
    /// Serialises the batched documents and events so far, and returns what writes them. The commit no longer will,
    /// so the caller must run it. While it runs the caller may compute, but not use the database.
    /// </summary>
    public Func<Task> TakeChanges()
    {
        var write = _batch.Take();
        return () => write(this);
    }

    public void Publish(object message) => _messages.Add(message);

    /// <summary>Publishes in batches, without ever parting the items of one group.</summary>
    public void Publish<T>(IEnumerable<IEnumerable<T>> groups, Func<List<T>, object> message) =>
        _messages.AddRange(Batching.KeepingGroupsWhole(groups).Select(message));

    /// <summary>For metrics and logs, which must not count work that is rolled back.</summary>
    public void AfterCommit(Action action) => _afterCommit.Add(action);

    internal void RunAfterCommitActions()
    {
        foreach (var action in _afterCommit)
        {
            action();
        }
    }

    /// <summary>
    /// Makes a change and writes it at once, before any of this work's own. After a fault nothing is left of it, not
    /// even its locks, and the transaction goes on.
    /// </summary>
    /// <returns>The fault, or null.</returns>
    internal async Task<Exception?> TryInSavepoint(Func<UnitOfWork, Task> change)
    {
        var part = _beginPart();
        await using var session = part.Session;
        await Execute("savepoint part");
        try
        {
            await change(part);
            await part.WriteChanges();
        }
        catch (Exception failure) when (Fault.IsFault(failure))
        {
            await Execute("rollback to savepoint part");
            await Execute("release savepoint part");
            return failure;
        }

        await Execute("release savepoint part");
        _messages.AddRange(part._messages);
        _afterCommit.AddRange(part._afterCommit);
        return null;
    }

    internal async Task WriteChanges()
    {
        await Session.SaveChangesAsync();
        var writeBatch = TakeChanges();
        await writeBatch();
    }

    internal Task WriteMessages() => MessageTables.Write(this, _messages);

    public async Task<List<T>> Query<T>(string sql, Func<NpgsqlDataReader, T> read, params object[] values)
    {
        await using var command = CreateCommand(sql, values);
        await using var reader = await command.ExecuteReaderAsync();
        List<T> rows = [];
        while (await reader.ReadAsync())
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    public async Task<int> Execute(string sql, params object[] values)
    {
        await using var command = CreateCommand(sql, values);
        return await command.ExecuteNonQueryAsync();
    }

    internal async Task<NpgsqlBinaryImporter> BeginCopy(string table)
    {
        var copy = await _connection.BeginBinaryImportAsync($"copy {table} from stdin (format binary)");
        copy.Timeout = TimeSpan.FromSeconds(TimeoutSeconds);
        return copy;
    }

    internal NpgsqlCommand CreateCommand(string sql, params object[] values)
    {
        var command = new NpgsqlCommand(sql, _connection) { CommandTimeout = TimeoutSeconds };
        command.Parameters.AddRange(
            values.Select(value => value as NpgsqlParameter ?? new NpgsqlParameter { Value = value }).ToArray()
        );
        return command;
    }

    private long[] ToOrderedLockNumbers(IEnumerable<string> keys) => [.. keys.Select(ToLockNumber).Distinct().Order()];

    private long ToLockNumber(string key) =>
        BitConverter.ToInt64(SHA256.HashData(Encoding.UTF8.GetBytes($"{Schema}/{key}")));
}
