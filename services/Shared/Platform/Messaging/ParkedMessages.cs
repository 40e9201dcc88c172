using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Text.Json;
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
            var isParked = false;
            if (kind is not null && message.Id is { } id)
            {
                isParked = await TryInsert(work, id, kind, message, failure);
            }

            if (!isParked)
            {
                isParked = await TryInsert(work, message.ContentId, Stray, message, failure);
            }

            if (isParked)
            {
                work.AfterCommit(() => Parked.Add(1, "message", kind ?? Stray));
            }
        });

    /// <summary>Parks one supply's part as a new message, in the transaction that handles the rest.</summary>
    public async Task KeepPart(UnitOfWork work, string supply, object part, Fault fault)
    {
        var kind = MessageKind.ForType(part.GetType());
        var id = Guid.CreateVersion7();
        var body = JsonSerializer.SerializeToUtf8Bytes(part, BillingJson.Options);
        var message = new RawMessage(
            id,
            MassTransit.MessageUrn.ForTypeString(kind.Message),
            Activity.Current?.Id,
            body
        );
        await TryInsert(work, id, kind.Name, message, new MessageFailure(fault.Cause, $"{supply}: {fault.Detail}"));
        work.PartsParked++;
        work.AfterCommit(() => Parked.Add(1, "message", kind.Name));
    }

    /// <returns>One more than a page, if there are as many.</returns>
    public Task<List<FailedMessage>> Following(PageRequest page) =>
        store.InTransaction(work =>
            work.Query(
                $"""
                select id, kind, cause, detail, failed_at, message_type from {work.Schema}.parked
                where (id::text || $1) collate "C" > $2
                order by id limit $3
                """,
                ReadFailedMessage,
                $"/{bus.Service.Word()}",
                page.After ?? "",
                page.Size() + 1
            )
        );

    /// <summary>
    /// The row goes only once the broker has confirmed the message, so nothing is lost. A crash between the two leaves
    /// both, and the message keeps its id: its handler then removes the row, and the inbox ignores a second copy.
    /// </summary>
    public Task<ParkedMessageOutcome> Retry(Guid id) =>
        store.InTransaction(async work =>
        {
            if (await LockRow(work, id) is not { } row)
            {
                return new ParkedMessageOutcome(Found: false);
            }

            if (row.Message is null)
            {
                return Refused(
                    $"Only the record of this message is here. Put the message itself back in the queue {bus.Queue}"
                        + "_error."
                );
            }

            // A consumer that fails again at once waits for the row's lock, and then parks the message anew.
            await PutBackInQueue(row.Message);
            return await Delete(work, id);
        });

    public Task<ParkedMessageOutcome> Discard(Guid id) =>
        store.InTransaction(async work =>
        {
            if (await LockRow(work, id) is not { } row)
            {
                return new ParkedMessageOutcome(Found: false);
            }

            if (row.Kind != Stray)
            {
                return Refused("A service sent this message, and bills may depend on it. It can only be retried.");
            }

            return await Delete(work, id);
        });

    private static ParkedMessageOutcome Refused(string cause) => new(Found: true, cause);

    private static object OrNull(object? value) => value ?? DBNull.Value;

    private static string? ReadText(NpgsqlDataReader row, int column) => row.GetValue(column) as string;

    private static async Task<ParkedRow?> LockRow(UnitOfWork work, Guid id)
    {
        var rows = await work.Query(
            $"""
            select kind, message_id, message_type, trace_parent, body from {work.Schema}.parked
            where id = $1 for update
            """,
            ReadParkedRow,
            id
        );
        return rows.SingleOrDefault();
    }

    private static ParkedRow ReadParkedRow(NpgsqlDataReader row)
    {
        var kind = row.GetString(0);
        if (row.GetValue(4) is not byte[] body)
        {
            return new ParkedRow(kind, Message: null);
        }

        return new ParkedRow(
            kind,
            new RawMessage(row.GetFieldValue<Guid?>(1), ReadText(row, 2), ReadText(row, 3), body)
        );
    }

    private static async Task<ParkedMessageOutcome> Delete(UnitOfWork work, Guid id)
    {
        await work.Execute($"delete from {work.Schema}.parked where id = $1", id);
        return new ParkedMessageOutcome(Found: true);
    }

    private FailedMessage ReadFailedMessage(NpgsqlDataReader row)
    {
        var storedKind = row.GetString(1);
        var kind = RawMessage.KindOf(ReadText(row, 5))?.Name ?? storedKind;
        return new FailedMessage($"{row.GetGuid(0)}", bus.Service, kind, Cause: row.GetString(2))
        {
            Detail = ReadText(row, 3),
            FailedAt = row.GetFieldValue<DateTimeOffset?>(4) is { } at ? Instant.FromDateTimeOffset(at) : null,
            Stray = storedKind == Stray,
        };
    }

    /// <summary>
    /// A row may be there without its body: an earlier release wrote only the row, and left the message in the error
    /// queue. Such a row is filled in, but a body is never replaced by another.
    /// </summary>
    /// <returns>False if the message has been handled, or if the row holds another message.</returns>
    private async Task<bool> TryInsert(
        UnitOfWork work,
        Guid rowId,
        string kind,
        RawMessage message,
        MessageFailure failure
    )
    {
        var written = await work.Execute(
            $"""
            insert into {work.Schema}.parked as p
                (id, kind, cause, detail, failed_at, message_id, message_type, trace_parent, body)
            select $1, $2, $3, $4::text, $5, $6::uuid, $7::text, $8::text, $9
            where not exists (select from {work.Schema}.inbox where id = $6::uuid)
            on conflict (id) do update set (detail, failed_at, message_id, message_type, trace_parent, body)
                = (excluded.detail, excluded.failed_at, excluded.message_id, excluded.message_type,
                    excluded.trace_parent, excluded.body)
            where p.body is null or p.body = excluded.body
            """,
            rowId,
            kind,
            failure.Cause,
            OrNull(failure.Detail),
            clock.GetCurrentInstant().ToDateTimeOffset(),
            OrNull(message.Id),
            OrNull(message.Type),
            OrNull(message.TraceParent),
            message.Body
        );
        return written == 1;
    }

    private async Task PutBackInQueue(RawMessage message)
    {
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
        }
        catch (Exception e) when (e is OperationCanceledException or PublishException)
        {
            throw new IOException("The broker did not confirm the message.", e);
        }
    }

    /// <param name="Message">Null in a row that an earlier release wrote.</param>
    private sealed record ParkedRow(string Kind, RawMessage? Message);
}
