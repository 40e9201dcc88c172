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
        var routedHere = MessageKind.All.Where(kind => kind.To.Contains(service)).Select(kind => kind.Message);
        if (!_messages.ToHashSet().SetEquals(routedHere))
        {
            throw new InvalidOperationException(
                $"The handlers of {service} are not those of the messages routed to it."
            );
        }

        services.AddMassTransit(bus =>
        {
            bus.DisableUsageTelemetry();
            foreach (var message in _messages)
            {
                bus.AddConsumer(typeof(Inbox<>).MakeGenericType(message));
            }

            bus.UsingRabbitMq(ConfigureBroker);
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

    /// <summary>A message that no handler takes is parked like one that failed, so that somebody sees it.</summary>
    private static Task MoveToErrorQueue(ReceiveContext skipped)
    {
        var failure = new MessageNotConsumedException(
            skipped.InputAddress,
            "The service handles no message of this type"
        );
        return skipped.GetPayload<IErrorTransport>().Send(new RescueExceptionReceiveContext(skipped, failure));
    }

    /// <summary>Unmarked, a message that cannot be read would also count as skipped, and be moved twice.</summary>
    private static async Task MarkAsFaulted(ExceptionReceiveContext failed)
    {
        if (!failed.IsFaulted)
        {
            await failed.NotifyFaulted(failed.Exception);
        }
    }

    private void ConfigureBroker(IBusRegistrationContext context, IRabbitMqBusFactoryConfigurator rabbit)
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
            rabbit.ReceiveEndpoint(Queue, endpoint => ConfigureQueue(endpoint, context));
        }
    }

    private void ConfigureQueue(IRabbitMqReceiveEndpointConfigurator endpoint, IBusRegistrationContext context)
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
            errors.UseExecuteAsync(MarkAsFaulted);
            errors.UseFilter(new ErrorTransportFilter());
        });
        endpoint.ConfigureDeadLetter(skipped => skipped.UseExecuteAsync(MoveToErrorQueue));
        endpoint.ConfigureConsumers(context);
    }
}
