namespace Billing.Platform.Hosting;

/// <summary>Gives a service its workers and its gauges.</summary>
internal static class HostingSetup
{
    /// <summary>The worker can also be injected, so that others can wake it.</summary>
    public static void AddWorker<TWorker>(this IServiceCollection services)
        where TWorker : Worker
    {
        services.AddSingleton<TWorker>();
        services.AddHostedService(provider => provider.GetRequiredService<TWorker>());
    }

    public static void AddGaugeCollector(this IServiceCollection services, IConfiguration configuration)
    {
        services.AddSingleton(configuration.Read<GaugeSettings>("Gauges"));
        services.AddSingleton<GaugeCollector>();
    }

    public static void AddGauges(this IServiceCollection services, Func<IServiceProvider, IEnumerable<Gauge>> create) =>
        services.AddSingleton(provider => new GaugeSet([.. create(provider)]));

    /// <summary>Serves <c>/metrics</c>, and reads the gauges that are due before each scrape.</summary>
    public static void MapMetrics(this WebApplication app)
    {
        app.MapPrometheusScrapingEndpoint();
        app.Use(app.Services.GetRequiredService<GaugeCollector>().BeforeScrape);
    }
}
