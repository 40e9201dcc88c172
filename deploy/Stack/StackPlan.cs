using Billing.Stack.Data;
using Billing.Stack.Processes;
using Billing.Stack.Servers;

namespace Billing.Stack;

/// <summary>What a stack runs and how its parts find each other, settled before any of them starts.</summary>
internal sealed record StackPlan(
    IReadOnlyList<ISupervised> Servers,
    IReadOnlyList<App> Services,
    App Gateway,
    string Database,
    string Broker,
    string ApiKey
)
{
    public static async Task<StackPlan> Make(
        StackOptions options,
        DataFolder folder,
        Ports ports,
        CancellationToken cancel
    )
    {
        var gatewayPort = options.Port is { } port ? ports.Claim(port) : ports.ClaimAny();
        App.RequireAll();

        var given = AppEnvironment.Inherited().With(options.Settings);
        var existing = ExistingServers.Find(options, folder, given);
        var servers = await ServerPlan.Make(existing, options, folder, ports, cancel);

        // These come last, so that no setting can override them.
        var shared = given
            .With("Database", servers.Database)
            .With("Broker", servers.Broker)
            .With("ServiceKey", folder.Secret("service-key"))
            .With("DataFolder", folder.Root)
            .With("Disorder", $"{options.Disorder}")
            .With("Clock:File", options.ClockFile is { } clock ? Path.GetFullPath(clock) : "");
        var services = PlanServices(options.Copies, shared, ports);

        var apiKey = folder.ApiKey();
        var gateway = new App(App.Gateway, gatewayPort, WithRoutes(shared, services).With("ApiKey", apiKey));

        WriteAddresses(folder, gateway, services, servers);
        WritePrometheusTargets(folder, services.Append(gateway));
        return new StackPlan(servers.PrivateServers, services, gateway, servers.Database, servers.Broker, apiKey);
    }

    private static List<App> PlanServices(int copies, AppEnvironment environment, Ports ports)
    {
        List<App> services = [];
        foreach (var name in App.Services)
        {
            for (var copy = 1; copy <= copies; copy++)
            {
                services.Add(new App(name, ports.ClaimAny(), environment, copy));
            }
        }

        return services;
    }

    /// <summary>Tells the gateway where each service's copies listen.</summary>
    private static AppEnvironment WithRoutes(AppEnvironment environment, List<App> services)
    {
        foreach (var copies in services.GroupBy(service => service.Program))
        {
            var addresses = copies.Select(copy => copy.Address.OriginalString);
            environment = environment.With($"Services:{copies.Key}", string.Join(',', addresses));
        }

        return environment;
    }

    /// <summary>An existing server is left out: its address holds a password.</summary>
    private static void WriteAddresses(DataFolder folder, App gateway, List<App> services, ServerPlan servers)
    {
        var addresses = new
        {
            Gateway = gateway.Address,
            Services = services.ToDictionary(service => service.Name, service => service.Address),
            Database = servers.PostgreSql?.Address,
            Broker = servers.RabbitMq?.Address,
            BrokerDistributionPort = servers.RabbitMq?.DistributionPort,
            BrokerForPartners = servers.Listener?.Address.ToString(),
        };
        folder.WriteJson("addresses.json", addresses);
    }

    /// <summary>
    /// Prometheus's file_sd format. The instance is named, so that a new port does not begin new series.
    /// </summary>
    private static void WritePrometheusTargets(DataFolder folder, IEnumerable<App> apps)
    {
        var targets = apps.Select(app => new
        {
            Targets = new[] { $"{app.Address.Host}:{app.Address.Port}" },
            Labels = new { Service = app.Label, app.Instance },
        });
        folder.WriteJson("prometheus-targets.json", targets);
    }
}
