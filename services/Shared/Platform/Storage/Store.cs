using Billing.Platform.DryRuns;
using Billing.Platform.Messaging;
using JasperFx;
using JasperFx.Events;
using Marten;
using Npgsql;
using Weasel.Core;

namespace Billing.Platform.Storage;

/// <summary>A service's own schema: its Marten events and documents, and its outbox.</summary>
public sealed class Store : IAsyncDisposable
{
    private readonly DocumentStore _marten;
    private readonly IClock _clock;
    private readonly Dictionary<Type, IEventType> _eventTypes;

    public Store(Service service, string connectionString, IClock clock, IEnumerable<Action<StoreOptions>> schema)
        : this(
            service.Word(),
            connectionString,
            clock,
            schema.Prepend(options =>
                options.Storage.ExtendedSchemaObjects.AddRange(MessageTables.Define(options.DatabaseSchemaName))
            )
        ) { }

    /// <summary>For a process that sends and handles no messages.</summary>
    public Store(string name, string connectionString, IClock clock, IEnumerable<Action<StoreOptions>> schema)
    {
        Schema = name.Replace('-', '_');
        Database = Connect(connectionString, name);
        _clock = clock;
        _marten = DocumentStore.For(options =>
        {
            ConfigureMarten(options);
            foreach (var register in schema)
            {
                register(options);
            }
        });
        var eventTypes = ((IDocumentStore)_marten).Options.Events.AllKnownEventTypes();
        _eventTypes = eventTypes.ToDictionary(type => type.EventType);
    }

    /// <summary>Raised after a commit that wrote to the outbox.</summary>
    internal event Action? Published;

    internal string Schema { get; }

    internal NpgsqlDataSource Database { get; }

    /// <summary>In a dry run, it sees what that has written.</summary>
    public IQuerySession OpenReadSession() =>
        DryRun.Current is { } dryRun ? OpenSessionIn(dryRun.Transaction) : OpenCommittedSession();

    /// <summary>
    /// Runs <paramref name="change"/> in one transaction: its events, documents and messages all commit, or none does.
    /// In a <see cref="DryRun"/> none ever does.
    /// </summary>
    public async Task<T> InTransaction<T>(Func<UnitOfWork, Task<T>> change)
    {
        if (DryRun.Current is { } dryRun)
        {
            return await dryRun.InSavepoint(BeginWork(dryRun.Transaction), change);
        }

        await using var connection = await Database.OpenConnectionAsync();
        await using var transaction = await connection.BeginTransactionAsync();
        var work = BeginWork(transaction);
        await using var session = work.Session;
        var result = await change(work);
        await work.WriteChanges();
        await work.WriteMessages();
        await transaction.CommitAsync();
        work.RunAfterCommitActions();
        if (work.HasMessages)
        {
            Published?.Invoke();
        }

        return result;
    }

    public Task InTransaction(Func<UnitOfWork, Task> change) =>
        InTransaction(async work =>
        {
            await change(work);
            return true;
        });

    public async ValueTask DisposeAsync()
    {
        await _marten.DisposeAsync();
        await Database.DisposeAsync();
    }

    /// <summary>
    /// Adds what the schema lacks, and applies the migrations that are new to it. Copies of a service take turns.
    /// </summary>
    public Task Migrate(params IReadOnlyList<Migration> migrations) =>
        InTransaction(async work =>
        {
            await work.Lock("schema");
            await _marten.Storage.ApplyAllConfiguredChangesToDatabaseAsync(AutoCreate.CreateOrUpdate);
            await Migration.ApplyNew(work, migrations);
        });

    internal IQuerySession OpenCommittedSession() => _marten.QuerySession();

    /// <summary>
    /// Gives a transaction that is rolled back whatever happens. It gives up on a lock rather than keep its own from
    /// real work for long.
    /// </summary>
    internal async Task<T> InDoomedTransaction<T>(Func<NpgsqlTransaction, Task<T>> run)
    {
        await using var connection = await Database.OpenConnectionAsync();
        await using var transaction = await connection.BeginTransactionAsync();
        await using var impatience = new NpgsqlCommand("set local lock_timeout = '10s'", connection);
        await impatience.ExecuteNonQueryAsync();
        var result = await run(transaction);
        await transaction.RollbackAsync();
        return result;
    }

    /// <summary>
    /// A run grows a table a hundredfold before its statistics catch up, and the planner, thinking it small, would read
    /// all of it for each batch. Every query here has an index to use. None is prepared, since a generic plan pages
    /// through the primary key where one POD is asked for.
    /// </summary>
    private static NpgsqlDataSource Connect(string connectionString, string name)
    {
        const string Planner = "set enable_seqscan = off; set jit = off";
        var source = new NpgsqlDataSourceBuilder(connectionString)
        {
            ConnectionStringBuilder =
            {
                ApplicationName = name,
                MaxPoolSize = 16,
                NoResetOnClose = true,
                ReadBufferSize = 65_536,
                WriteBufferSize = 65_536,
            },
        };
        return source
            .UsePhysicalConnectionInitializer(connection => SetPlanner(connection).GetAwaiter().GetResult(), SetPlanner)
            .Build();

        static async Task SetPlanner(NpgsqlConnection connection)
        {
            await using var command = new NpgsqlCommand(Planner, connection);
            await command.ExecuteNonQueryAsync();
        }
    }

    private IDocumentSession OpenSessionIn(NpgsqlTransaction transaction) =>
        _marten.LightweightSession(Marten.Services.SessionOptions.ForTransaction(transaction));

    private UnitOfWork BeginWork(NpgsqlTransaction transaction)
    {
        var connection = transaction.Connection ?? throw new InvalidOperationException("The transaction is over.");
        var session = OpenSessionIn(transaction);
        var batch = new MartenBatchWriter(Schema, _eventTypes, _clock);
        return new UnitOfWork(Schema, connection, session, batch, beginPart: () => BeginWork(transaction));
    }

    private void ConfigureMarten(StoreOptions options)
    {
        options.Connection(Database);
        options.DatabaseSchemaName = Schema;
        options.AutoCreateSchemaObjects = AutoCreate.None;

        // Marten would send a failed command again in a transaction that is lost, and report that in place of the
        // outage or the deadlock.
        options.ConfigurePolly(_ => { });
        options.Events.StreamIdentity = StreamIdentity.AsString;
        options.UseSystemTextJsonForSerialization(EnumStorage.AsString, Casing.SnakeCase, json =>
            BillingJson.Configure(json)
        );
        options.Storage.ExtendedSchemaObjects.Add(Migration.TableIn(Schema));
    }
}
