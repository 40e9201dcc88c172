using System.Diagnostics;
using System.Net.Mime;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using MassTransit;
using Polly;

namespace Billing.Platform.Messaging;

/// <summary>
/// Sends the outbox to the broker, at least once: a row is deleted only after the broker confirms it.
/// A row that fails is put off for a while, so that it never blocks the others.
/// </summary>
internal sealed class OutboxRelay : Worker
{
    private const int PageSize = 16;

    private static readonly ResiliencePipeline ConfirmationTimeout = new ResiliencePipelineBuilder()
        .AddTimeout(TimeSpan.FromSeconds(15))
        .Build();

    private readonly Store _store;
    private readonly IBus _bus;
    private readonly ILogger _log;
    private readonly DrillDisorder? _disorder;

    public OutboxRelay(Store store, IBus bus, ILogger<OutboxRelay> log, DrillDisorder? disorder = null)
        : base(TimeSpan.FromSeconds(1), log)
    {
        _store = store;
        _bus = bus;
        _log = log;
        _disorder = disorder;
        store.Published += Wake;
    }

    protected override Task<bool> Step(CancellationToken stop) => _store.InTransaction(work => RelayPage(work, stop));

    /// <returns>Whether the page was full, so that more may be waiting.</returns>
    private async Task<bool> RelayPage(UnitOfWork work, CancellationToken stop)
    {
        await RelayPause.Respect(work);
        if (_disorder is not null)
        {
            await _disorder.HoldBack(work, Wake);
        }

        var rows = await ClaimDueRows(work);
        if (rows.Count == 0)
        {
            return false;
        }

        var wasSent = await Task.WhenAll(rows.Select(row => TrySend(row, stop)));
        var sent = rows.Where((_, n) => wasSent[n]).Select(row => row.Id).ToArray();
        var failed = rows.Where((_, n) => !wasSent[n]).Select(row => row.Id).ToArray();
        await work.Execute(
            $"""
            with sent as (delete from {work.Schema}.outbox where id = any($1))
            update {work.Schema}.outbox set retry_at = now() + interval '2 seconds' where id = any($2)
            """,
            sent,
            failed
        );
        return rows.Count == PageSize;
    }

    /// <summary>Locks a page of rows. Another copy of the service skips them, and takes the next.</summary>
    private static Task<List<Outgoing>> ClaimDueRows(UnitOfWork work) =>
        work.Query(
            $"""
            select id, kind, body, trace_parent from {work.Schema}.outbox
            where retry_at is null or retry_at < now()
            order by retry_at nulls first, id
            limit {PageSize} for update skip locked
            """,
            row => new Outgoing(row.GetGuid(0), row.GetString(1), row.GetFieldValue<byte[]>(2), row.GetString(3))
        );

    private async Task<bool> TrySend(Outgoing row, CancellationToken stop)
    {
        using var span = Telemetry.Traces.StartActivity(
            $"relay {row.Kind}",
            ActivityKind.Internal,
            row.TraceParent.Length > 0 ? row.TraceParent : null
        );
        try
        {
            var kind = MessageKind.All.Single(kind => kind.Name == row.Kind);
            var exchange = await _bus.GetSendEndpoint(new Uri($"exchange:{kind.Exchange}"));
            var isForOutsiders = kind.To.Length == 0;
            if (_disorder is null || isForOutsiders)
            {
                await Send();
            }
            else
            {
                await _disorder.Twice(Send, stop);
            }

            return true;

            async Task Send() =>
                await ConfirmationTimeout.ExecuteAsync(
                    async limit => await exchange.Send(row, send => Address(send, kind), limit),
                    stop
                );
        }
        catch (Exception e) when (!stop.IsCancellationRequested)
        {
            _log.LogWarning(
                "Message {Id} ({Kind}) stays in the outbox: {Cause}",
                row.Id,
                row.Kind,
                e.GetBaseException().Message
            );
            return false;
        }
    }

    private static void Address(SendContext<Outgoing> send, MessageKind kind)
    {
        send.MessageId = send.Message.Id;
        send.Serializer = send.Message;
        send.SupportedMessageTypes = [MessageUrn.ForTypeString(kind.Message)];
        send.Headers.Set(MessageHeaders.MessageType, MessageUrn.ForTypeString(kind.Message));

        // The last outsider may have left since the row was written, and the row must not wait for one.
        send.GetPayload<RabbitMqSendContext>().Mandatory = kind.To.Length > 0;
    }

    /// <summary>
    /// A stored message. It is its own serializer, so that the JSON that was committed goes out untouched.
    /// </summary>
    internal sealed record Outgoing(Guid Id, string Kind, byte[] Body, string TraceParent) : IMessageSerializer
    {
        public ContentType ContentType => new(MediaTypeNames.Application.Json);

        public MessageBody GetMessageBody<T>(SendContext<T> context)
            where T : class => new BytesMessageBody(Body);
    }
}
