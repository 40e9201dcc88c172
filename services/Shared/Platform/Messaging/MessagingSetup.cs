using Billing.Platform.Hosting;
using Billing.Platform.Partners;
using Billing.Platform.Storage;

namespace Billing.Platform.Messaging;

/// <summary>Puts a service on the broker: its consumers, its outbox's relay, and its failed messages.</summary>
internal static class MessagingSetup
{
    /// <summary>The bus must know all of the service's handlers by now.</summary>
    public static void AddMessaging(this IServiceCollection services, ServiceBus bus)
    {
        bus.AddTo(services);
        services.AddWorker<OutboxRelay>();
        services.AddSingleton(bus);
        services.AddSingleton<ParkedMessages>();
        if (bus.HasQueue)
        {
            services.AddWorker<ErrorQueue>();
        }
    }

    /// <summary>What the gateway asks about the service's messages.</summary>
    public static void MapMessaging(this IEndpointRouteBuilder app)
    {
        app.MapGet("/internal/status", (Store store) => MessageTraffic.Load(store)).ExcludeFromDescription();
        ParkedRoutes.Map(app);
    }

    /// <summary>Waits for the broker, and declares the services' queues and then the partners'.</summary>
    public static async Task DeclareQueues(this WebApplication app)
    {
        var bus = app.Services.GetRequiredService<ServiceBus>();
        await ServerWait.WhenReachable(app.Logger, "RabbitMQ", bus.DeclareTopology);

        var partners = AmqpSettings.Read(app.Configuration);
        var broker = new Uri(app.Configuration.Required("Broker"));
        await ServerWait.WhenReachable(app.Logger, "RabbitMQ", () => PartnerTopology.Declare(partners, broker));
    }
}
