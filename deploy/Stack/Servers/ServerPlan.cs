using Billing.Stack.Data;
using Billing.Stack.Processes;

namespace Billing.Stack.Servers;

/// <summary>The database and the broker that a stack uses. It runs its own wherever no existing one is named.</summary>
/// <param name="PostgreSql">Null for an existing database.</param>
/// <param name="RabbitMq">Null for an existing broker.</param>
internal sealed record ServerPlan(
    ExistingServers Existing,
    PostgreSql? PostgreSql,
    RabbitMq? RabbitMq,
    PartnerListener? Listener
)
{
    /// <summary>A connection string, with its password.</summary>
    public string Database =>
        Existing.Database
        ?? PostgreSql?.ConnectionString
        ?? throw new InvalidOperationException("No database is planned.");

    /// <summary>An AMQP URI, with its password.</summary>
    public string Broker =>
        Existing.Broker ?? RabbitMq?.Uri ?? throw new InvalidOperationException("No broker is planned.");

    public IReadOnlyList<ISupervised> PrivateServers =>
        [.. new ISupervised?[] { PostgreSql, RabbitMq }.OfType<ISupervised>()];

    public static async Task<ServerPlan> Make(
        ExistingServers existing,
        StackOptions options,
        DataFolder folder,
        Ports ports,
        CancellationToken cancel
    )
    {
        // The partners' port is fixed, so it is claimed before the servers take any free ones.
        BrokerAccounts? accounts = null;
        PartnerListener? listener = null;
        if (existing.Broker is null)
        {
            accounts = BrokerAccounts.LoadForStack(options, folder);
            listener = PartnerListener.FromSettings(accounts.Settings, folder, ports);
        }

        PostgreSql? postgreSql = null;
        if (existing.Database is null)
        {
            postgreSql = await PlanPostgreSql(options, folder, ports, cancel);
        }

        RabbitMq? rabbitMq = null;
        if (accounts is not null)
        {
            var home = new ServerFolder(folder.Subfolder("rabbitmq"), "rabbitmq");
            var program = await ServerPrograms.FindRabbitMq(options.Report, cancel);
            var password = folder.Secret("broker-password");
            var cookie = folder.Secret("erlang-cookie");
            rabbitMq = new RabbitMq(home, program, ports, password, cookie, accounts, listener);
        }

        return new ServerPlan(existing, postgreSql, rabbitMq, listener);
    }

    private static async Task<PostgreSql> PlanPostgreSql(
        StackOptions options,
        DataFolder folder,
        Ports ports,
        CancellationToken cancel
    )
    {
        var home = new ServerFolder(folder.Subfolder("postgresql"), "postgres");
        var cluster = home.PathOf(PostgreSql.Cluster);
        var programs = await ServerPrograms.FindPostgreSql(cluster, options.Report, cancel);

        // The database learns its password only when it is created.
        const string Password = "database-password";
        var password = Directory.Exists(cluster) ? folder.ExistingSecret(Password) : folder.Secret(Password);
        return new PostgreSql(home, programs, ports.ClaimAny(), password) { Copies = options.Copies };
    }
}
