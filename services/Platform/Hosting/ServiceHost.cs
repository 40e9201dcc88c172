using Billing.Inputs;
using Billing.Platform.Api;
using Billing.Platform.Files;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Marten;
using Polly;
using Polly.Retry;

namespace Billing.Platform.Hosting;

/// <summary>One of the five services: its own store, its own queue, and routes that only the gateway may call.</summary>
public sealed class ServiceHost
{
    private readonly Service _service;
    private readonly WebApplicationBuilder _builder;
    private readonly Bus _bus;
    private readonly List<Action<StoreOptions>> _schema = [];
    private bool _importsFiles;

    public ServiceHost(Service service, string[] args)
    {
        _service = service;
        _builder = WebDefaults.CreateBuilder(service.Word(), args);
        _bus = new Bus(service, new Uri(Configuration.Required("Broker")));
        Services.AddSingleton(Shipped.Calendar()).AddSingleton(Configuration.Read<SupplierSettings>("Supplier"));
        Services.AddSingleton(Configuration.Read<GaugeSettings>("Gauges")).AddSingleton<Census>();
        Shows(ServiceGauges.Of);
    }

    public IServiceCollection Services => _builder.Services;

    public IConfiguration Configuration => _builder.Configuration;

    /// <summary>Registers the service's events and documents.</summary>
    public ServiceHost Stores(Action<StoreOptions> schema)
    {
        _schema.Add(schema);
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
        Services.AddSingleton<IFileImporter, TImporter>().AddSingleton<FileDesk>();
        return Stores(FileRecord.Register).Runs<UnfinishedFiles>();
    }

    public ServiceHost Runs<TWorker>()
        where TWorker : Worker
    {
        Services.AddSingleton<TWorker>().AddHostedService(services => services.GetRequiredService<TWorker>());
        return this;
    }

    public ServiceHost Shows(Func<IServiceProvider, IEnumerable<Gauge>> gauges)
    {
        Services.AddSingleton(services => new GaugeSet([.. gauges(services)]));
        return this;
    }

    /// <param name="prepare">Runs once the store is ready, and before the service answers or consumes anything.</param>
    public async Task Run(Action<IEndpointRouteBuilder> routes, Func<IServiceProvider, Task>? prepare = null)
    {
        Services.AddSingleton(services => new Store(_service, Configuration.Required("Database"), services.GetRequiredService<IClock>(), _schema));
        _bus.AddTo(Services);
        Runs<OutboxRelay>();
        Services.AddSingleton(_bus).AddSingleton<ParkedMessages>();
        if (_bus.HasQueue)
        {
            Runs<ErrorQueue>();
        }

        Services.AddHealthChecks().AddCheck<DatabaseHealth>("database");

        await using var app = _builder.Build().UseDefaults();
        app.RequireKey(Configuration.Required("ServiceKey"), http => http.Request.Path.Value is not ("/health" or "/metrics"));
        app.MapHealthChecks("/health");
        app.MapPrometheusScrapingEndpoint();
        app.Use(app.Services.GetRequiredService<Census>().BeforeScrape);
        app.MapOpenApi("/internal/openapi.json");
        app.MapGet("/internal/status", Traffic.Of).ExcludeFromDescription();
        ParkedRoutes.Map(app);
        if (_importsFiles)
        {
            FileRoutes.Map(app);
        }

        routes(app.MapGroup("/api"));

        await WhenReachable(app.Logger, "PostgreSQL", async () =>
        {
            await app.Services.GetRequiredService<Store>().Migrate();
            await (prepare?.Invoke(app.Services) ?? Task.CompletedTask);
        });
        await WhenReachable(app.Logger, "RabbitMQ", _bus.DeclareTopology);
        await app.RunAsync();
    }

    /// <summary>The servers may start after the service. After two minutes it gives up, and its supervisor decides.</summary>
    private static async Task WhenReachable(ILogger log, string server, Func<Task> step) => await new ResiliencePipelineBuilder()
        .AddRetry(new RetryStrategyOptions
        {
            ShouldHandle = new PredicateBuilder().Handle<Exception>(Outages.Includes),
            MaxRetryAttempts = 480,
            Delay = TimeSpan.FromMilliseconds(250),
            OnRetry = retry =>
            {
                if (retry.AttemptNumber % 60 == 59)
                {
                    log.LogWarning("Still waiting for {Server}: {Cause}", server, retry.Outcome.Exception?.GetBaseException().Message);
                }

                return default;
            },
        })
        .Build()
        .ExecuteAsync(async _ => await step());
}
