using System.Diagnostics;
using System.Text.Json;
using Billing.Platform.Storage;
using Weasel.Core;
using Weasel.Postgresql.Tables;

namespace Billing.Platform.Messaging;

/// <summary>
/// The tables that make messages part of a transaction: the outbox, the inbox, parked messages, and a count of the
/// traffic.
/// </summary>
internal static class MessageTables
{
    public static IEnumerable<ISchemaObject> Define(string schema)
    {
        var outbox = new Table($"{schema}.outbox");
        outbox.AddColumn<Guid>("id").AsPrimaryKey();
        outbox.AddColumn("kind", "text").NotNull();
        outbox.AddColumn("body", "bytea").NotNull();
        outbox.AddColumn("trace_parent", "text").NotNull();
        outbox.AddColumn("retry_at", "timestamp with time zone");

        var inbox = new Table($"{schema}.inbox");
        inbox.AddColumn<Guid>("id").AsPrimaryKey();

        var parked = new Table($"{schema}.parked");
        parked.AddColumn<Guid>("id").AsPrimaryKey();
        parked.AddColumn("kind", "text").NotNull();
        parked.AddColumn("cause", "text").NotNull();
        parked.AddColumn("detail", "text");
        parked.AddColumn("failed_at", "timestamp with time zone");
        parked.AddColumn<Guid>("message_id");
        parked.AddColumn("message_type", "text");
        parked.AddColumn("trace_parent", "text");
        parked.AddColumn("body", "bytea");

        var traffic = new Table($"{schema}.traffic");
        traffic.AddColumn("kind", "text").AsPrimaryKey();
        traffic.AddColumn<long>("sent").NotNull();
        traffic.AddColumn<long>("handled").NotNull();
        return [outbox, inbox, parked, traffic];
    }

    /// <summary>Records a message as handled, and removes its parked copy if there is one.</summary>
    /// <returns>False if it was handled before.</returns>
    public static async Task<bool> TryAddToInbox(UnitOfWork work, Guid id)
    {
        var inserted = await work.Execute(
            $"""
            with unparked as (delete from {work.Schema}.parked where id = $1)
            insert into {work.Schema}.inbox values ($1) on conflict do nothing
            """,
            id
        );
        return inserted == 1;
    }

    public static async Task<long> Count(Store store, string table, CancellationToken cancel)
    {
        await using var command = store.Database.CreateCommand($"select count(*) from {store.Schema}.{table}");
        return await command.ExecuteScalarAsync(cancel) as long?
            ?? throw new UnreachableException("A count always has a row.");
    }

    /// <summary>Runs last in the transaction, so that the traffic rows stay locked only for the commit.</summary>
    public static async Task Write(UnitOfWork work, IReadOnlyList<object> messages)
    {
        string[] kinds = [.. messages.Select(message => MessageKind.ForType(message.GetType()).Name)];
        if (messages.Count > 0)
        {
            await CopyToOutbox(work, kinds, messages);
        }

        if (messages.Count > 0 || work.Handles is not null)
        {
            await CountTraffic(work, kinds);
        }
    }

    private static async Task CopyToOutbox(UnitOfWork work, string[] kinds, IReadOnlyList<object> messages)
    {
        await using var copy = await work.BeginCopy($"{work.Schema}.outbox (id, kind, body, trace_parent)");
        foreach (var (kind, message) in kinds.Zip(messages))
        {
            var id = Guid.CreateVersion7();
            var body = JsonSerializer.SerializeToUtf8Bytes(message, BillingJson.Options);
            await copy.WriteRowAsync(CancellationToken.None, id, kind, body, Activity.Current?.Id ?? "");
        }

        await copy.CompleteAsync();
    }

    /// <summary>The rows are locked in the order of their kinds, so two transactions cannot deadlock.</summary>
    private static Task<int> CountTraffic(UnitOfWork work, string[] sentKinds)
    {
        string[] handledKinds = work.Handles is { } handled ? [handled.Name] : [];

        // A parked part counts as a message, first parked and then handled, but no sender has counted it. Taking one
        // off for each keeps what is handled and parked equal to what was sent.
        var handledCount = 1 - work.PartsParked;
        return work.Execute(
            $"""
            insert into {work.Schema}.traffic as t
            select kind, sum(sent), sum(handled)
            from (select unnest($1), 1, 0 union all select unnest($2), 0, $3) as each (kind, sent, handled)
            group by kind order by kind
            on conflict (kind) do update set sent = t.sent + excluded.sent, handled = t.handled + excluded.handled
            """,
            sentKinds,
            handledKinds,
            handledCount
        );
    }
}
