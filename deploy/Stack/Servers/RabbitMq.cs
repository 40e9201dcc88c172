using System.Text.Json.Nodes;
using Billing.Stack.Data;
using Billing.Stack.Processes;

namespace Billing.Stack.Servers;

/// <summary>A private RabbitMQ with no plugins. The services share one user, which works only on loopback.</summary>
internal sealed class RabbitMq(
    ServerFolder folder,
    string program,
    Ports ports,
    string password,
    string cookie,
    BrokerAccounts accounts,
    PartnerListener? listener
) : ISupervised
{
    public const string User = "billing";

    /// <summary>
    /// The data belongs to this name, so it never changes. Without a port mapper, many stacks can share it.
    /// </summary>
    private const string Node = "billing@localhost";
    private const string Home = "/proc/self/cwd";

    private readonly int _port = ports.ClaimAny();
    private readonly int _distributionPort = ports.ClaimAny();

    /// <summary>
    /// Nothing listens here, which keeps the node from registering with a port mapper that the machine may run.
    /// </summary>
    private readonly int _portMapperPort = ports.ClaimAny();

    public string Name => "RabbitMQ";

    public string Address => $"127.0.0.1:{_port}";

    public int DistributionPort => _distributionPort;

    public string Uri => $"amqp://{User}:{System.Uri.EscapeDataString(password)}@{Address}/";

    /// <summary>Exists from just before the node is created until it first takes a connection.</summary>
    private string FirstBootMarker => folder.PathOf("first-boot");

    public ProcessCommand Prepare(LogFile log, CancellationToken stop)
    {
        DiscardUnfinishedNode();
        PrivateFiles.Write(folder.PathOf(".erlang.cookie"), cookie);
        PrivateFiles.Write(folder.PathOf("definitions.json"), BuildDefinitions());
        PrivateFiles.Write(folder.PathOf("advanced.config"), BuildConfiguration());
        PrivateFiles.Write(folder.PathOf("enabled_plugins"), "[].\n");
        PrivateFiles.Write(folder.PathOf("before-boot.erl"), QuorumRepair.BeforeBoot);
        PrivateFiles.Write(folder.PathOf("after-boot.erl"), QuorumRepair.AfterBoot + accounts.BuildRemovalScript());
        PartnerListener.InstallKeyPair(listener, folder);
        folder.HandOver(log, stop);
        return folder.Inside(
            new ProcessCommand(program) { Environment = BuildEnvironment(), Grace = TimeSpan.FromSeconds(30) }
        );
    }

    public async Task<bool> IsReady(CancellationToken cancel)
    {
        if (!await Ports.IsListening(_port, cancel))
        {
            return false;
        }

        File.Delete(FirstBootMarker);
        return true;
    }

    /// <summary>
    /// A node that was killed while creating its schema may never boot. One that has a queue is never discarded.
    /// </summary>
    private void DiscardUnfinishedNode()
    {
        var node = folder.PathOf("node");
        var queues = Path.Combine(node, Node, "quorum", Node);
        var hasQueues = Directory.Exists(queues) && Directory.EnumerateDirectories(queues).Any();
        var isUnfinished = File.Exists(FirstBootMarker) && !hasQueues;
        if (!Directory.Exists(node) || isUnfinished)
        {
            PrivateFiles.Write(FirstBootMarker, "");
            PrivateFiles.DeleteFolder(node);
        }
    }

    /// <summary>Imported at every boot. A node that imports definitions creates no guest user.</summary>
    private string BuildDefinitions()
    {
        var user = new JsonObject
        {
            ["name"] = User,
            ["password"] = password,
            ["tags"] = "",
        };
        var permissions = new JsonObject
        {
            ["user"] = User,
            ["vhost"] = "/",
            ["configure"] = ".*",
            ["write"] = ".*",
            ["read"] = ".*",
        };

        var definitions = accounts.BuildDefinitions("/");
        definitions["vhosts"] = new JsonArray(new JsonObject { ["name"] = "/" });
        ListOf("users").Add(user);
        ListOf("permissions").Add(permissions);
        return definitions.ToJsonString();

        JsonArray ListOf(string name) =>
            definitions[name]?.AsArray() ?? throw new InvalidOperationException($"The definitions have no {name}.");
    }

    /// <summary>Erlang terms, which load faster than rabbitmq.conf.</summary>
    private string BuildConfiguration()
    {
        var plainPartnerListener = listener is { Tls: null } ? $", {listener.ErlangTerm}" : "";
        return $$"""
            [{rabbit, [
              {tcp_listeners, [{"127.0.0.1", {{_port}}}{{plainPartnerListener}}]},
              {{listener?.TlsEntries(Home)}}
              {loopback_users, [<<"{{User}}">>]},
              {load_definitions, "{{Home}}/definitions.json"},
              {log, [{console, [{enabled, true}, {formatter, {rabbit_logger_text_fmt, #{use_colors => false} } }]}]}
            ]}].

            """;
    }

    private Dictionary<string, string> BuildEnvironment() =>
        new()
        {
            ["HOME"] = Home,
            ["LANG"] = "C.UTF-8",
            // The start script then replaces itself with the Erlang machine instead of staying on as its parent.
            ["RUNNING_UNDER_SYSTEMD"] = "true",
            // These flags go first on the command line, so the script runs before the boot.
            ["ERL_AFLAGS"] =
                "-run file eval before-boot.erl -start_epmd false "
                + $"-erl_epmd_port {_distributionPort} -kernel inet_dist_use_interface {{127,0,0,1}}",
            ["ERL_EPMD_PORT"] = $"{_portMapperPort}",
            // A crash dump would hold the messages.
            ["ERL_CRASH_DUMP_SECONDS"] = "0",
            ["RABBITMQ_SERVER_ERL_ARGS"] = $"-sname {Node} +sbwt none +sbwtdcpu none +sbwtdio none",
            ["RABBITMQ_SERVER_START_ARGS"] = "-run file eval after-boot.erl",
            ["RABBITMQ_NODENAME"] = Node,
            ["RABBITMQ_DIST_PORT"] = $"{_distributionPort}",
            // The first two need not exist: naming them keeps the machine's own configuration out.
            ["RABBITMQ_CONF_ENV_FILE"] = $"{Home}/rabbitmq-env.conf",
            ["RABBITMQ_CONFIG_FILE"] = $"{Home}/rabbitmq.conf",
            ["RABBITMQ_ADVANCED_CONFIG_FILE"] = $"{Home}/advanced.config",
            ["RABBITMQ_ENABLED_PLUGINS_FILE"] = $"{Home}/enabled_plugins",
            ["RABBITMQ_MNESIA_BASE"] = $"{Home}/node",
            ["RABBITMQ_LOG_BASE"] = $"{Home}/node",
            ["RABBITMQ_LOGS"] = "-",
        };
}
