using System.Diagnostics;
using Billing.Platform.Messaging;
using Npgsql;

namespace Billing.Stack.Backups;

/// <summary>
/// An instant of the database at which no message is only in the broker: each that was sent is still in its outbox, or
/// is handled or parked. The snapshot's own counts prove that. Pausing the relays only makes such an instant come.
/// </summary>
/// <param name="Name">Lets pg_dump read it, for as long as the connection stays open.</param>
/// <param name="Messages">How many wait in the outboxes.</param>
internal sealed record DatabaseSnapshot(string Name, long Messages, string? LastBill)
{
    private const string LastBillQuery = "select data ->> 'number' from invoicing.mt_doc_bill order by id desc limit 1";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);

    private static readonly string Outboxes = SelectFromEveryService("id, kind", "outbox");
    private static readonly string OnlyInBrokerQuery = BuildOnlyInBrokerQuery();

    public static IEnumerable<string> Schemas => Enum.GetValues<Service>().Select(SchemaOf).Append("gateway");

    public static async Task<DatabaseSnapshot> Take(
        NpgsqlConnection connection,
        Action<string> report,
        CancellationToken cancel
    )
    {
        await Execute(connection, RelayPause.Begin, cancel);
        await BeginWhenBrokerIsEmpty(connection, report, cancel);
        await Execute(connection, RelayPause.End, cancel);

        var name = await Query<string>(connection, "select pg_export_snapshot()", cancel);
        var messages = await Query<long>(connection, $"select count(*) from ({Outboxes}) as each", cancel);
        var lastBill = await Execute(connection, LastBillQuery, cancel) as string;
        return new DatabaseSnapshot(name, messages, lastBill);
    }

    /// <summary>Leaves open the first transaction that sees no message only in the broker.</summary>
    private static async Task BeginWhenBrokerIsEmpty(
        NpgsqlConnection connection,
        Action<string> report,
        CancellationToken cancel
    )
    {
        long? fewest = null;
        var lastProgress = Stopwatch.GetTimestamp();
        while (true)
        {
            await Execute(connection, "begin isolation level repeatable read, read only", cancel);
            var inBroker = await Query<long>(connection, OnlyInBrokerQuery, cancel);
            if (inBroker == 0)
            {
                return;
            }

            await Execute(connection, "rollback", cancel);
            if (fewest is null)
            {
                report($"Waiting for the services to take what is in the broker: {inBroker} messages");
            }

            if (fewest is null || inBroker < fewest)
            {
                fewest = inBroker;
                lastProgress = Stopwatch.GetTimestamp();
            }

            if (Stopwatch.GetElapsedTime(lastProgress) > Patience)
            {
                throw new StackException(
                    $"{inBroker} messages have stayed in the broker for {Patience.TotalMinutes} minutes, "
                        + "and a backup would lose them. See /health and /api/status."
                );
            }

            await Task.Delay(PollInterval, cancel);
        }
    }

    private static string BuildOnlyInBrokerQuery()
    {
        var counts = MessageKind.All.SelectMany(kind => kind.To, (kind, to) => CountInBroker(kind.Name, SchemaOf(to)));
        return $"""
            with outbox as ({Outboxes}), traffic as ({SelectFromEveryService("kind, sent", "traffic")})
            select coalesce(sum(greatest(count, 0)), 0)::bigint from ({string.Join(" union all ", counts)}) as each
            """;
    }

    /// <summary>
    /// What was sent of a kind, less what one consumer has handled or parked, less what waits in an outbox. A row may
    /// have been delivered and not yet deleted, so only those that the consumer has not seen count as waiting.
    /// </summary>
    private static string CountInBroker(string kind, string consumer) =>
        $"""
            select (select coalesce(sum(sent), 0) from traffic where kind = '{kind}')
                - (select coalesce(sum(handled), 0) from {consumer}.traffic where kind = '{kind}')
                - (select count(*) from {consumer}.parked where kind = '{kind}')
                - (select count(*) from outbox as o where kind = '{kind}'
                    and not exists (select from {consumer}.inbox where id = o.id)
                    and not exists (select from {consumer}.parked where id = o.id)) as count
            """;

    private static string SchemaOf(Service service) => service.Word().Replace('-', '_');

    private static string SelectFromEveryService(string columns, string table)
    {
        var selects = Enum.GetValues<Service>().Select(service => $"select {columns} from {SchemaOf(service)}.{table}");
        return string.Join(" union all ", selects);
    }

    private static async Task<T> Query<T>(NpgsqlConnection connection, string sql, CancellationToken cancel) =>
        await Execute(connection, sql, cancel) is T value
            ? value
            : throw new InvalidOperationException($"No {typeof(T).Name} came of: {sql}");

    private static async Task<object?> Execute(NpgsqlConnection connection, string sql, CancellationToken cancel)
    {
        await using var command = new NpgsqlCommand(sql, connection);
        return await command.ExecuteScalarAsync(cancel);
    }
}
