using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Net.Mime;
using System.Text;
using System.Text.Json;
using Billing.Gateway.Routing;
using Billing.Inputs;
using Billing.Platform.Hosting;
using Billing.Platform.Messaging;
using Billing.Platform.Partners;
using RabbitMQ.Client;

namespace Billing.Gateway.Distributors;

/// <summary>
/// Takes one distributor's messages, one at a time and on a connection of its own, so that its flood or its poison
/// holds up nobody else. A message leaves its queue only once it is stored and the broker has confirmed its answer. A
/// failure of the broker drops the connection, which puts it back.
/// </summary>
internal sealed class DistributorQueueWorker(
    Distributor distributor,
    Uri broker,
    MessageIntake intake,
    ServiceClient services,
    ILogger<DistributorQueueWorker> log
) : Worker(TimeSpan.FromSeconds(1), log)
{
    // A message that is larger than the client allows would break the connection, unanswered. No broker allows more
    // than this.
    private const uint LargestBody = 512 * 1024 * 1024;

    private static readonly Counter<long> Answered = Telemetry.Meter.CreateCounter<long>(
        "billing.distributor.messages",
        description: "Distributors' messages, by answer"
    );

    private readonly ILogger _log = log;

    protected override async Task<bool> Step(CancellationToken stop)
    {
        // Meter-reading starts only once the broker is there, and until it does nothing could be stored.
        if (!await services.IsHealthy(Service.MeterReading))
        {
            return false;
        }

        var factory = new ConnectionFactory
        {
            Uri = broker,
            AutomaticRecoveryEnabled = false,
            MaxInboundMessageBodySize = LargestBody,
            ClientProvidedName = distributor.Queue,
        };
        await using var connection = await factory.CreateConnectionAsync(stop);
        await using var channel = await connection.CreateChannelAsync(
            new CreateChannelOptions(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true),
            stop
        );
        await distributor.Declare(channel);
        await foreach (var delivery in QueueReader.ReadAll(channel, distributor.Queue, stop))
        {
            await ImportAndAnswer(channel, delivery, stop);
        }

        _log.LogWarning(
            "The line of {Distributor} was closed, with the AMQP code {Code}, and starts again",
            distributor.Name,
            channel.CloseReason?.ReplyCode
        );
        return false;
    }

    /// <summary>The sender's own, if it fits in AMQP's short string.</summary>
    private static string? ChooseCorrelationId(QueueDelivery delivery, MessageAnswer answer) =>
        delivery.Correlation is { } given && Encoding.UTF8.GetByteCount(given) <= byte.MaxValue ? given : answer.Id;

    private async Task ImportAndAnswer(IChannel channel, QueueDelivery delivery, CancellationToken stop)
    {
        using var span = Telemetry.Traces.StartActivity("receive distributor message", ActivityKind.Consumer);
        var answer = await intake.Import(distributor, delivery, stop);
        var properties = new BasicProperties
        {
            Persistent = true,
            ContentType = MediaTypeNames.Application.Json,
            CorrelationId = ChooseCorrelationId(delivery, answer),
        };

        // The copy has none of the sender's headers. One past the limit is not worth the broker's room.
        if (answer.Status == AnswerStatus.Refused && delivery.Body.Length <= Limits.FileBytes)
        {
            await channel.BasicPublishAsync("", distributor.Parked, mandatory: true, properties, delivery.Body, stop);
        }

        await channel.BasicPublishAsync(
            "",
            distributor.Reads,
            mandatory: true,
            properties,
            JsonSerializer.SerializeToUtf8Bytes(answer, BillingJson.Options),
            stop
        );
        await channel.BasicAckAsync(delivery.Tag, multiple: false, stop);
        Answered.Add(1, "status", answer.Status.Word());
    }
}
