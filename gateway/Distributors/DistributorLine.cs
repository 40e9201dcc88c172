using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Net.Mime;
using System.Text;
using System.Text.Json;
using Billing.Platform.Hosting;
using Billing.Platform.Messaging;
using Billing.Platform.Partners;
using RabbitMQ.Client;

namespace Billing.Gateway.Distributors;

/// <summary>
/// Takes one distributor's messages, one at a time and on a connection of its own, so that its flood or its poison holds up nobody else.
/// A message leaves its queue only once it is stored and the broker has confirmed its answer. Any failure drops the connection, which puts it back.
/// </summary>
internal sealed class DistributorLine(Distributor distributor, Uri broker, MessageIntake intake, Backends backends, ILogger<DistributorLine> log)
    : Worker(TimeSpan.FromSeconds(1), log)
{
    // A message that is larger than the client allows would break the connection, unanswered. No broker allows more than this.
    private const uint LargestBody = 512 * 1024 * 1024;

    // Before the broker would park it without an answer.
    private const int MostFailures = Distributor.DeliveryLimit / 2;

    private static readonly Counter<long> Answered = Telemetry.Meter.CreateCounter<long>("billing.distributor.messages", description: "Distributors' messages, by answer");

    protected override async Task<bool> Step(CancellationToken stop)
    {
        // Nothing is fetched during an outage, so one costs a message a single delivery, however long it lasts.
        if (!await backends.IsHealthy(Service.MeterReading))
        {
            return false;
        }

        var factory = new ConnectionFactory { Uri = broker, AutomaticRecoveryEnabled = false, MaxInboundMessageBodySize = LargestBody, ClientProvidedName = distributor.Queue };
        await using var connection = await factory.CreateConnectionAsync(stop);
        await using var channel = await connection.CreateChannelAsync(new CreateChannelOptions(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true), stop);
        await distributor.Declare(channel);
        await foreach (var delivery in Deliveries.From(channel, distributor.Queue, stop))
        {
            await Take(channel, delivery, stop);
        }

        return false;
    }

    private async Task Take(IChannel channel, Delivery delivery, CancellationToken stop)
    {
        using var span = Telemetry.Traces.StartActivity("receive distributor message", ActivityKind.Consumer);
        var answer = await intake.Take(distributor, delivery.Body, giveUp: delivery.Failures >= MostFailures, stop);
        var properties = new BasicProperties
        {
            Persistent = true,
            ContentType = MediaTypeNames.Application.Json,
            CorrelationId = delivery.Correlation is { } given && Encoding.UTF8.GetByteCount(given) <= byte.MaxValue ? given : answer.Id,
        };
        await channel.BasicPublishAsync("", distributor.Reads, mandatory: true, properties, JsonSerializer.SerializeToUtf8Bytes(answer, BillingJson.Options), stop);

        // The broker moves a rejected message to the parked queue.
        await (answer.Status == AnswerStatus.Refused ? channel.BasicRejectAsync(delivery.Tag, requeue: false, stop) : channel.BasicAckAsync(delivery.Tag, multiple: false, stop));
        Answered.Add(1, "status", answer.Status.Word());
    }
}
