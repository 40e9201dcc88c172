using System.Diagnostics.Metrics;
using Billing.Platform.Api;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Npgsql;
using RabbitMQ.Client.Exceptions;

namespace Billing.Platform.Messaging;

/// <summary>The messages that failed, each whole in a row. One counts as handled or as parked, never as both.</summary>
internal sealed class ParkedMessages(Store store, ServiceBus bus, IClock clock)
{
    /// <summary>
    /// The kind under which a stray is stored. No outbox has counted it as sent, so it must not count as parked.
    /// </summary>
    private const string Stray = "unknown";

    private static readonly TimeSpan TimeToConfirm = TimeSpan.FromSeconds(15);
    private static readonly Counter<long> Parked = Telemetry.Meter.CreateCounter<long>(
        "billing.messages.parked",
        description: "Messages moved to the error queue"
    );

    public Task Keep(RawMessage message, MessageFailure failure) =>
        store.InTransaction(async work =>
        {
            var kind = RawMessage.KindOf(message.Type)?.Name;
            if (
                (kind is not null && message.Id is { } id && await Insert(id, kind))
                || await Insert(message.ContentId, Stray)
            )
            {
                work.AfterCommit(() => Parked.Add(1, "message", kind ?? Stray));
            }

            // An earlier version wrote the row, and left the message in the error queue. A body is never replaced by
            // another.
            async Task<bool> Insert(Guid row, string counted) =>
                1
                == await work.Execute(
                    $"""
                    insert into {work.Schema}.parked as p (id, kind, cause, detail, failed_at, message_id, message_type, trace_parent, body)
                    select $1, $2, $3, $4::text, $5, $6::uuid, $7::text, $8::text, $9 where not exists (select from {work.Schema}.inbox where id = $6::uuid)
                    on conflict (id) do update set (detail, failed_at, message_id, message_type, trace_parent, body)
                        = (excluded.detail, excluded.failed_at, excluded.message_id, excluded.message_type, excluded.trace_parent, excluded.body)
                    where p.body is null or p.body = excluded.body
                    """,
                    row,
                    counted,
                    failure.Cause,
                    OrNull(failure.Detail),
                    clock.GetCurrentInstant().ToDateTimeOffset(),
                    OrNull(message.Id),
                    OrNull(message.Type),
                    OrNull(message.TraceParent),
                    message.Body
                );
        });

    /// <returns>One more than a page, if there are as many.</returns>
    public Task<List<FailedMessage>> Following(PageRequest page) =>
        store.InTransaction(async work =>
        {
            await using var command = work.CreateCommand(
                $"""select id, kind, cause, detail, failed_at, message_type from {work.Schema}.parked where (id::text || $1) collate "C" > $2 order by id limit $3""",
                $"/{bus.Service.Word()}",
                page.After ?? "",
                page.Size() + 1
            );
            await using var reader = await command.ExecuteReaderAsync();
            List<FailedMessage> found = [];
            while (await reader.ReadAsync())
            {
                found.Add(
                    new FailedMessage(
                        $"{reader.GetGuid(0)}",
                        bus.Service,
                        RawMessage.KindOf(Text(reader, 5))?.Name ?? reader.GetString(1),
                        reader.GetString(2)
                    )
                    {
                        Detail = Text(reader, 3),
                        FailedAt = reader.GetFieldValue<DateTimeOffset?>(4) is { } at
                            ? Instant.FromDateTimeOffset(at)
                            : null,
                        Stray = reader.GetString(1) == Stray,
                    }
                );
            }

            return found;
        });

    /// <summary>
    /// The row goes only once the broker has confirmed the message, so nothing is lost. A crash between the two leaves
    /// both, and the message keeps its id: its handler then removes the row, and the inbox ignores a second copy.
    /// </summary>
    public Task<ParkedMessageOutcome> Retry(Guid id) => Remove(id, async (_, message) =>
        {
            if (message is null)
            {
                return $"Only the record of this message is here. Put the message itself back in the queue {bus.Queue}_error.";
            }

            using var limit = new CancellationTokenSource(TimeToConfirm);
            try
            {
                await using var connection = await bus.Connect(limit.Token);
                await using var channel = await connection.CreateChannelAsync(
                    new(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true),
                    limit.Token
                );
                await channel.BasicPublishAsync(
                    "",
                    bus.Queue,
                    mandatory: true,
                    message.Properties(),
                    message.Body,
                    limit.Token
                );
                return null;
            }
            catch (Exception e) when (e is OperationCanceledException or PublishException)
            {
                throw new IOException("The broker did not confirm the message.", e);
            }
        });

    public Task<ParkedMessageOutcome> Discard(Guid id) =>
        Remove(id, (kind, _) =>
            Task.FromResult(
                kind == Stray
                    ? null
                    : "A service sent this message, and bills may depend on it. It can only be retried."
            )
        );

    private static object OrNull(object? value) => value ?? DBNull.Value;

    private static string? Text(NpgsqlDataReader reader, int column) => reader.GetValue(column) as string;

    /// <param name="before">Runs with the row locked. If it gives a refusal, the row stays.</param>
    private Task<ParkedMessageOutcome> Remove(Guid id, Func<string, RawMessage?, Task<string?>> before) =>
        store.InTransaction(async work =>
        {
            string kind;
            RawMessage? message;
            await using (
                var command = work.CreateCommand(
                    $"select kind, message_id, message_type, trace_parent, body from {work.Schema}.parked where id = $1 for update",
                    id
                )
            )
            await using (var reader = await command.ExecuteReaderAsync())
            {
                if (!await reader.ReadAsync())
                {
                    return new ParkedMessageOutcome(Found: false);
                }

                kind = reader.GetString(0);
                message = reader.GetValue(4) is byte[] body
                    ? new RawMessage(reader.GetFieldValue<Guid?>(1), Text(reader, 2), Text(reader, 3), body)
                    : null;
            }

            // A consumer that fails again at once waits for this lock, and then parks the message anew.
            var refusal = await before(kind, message);
            await (
                refusal is null
                    ? work.Execute($"delete from {work.Schema}.parked where id = $1", id)
                    : Task.CompletedTask
            );
            return new ParkedMessageOutcome(Found: true, refusal);
        });
}
