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

        var given = options.Settings.Aggregate(AppEnvironment.Inherited(), (all, setting) =>
            all.With(setting.Key, setting.Value)
        );
        var existing = ExistingServers.Find(options, folder, given);
        var accounts = existing.Broker is null ? BrokerAccounts.LoadForStack(options, folder) : null;
        var listener = accounts is null ? null : PartnerListener.FromSettings(accounts.Settings, folder, ports);
        var postgres = existing.Database is null
            ? await PrivatePostgreSql(folder, ports, options.Copies, options.Report, cancel)
            : null;
        var rabbit = existing.Broker is null
            ? await PrivateRabbitMq(folder, ports, accounts!, listener, options.Report, cancel)
            : null;
        var (database, broker) = (existing.Database ?? postgres!.ConnectionString, existing.Broker ?? rabbit!.Uri);

        // These come last, so that no setting can override them.
        var shared = given
            .With("Database", database)
            .With("Broker", broker)
            .With("ServiceKey", folder.Secret("service-key"))
            .With("DataFolder", folder.Root)
            .With("Disorder", $"{options.Disorder}")
            .With("Clock:File", options.ClockFile is { } clock ? Path.GetFullPath(clock) : "");
        var services = App
            .Services.SelectMany(
                _ => Enumerable.Range(1, options.Copies),
                (name, copy) => new App(name, ports.ClaimAny(), shared, copy)
            )
            .ToList();

        var apiKey = folder.ApiKey();
        var routed = services
            .GroupBy(service => service.Program, service => service.Address.OriginalString)
            .Aggregate(shared, (all, copies) => all.With($"Services:{copies.Key}", string.Join(',', copies)));
        var gateway = new App(App.Gateway, gatewayPort, routed.With("ApiKey", apiKey));

        // An existing server is left out: its address holds a password.
        folder.WriteJson(
            "addresses.json",
            new
            {
                Gateway = gateway.Address,
                Services = services.ToDictionary(service => service.Name, service => service.Address),
                Database = postgres?.Address,
                Broker = rabbit?.Address,
                BrokerDistributionPort = rabbit?.DistributionPort,
                BrokerForPartners = listener?.Address.ToString(),
            }
        );

        // Prometheus's file_sd format. The instance is named, so that a new port does not begin new series.
        folder.WriteJson(
            "prometheus-targets.json",
            services
                .Append(gateway)
                .Select(app => new
                {
                    Targets = new[] { $"{app.Address.Host}:{app.Address.Port}" },
                    Labels = new { Service = app.Label, app.Instance },
                })
        );
        return new(
            [.. new ISupervised?[] { postgres, rabbit }.OfType<ISupervised>()],
            services,
            gateway,
            database,
            broker,
            apiKey
        );
    }

    private static async Task<PostgreSql> PrivatePostgreSql(
        DataFolder folder,
        Ports ports,
        int copies,
        Action<string> report,
        CancellationToken cancel
    )
    {
        var home = new ServerFolder(folder.Subfolder("postgresql"), "postgres");
        var programs = await ServerPrograms.PostgreSql(home.PathOf(PostgreSql.Cluster), report, cancel);

        // The database learns its password only when it is created.
        var password = folder.Secret("database-password", mustExist: Directory.Exists(home.PathOf(PostgreSql.Cluster)));
        return new PostgreSql(home, programs, ports.ClaimAny(), password) { Copies = copies };
    }

    private static async Task<RabbitMq> PrivateRabbitMq(
        DataFolder folder,
        Ports ports,
        BrokerAccounts accounts,
        PartnerListener? listener,
        Action<string> report,
        CancellationToken cancel
    )
    {
        var home = new ServerFolder(folder.Subfolder("rabbitmq"), "rabbitmq");
        var program = await ServerPrograms.RabbitMq(report, cancel);
        return new RabbitMq(
            home,
            program,
            ports,
            folder.Secret("broker-password"),
            folder.Secret("erlang-cookie"),
            accounts,
            listener
        );
    }
}
