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
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private static readonly string Outboxes = FromAll("id, kind", "outbox");

    /// <summary>
    /// A row may have been delivered and not yet deleted, so only those that the consumer has not seen count as
    /// waiting.
    /// </summary>
    private static readonly string OnlyInBroker = $"""
        with outbox as ({Outboxes}), traffic as ({FromAll("kind, sent", "traffic")})
        select coalesce(sum(greatest(count, 0)), 0)::bigint from ({string.Join(" union all ", MessageKind.All.SelectMany(kind => kind.To, (kind, to) => $"""
            select (select coalesce(sum(sent), 0) from traffic where kind = '{kind.Name}')
                - (select coalesce(sum(handled), 0) from {SchemaOf(to)}.traffic where kind = '{kind.Name}')
                - (select count(*) from {SchemaOf(to)}.parked where kind = '{kind.Name}')
                - (select count(*) from outbox as o where kind = '{kind.Name}'
                    and not exists (select from {SchemaOf(to)}.inbox where id = o.id) and not exists (select from {SchemaOf(to)}.parked where id = o.id)) as count
            """))}) as each
        """;

    public static IEnumerable<string> Schemas => Enum.GetValues<Service>().Select(SchemaOf).Append("gateway");

    public static async Task<DatabaseSnapshot> Take(
        NpgsqlConnection connection,
        Action<string> report,
        CancellationToken cancel
    )
    {
        await Ask(RelayPause.Begin);
        for (var (fewest, since) = (long.MaxValue, 0L); ; await Task.Delay(100, cancel))
        {
            await Ask("begin isolation level repeatable read, read only");
            var inBroker = (long)(await Ask(OnlyInBroker))!;
            if (inBroker == 0)
            {
                break;
            }

            await Ask("rollback");
            if (fewest == long.MaxValue)
            {
                report($"Waiting for the services to take what is in the broker: {inBroker} messages");
            }

            (fewest, since) = inBroker < fewest ? (inBroker, Stopwatch.GetTimestamp()) : (fewest, since);
            if (Stopwatch.GetElapsedTime(since) > Patience)
            {
                throw new StackException(
                    $"{inBroker} messages have stayed in the broker for {Patience.TotalMinutes} minutes, and a backup would lose them. See /health and /api/status."
                );
            }
        }

        await Ask(RelayPause.End);
        return new DatabaseSnapshot(
            (string)(await Ask("select pg_export_snapshot()"))!,
            (long)(await Ask($"select count(*) from ({Outboxes}) as each"))!,
            await Ask("select data ->> 'number' from invoicing.mt_doc_bill order by id desc limit 1") as string
        );

        async Task<object?> Ask(string sql)
        {
            await using var command = new NpgsqlCommand(sql, connection);
            return await command.ExecuteScalarAsync(cancel);
        }
    }

    private static string SchemaOf(Service service) => service.Word().Replace('-', '_');

    private static string FromAll(string columns, string table) =>
        string.Join(
            " union all ",
            Enum.GetValues<Service>().Select(service => $"select {columns} from {SchemaOf(service)}.{table}")
        );
}
