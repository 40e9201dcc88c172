using Billing.Inputs;
using Billing.Platform.Api;
using Billing.Platform.Hosting;
using Billing.Platform.Messaging;
using Billing.Platform.Partners;
using Billing.Platform.Storage;
using Billing.Platform.Verifying;
using Billing.ServiceDefaults.Files;
using Marten;

namespace Billing.ServiceDefaults.Hosting;

/// <summary>
/// One of the five services: its own store, its own queue, and routes that only the gateway may call.
/// </summary>
public sealed class ServiceHost
{
    private readonly Service _service;
    private readonly WebApplicationBuilder _builder;
    private readonly ServiceBus _bus;
    private readonly List<Action<StoreOptions>> _schema = [];
    private readonly List<Migration> _migrations = [];
    private bool _importsFiles;

    public ServiceHost(Service service, string[] args)
    {
        _service = service;
        _builder = WebDefaults.CreateBuilder(service.Word(), args);
        _bus = new ServiceBus(service, new Uri(Configuration.Required("Broker")));
        Services.AddSingleton(Shipped.Calendar()).AddSingleton(Configuration.Read<SupplierSettings>("Supplier"));
        Services.AddSingleton(Configuration.Read<GaugeSettings>("Gauges")).AddSingleton<GaugeCollector>();
        ShowsGauges(ServiceGauges.Create);
        if (DrillDisorder.FromSettings(Configuration, service) is { } disorder)
        {
            Stores(DrillDeliveries.Register).Services.AddSingleton(disorder);
        }
    }

    public IServiceCollection Services => _builder.Services;

    public IConfiguration Configuration => _builder.Configuration;

    /// <summary>Registers the service's events and documents.</summary>
    public ServiceHost Stores(Action<StoreOptions> schema)
    {
        _schema.Add(schema);
        return this;
    }

    /// <summary>In the order in which they were released.</summary>
    public ServiceHost Migrates(params IEnumerable<Migration> migrations)
    {
        _migrations.AddRange(migrations);
        return this;
    }

    public ServiceHost Handles<TMessage, THandler>()
        where TMessage : class
        where THandler : class, IHandler<TMessage>
    {
        Services.AddSingleton<IHandler<TMessage>, THandler>();
        _bus.Consume<TMessage>();
        return this;
    }

    public ServiceHost Imports<TImporter>()
        where TImporter : class, IFileImporter
    {
        _importsFiles = true;
        Services.AddSingleton(Configuration.Read<SiiCodes>("Sii"));
        Services.AddSingleton<IFileImporter, TImporter>().AddSingleton<FileReceiver>();
        return Stores(FileRecord.Register).Runs<UnfinishedImportWorker>();
    }

    public ServiceHost Runs<TWorker>()
        where TWorker : Worker
    {
        Services.AddSingleton<TWorker>().AddHostedService(services => services.GetRequiredService<TWorker>());
        return this;
    }

    public ServiceHost ShowsGauges(Func<IServiceProvider, IEnumerable<Gauge>> gauges)
    {
        Services.AddSingleton(services => new GaugeSet([.. gauges(services)]));
        return this;
    }

    /// <param name="prepare">Runs once the store is ready, and before the service answers or consumes anything.</param>
    public async Task Run(Action<IEndpointRouteBuilder> routes, Func<IServiceProvider, Task>? prepare = null)
    {
        Services.AddSingleton(services => new Store(
            _service,
            Configuration.Required("Database"),
            services.GetRequiredService<IClock>(),
            _schema
        ));
        _bus.AddTo(Services);
        Runs<OutboxRelay>();
        Services.AddSingleton(_bus).AddSingleton<ParkedMessages>();
        if (_bus.HasQueue)
        {
            Runs<ErrorQueue>();
        }

        Services.AddHealthChecks().AddCheck<DatabaseHealth>("database");

        await using var app = _builder.Build().UseDefaults();
        app.RequireKey(Configuration.Required("ServiceKey"), http =>
            http.Request.Path.Value is not ("/health" or "/metrics")
        );
        app.MapHealthChecks("/health");
        app.MapPrometheusScrapingEndpoint();
        app.Use(app.Services.GetRequiredService<GaugeCollector>().BeforeScrape);
        app.MapOpenApi("/internal/openapi.json");
        app.MapGet("/internal/status", (Store store) => MessageTraffic.Load(store)).ExcludeFromDescription();
        ParkedRoutes.Map(app);
        Verifier.Map(app, _service);
        if (_importsFiles)
        {
            FileRoutes.Map(app);
        }

        routes(app.MapGroup("/api"));

        await ServerWait.WhenReachable(app.Logger, "PostgreSQL", async () =>
        {
            await app.Services.GetRequiredService<Store>().Migrate(_migrations);
            await (prepare?.Invoke(app.Services) ?? Task.CompletedTask);
        });
        await ServerWait.WhenReachable(app.Logger, "RabbitMQ", _bus.DeclareTopology);
        await ServerWait.WhenReachable(app.Logger, "RabbitMQ", () =>
            PartnerTopology.Declare(AmqpSettings.Read(Configuration), new Uri(Configuration.Required("Broker")))
        );
        await app.RunAsync();
    }
}
