using Billing.Inputs;
using Billing.Platform.Api;
using Billing.Platform.DryRuns;
using Billing.Platform.Hosting;
using Billing.Platform.Messaging;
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
        Services.AddSingleton(Shipped.Calendar());
        Services.AddGaugeCollector(Configuration);
        ShowsGauges(ServiceGauges.Create);
        if (DrillDisorder.FromSettings(Configuration, service) is { } disorder)
        {
            Stores(DrillDeliveries.Register);
            Services.AddSingleton(disorder);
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
        return Stores(FileRecord.Register).Runs<UnfinishedImportWorker>().Runs<EarlierFileWorker>();
    }

    public ServiceHost Runs<TWorker>()
        where TWorker : Worker
    {
        Services.AddWorker<TWorker>();
        return this;
    }

    public ServiceHost ShowsGauges(Func<IServiceProvider, IEnumerable<Gauge>> gauges)
    {
        Services.AddGauges(gauges);
        return this;
    }

    /// <param name="prepare">Runs once the store is ready, and before the service answers or consumes anything.</param>
    public async Task Run(Action<IEndpointRouteBuilder> routes, Func<IServiceProvider, Task>? prepare = null)
    {
        Services.AddSingleton<Store>(CreateStore);
        Services.AddMessaging(_bus);
        Services.AddHealthChecks().AddCheck<DatabaseHealth>("database");

        await using var app = _builder.Build().UseDefaults();
        app.RequireKey(Configuration.Required("ServiceKey"), NeedsServiceKey);
        DryRunMiddleware.Use(app, _service);
        MapCommonRoutes(app);
        routes(app.MapGroup("/api").WithMetadata(DryRunRule.Allowed));

        await ServerWait.WhenReachable(app.Logger, "PostgreSQL", () => PrepareStore(app.Services, prepare));
        await app.DeclareQueues();
        await app.RunAsync();
    }

    private static bool NeedsServiceKey(HttpContext http) => http.Request.Path.Value is not ("/health" or "/metrics");

    private Store CreateStore(IServiceProvider services) =>
        new(_service, Configuration.Required("Database"), services.GetRequiredService<IClock>(), _schema);

    private void MapCommonRoutes(WebApplication app)
    {
        app.MapHealthChecks("/health");
        app.MapGet("/internal/failing-workers", () => FailingWorker.FindAll(app.Services)).ExcludeFromDescription();
        app.MapMetrics();
        app.MapOpenApi("/internal/openapi.json");
        app.MapMessaging();
        Verifier.Map(app, _service);
        if (_importsFiles)
        {
            FileRoutes.Map(app);
        }
    }

    private async Task PrepareStore(IServiceProvider services, Func<IServiceProvider, Task>? prepare)
    {
        await services.GetRequiredService<Store>().Migrate(_migrations);
        if (prepare is not null)
        {
            await prepare(services);
        }
    }
}
