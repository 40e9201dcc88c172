using Billing.Platform.Storage;
using Marten;
using Npgsql;
using Weasel.Postgresql.Tables;

namespace Billing.Platform.Messaging;

/// <summary>
/// What the consumers got from the broker under <see cref="DrillDisorder"/>. It commits with their work, so no kill
/// changes the count.
/// </summary>
/// <param name="Messages">One for each message and service that consumes it.</param>
/// <param name="Repeated">Those that came at least twice.</param>
/// <param name="Overtaken">Those that first came after the service had handled a younger one.</param>
public sealed record DrillDeliveries(long Messages, long Repeated, long Overtaken)
{
    public static async Task<DrillDeliveries> CountIn(string database, CancellationToken cancel)
    {
        var tables = Enum.GetValues<Service>()
            .Select(service => $"select * from {service.Word().Replace('-', '_')}.deliveries");
        await using var source = NpgsqlDataSource.Create(database);
        await using var command = source.CreateCommand(
            $"""
            select count(*), count(*) filter (where times > 1), count(*) filter (where overtaken)
            from ({string.Join(" union all ", tables)}) as each
            """
        );
        await using var reader = await command.ExecuteReaderAsync(cancel);
        await reader.ReadAsync(cancel);
        return new DrillDeliveries(reader.GetInt64(0), reader.GetInt64(1), reader.GetInt64(2));
    }

    internal static void Register(StoreOptions store)
    {
        var table = new Table($"{store.DatabaseSchemaName}.deliveries");
        table.AddColumn<Guid>("id").AsPrimaryKey();
        table.AddColumn<int>("times").NotNull();
        table.AddColumn<bool>("overtaken").NotNull();
        store.Storage.ExtendedSchemaObjects.Add(table);
    }

    /// <summary>An id's first 13 characters are the millisecond in which its message was written.</summary>
    internal static Task Record(UnitOfWork work, Guid id) =>
        work.Execute(
            $"""
            insert into {work.Schema}.deliveries as d
            values ($1, 1, coalesce(
                (select left(id::text, 13) from {work.Schema}.inbox order by id desc limit 1) > left($1::text, 13),
                false))
            on conflict (id) do update set times = d.times + 1
            """,
            id
        );
}
