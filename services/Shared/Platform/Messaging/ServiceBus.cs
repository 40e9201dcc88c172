using Billing.Platform.Storage;
using MassTransit;
using MassTransit.Middleware;
using MassTransit.Middleware.Rescue;
using MassTransit.Transports;
using RabbitMQ.Client;

namespace Billing.Platform.Messaging;

/// <summary>A service's place on RabbitMQ: one quorum queue, fed by an exchange for each kind of message.</summary>
internal sealed class ServiceBus(Service service, Uri broker)
{
    // Counts deliveries to a consumer that then died. A message that kills its consumer ends in the error queue.
    public const int DeliveryLimit = 50;

    private readonly List<Type> _messages = [];

    public Service Service => service;

    public bool HasQueue => _messages.Count > 0;

    public string Queue => MessageKind.QueueOf(service);

    /// <summary>
    /// A connection beside MassTransit's, for messages that it cannot read. Whoever loses it makes another.
    /// </summary>
    public Task<IConnection> Connect(CancellationToken cancel) =>
        new ConnectionFactory { Uri = broker, AutomaticRecoveryEnabled = false }.CreateConnectionAsync(cancel);

    public void Consume<TMessage>() => _messages.Add(typeof(TMessage));

    public void AddTo(IServiceCollection services)
    {
        if (
            !_messages
                .ToHashSet()
                .SetEquals(MessageKind.All.Where(kind => kind.To.Contains(service)).Select(kind => kind.Message))
        )
        {
            throw new InvalidOperationException(
                $"The handlers of {service} are not those of the messages routed to it."
            );
        }

        services.AddMassTransit(bus =>
        {
            bus.DisableUsageTelemetry();
            _messages.ForEach(message => bus.AddConsumer(typeof(Inbox<>).MakeGenericType(message)));
            bus.UsingRabbitMq(
                (context, rabbit) =>
                {
                    rabbit.Host(broker);
                    rabbit.SendTopology.ConfigureErrorSettings = errors =>
                    {
                        errors.SetQueueArgument("x-delivery-limit", null);
                        errors.SetQueueArgument("x-dead-letter-exchange", null);
                    };
                    rabbit.ConfigureJsonSerializerOptions(json =>
                    {
                        json.Converters.Clear();
                        return BillingJson.Configure(json);
                    });
                    rabbit.UseRawJsonSerializer(RawSerializerOptions.AddTransportHeaders, isDefault: true);
                    if (HasQueue)
                    {
                        rabbit.ReceiveEndpoint(Queue, endpoint => Configure(endpoint, context));
                    }
                }
            );
        });
    }

    /// <summary>
    /// Declares every service's queue, not only this one's: the broker drops a message that has no queue bound,
    /// and the consumer may not have started yet.
    /// </summary>
    public async Task DeclareTopology()
    {
        await using var connection = await new ConnectionFactory { Uri = broker }.CreateConnectionAsync();
        await using var channel = await connection.CreateChannelAsync();
        foreach (var consumer in MessageKind.All.SelectMany(kind => kind.To).Distinct())
        {
            var queue = MessageKind.QueueOf(consumer);
            await Declare(channel, $"{queue}_error", new() { ["x-queue-type"] = "quorum" });
            await Declare(channel, queue, QueueArguments(queue));
            foreach (var kind in MessageKind.All.Where(kind => kind.To.Contains(consumer)))
            {
                await channel.ExchangeDeclareAsync(kind.Exchange, ExchangeType.Fanout, durable: true);
                await channel.QueueBindAsync(queue, kind.Exchange, "");
            }
        }
    }

    private static async Task Declare(IChannel channel, string queue, Dictionary<string, object?> arguments)
    {
        await channel.ExchangeDeclareAsync(queue, ExchangeType.Fanout, durable: true);
        await channel.QueueDeclareAsync(queue, durable: true, exclusive: false, autoDelete: false, arguments);
        await channel.QueueBindAsync(queue, queue, "");
    }

    private static Dictionary<string, object?> QueueArguments(string queue) =>
        new()
        {
            ["x-queue-type"] = "quorum",
            ["x-delivery-limit"] = DeliveryLimit,
            ["x-dead-letter-exchange"] = $"{queue}_error",
        };

    private static void WaitOutOutages(IRetryConfigurator retry) =>
        retry.Incremental(int.MaxValue, TimeSpan.FromSeconds(1), TimeSpan.Zero).Handle<Exception>(Outages.IsOutage);

    private void Configure(IRabbitMqReceiveEndpointConfigurator endpoint, IBusRegistrationContext context)
    {
        endpoint.ConfigureConsumeTopology = false;
        endpoint.PublishFaults = false;
        endpoint.PrefetchCount = 4;
        endpoint.ConcurrentMessageLimit = 2;
        foreach (var (name, value) in QueueArguments(Queue))
        {
            endpoint.SetQueueArgument(name, value);
        }

        // An outage is waited out, however long. Any other failure would only repeat: the message goes to the error
        // queue.
        endpoint.UseMessageRetry(WaitOutOutages);
        endpoint.ConfigureError(errors =>
        {
            errors.UseRetry(WaitOutOutages);

            // Unmarked, a message that cannot be read would also count as skipped, and be moved twice.
            errors.UseExecuteAsync(failed =>
                failed.IsFaulted ? Task.CompletedTask : failed.NotifyFaulted(failed.Exception)
            );
            errors.UseFilter(new ErrorTransportFilter());
        });
        endpoint.ConfigureDeadLetter(skipped =>
            skipped.UseExecuteAsync(message =>
                message
                    .GetPayload<IErrorTransport>()
                    .Send(
                        new RescueExceptionReceiveContext(
                            message,
                            new MessageNotConsumedException(
                                message.InputAddress,
                                "The service handles no message of this type"
                            )
                        )
                    )
            )
        );
        endpoint.ConfigureConsumers(context);
    }
}
