using Billing.Stack.Data;
using Billing.Stack.Processes;

namespace Billing.Stack.Servers;

/// <summary>
/// A private PostgreSQL with one database. Only its owner can sign in: the superuser has no password.
/// </summary>
internal sealed class PostgreSql(ServerFolder folder, string programs, int port, string password) : ISupervised
{
    public const string Cluster = "cluster";

    private const int ConnectionsPerCopy = 100;
    private const string DraftPrefix = "draft-";

    /// <summary>
    /// PostgreSQL's programs change their working folder, so they keep the server's folder open as descriptor 9.
    /// </summary>
    private const string HoldFolder = """exec 9<. && cd / && exec "$0" "$@" """;
    private const string HeldFolder = "/proc/self/fd/9";

    /// <summary>
    /// A backend would otherwise give each batch's few megabytes back to the kernel, and fault them in again for the
    /// next.
    /// </summary>
    private const string KeepMemory = "glibc.malloc.mmap_threshold=16777216:glibc.malloc.trim_threshold=33554432";

    /// <summary>Statements, their parameters and the details of an error can hold personal data.</summary>
    private static readonly string[] PrivateLogging =
    [
        "--log_min_error_statement=panic",
        "--log_error_verbosity=terse",
        "--log_parameter_max_length=0",
        "--log_parameter_max_length_on_error=0",
    ];

    private static readonly string[] Tuning =
    [
        "--shared_buffers=256MB",
        "--max_locks_per_transaction=256",
        "--max_wal_size=2GB",
        "--default_toast_compression=lz4",
        "--jit=off",
        // ANALYZE sorts whole documents, and look-ups by key need no fine statistics.
        "--default_statistics_target=10",
    ];

    public string Name => "PostgreSQL";

    /// <summary>Of each service. Every process has a pool of connections of its own.</summary>
    public int Copies { get; init; } = 1;

    public string Address => $"127.0.0.1:{port}";

    public string ConnectionString => ConnectionTo(port, password);

    private string PidFile => folder.PathOf($"{Cluster}/postmaster.pid");

    public static string ConnectionTo(int port, string password) =>
        $"Host=127.0.0.1;Port={port};Database=billing;Username=billing;Password={password}";

    public ProcessCommand Prepare(LogFile log, CancellationToken stop)
    {
        folder.HandOver(log, stop);
        if (!Directory.Exists(folder.PathOf(Cluster)))
        {
            CreateCluster(log, stop);
        }

        // A killed server's id may now be another process's, which would block every start. The data folder's lock
        // keeps other stacks out, and PostgreSQL itself refuses to start while a survivor is attached to its shared
        // memory.
        File.Delete(PidFile);

        string[] network =
        [
            "--listen_addresses=127.0.0.1",
            $"--port={port}",
            "--unix_socket_directories=",
            $"--max_connections={ConnectionsPerCopy * (Copies + 1)}",
        ];
        return BuildCommand("postgres", Cluster, [.. network, .. Tuning, .. PrivateLogging]) with
        {
            // SIGTERM would wait for clients to leave, and SIGKILL would leave busy backends running.
            StopSignal = Signal.Interrupt,
            OrphanSignal = Signal.Quit,
            Grace = TimeSpan.FromSeconds(60),
        };
    }

    /// <summary>
    /// The port opens before recovery has ended, so this reads the server's own status, as pg_ctl does.
    /// </summary>
    public async Task<bool> IsReady(CancellationToken cancel)
    {
        try
        {
            if (!await Ports.IsListening(port, cancel))
            {
                return false;
            }

            var status = await File.ReadAllLinesAsync(PidFile, cancel);
            return status.Any(line => line.Trim() == "ready");
        }
        catch (IOException)
        {
            return false;
        }
    }

    /// <summary>
    /// The cluster gets its name only when complete. Each draft has a new name, as a killed one may still have a
    /// writer.
    /// </summary>
    private void CreateCluster(LogFile log, CancellationToken stop)
    {
        foreach (var abandoned in Directory.GetDirectories(folder.Root, DraftPrefix + "*"))
        {
            PrivateFiles.DeleteFolder(abandoned);
        }

        var draft = DraftPrefix + Guid.NewGuid().ToString("N");
        string[] options =
        [
            "--username=postgres",
            "--auth-host=scram-sha-256",
            "--auth-local=reject",
            "--encoding=UTF8",
            "--locale=C",
            "--no-instructions",
        ];
        ChildProcess.Complete("initdb", BuildCommand("initdb", draft, options), log, stop);

        var createDatabase = BuildCommand(
            "postgres",
            draft,
            ["--single", "--exit_on_error=on", .. PrivateLogging, "postgres"]
        ) with
        {
            Input =
                $"CREATE ROLE billing LOGIN CREATEDB PASSWORD '{password.Replace("'", "''")}'\n"
                + "CREATE DATABASE billing OWNER billing\n",
        };
        ChildProcess.Complete("creating the database", createDatabase, log, stop);

        Directory.Move(folder.PathOf(draft), folder.PathOf(Cluster));
        folder.Sync(log, stop);
    }

    private ProcessCommand BuildCommand(string program, string cluster, string[] arguments)
    {
        var environment = new Dictionary<string, string>
        {
            ["PGDATA"] = $"{HeldFolder}/{cluster}",
            ["TZ"] = "UTC",
            ["GLIBC_TUNABLES"] = KeepMemory,
        };
        var command = new ProcessCommand("sh", ["-c", HoldFolder, Path.Combine(programs, program), .. arguments]);
        return folder.Inside(command with { Environment = environment });
    }
}
