using System.Diagnostics;
using Billing.Stack.Processes;
using Billing.Stack.Servers;
using Npgsql;

namespace Billing.Stack.Backups;

/// <summary>
/// Runs PostgreSQL's client programs on one database. Their data goes through pipes, so none is left on disk and they
/// end with this process.
/// </summary>
internal sealed class PostgreSqlTools(string programs, string connectionString)
{
    public NpgsqlConnectionStringBuilder Database { get; } =
        new(connectionString)
        {
            Pooling = false,
            CommandTimeout = 0,
            ApplicationName = "backup",
        };

    /// <summary>Those of the folder's own server, or else the newest installed.</summary>
    public static Task<string> FindPrograms(string dataFolder, Action<string> report, CancellationToken cancel) =>
        ServerPrograms.FindPostgreSql(Path.Combine(dataFolder, "postgresql", PostgreSql.Cluster), report, cancel);

    public async Task<NpgsqlConnection> Connect(CancellationToken cancel)
    {
        var connection = new NpgsqlConnection(Database.ConnectionString);
        await connection.OpenAsync(cancel);
        return connection;
    }

    public async Task Run(
        string program,
        IEnumerable<string> arguments,
        Stream input,
        Stream output,
        CancellationToken cancel
    )
    {
        using var process = Start(program, arguments);
        try
        {
            var errors = process.StandardError.ReadToEndAsync(cancel);
            var feeding = Feed(process, input, cancel);
            await process.StandardOutput.BaseStream.CopyToAsync(output, cancel);
            await Task.WhenAll(feeding, errors, process.WaitForExitAsync(cancel));
            if (process.ExitCode != 0)
            {
                // Later lines may quote a row.
                var firstLine = (await errors).Split('\n')[0];
                throw new StackException($"{program} failed: {firstLine}");
            }
        }
        finally
        {
            process.Kill();
        }
    }

    private static async Task Feed(Process process, Stream input, CancellationToken cancel)
    {
        try
        {
            await using var pipe = process.StandardInput.BaseStream;
            await input.CopyToAsync(pipe, cancel);
        }
        catch (IOException)
        {
            // The program has stopped reading, or has been given only a part. Its exit status tells.
        }
    }

    private Process Start(string program, IEnumerable<string> arguments)
    {
        var path = Path.Combine(programs, program);
        if (!File.Exists(path))
        {
            throw new StackException($"{path} is missing. Install PostgreSQL's client programs.");
        }

        var start = new ProcessStartInfo(path, ["--no-password", .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Clear();
        foreach (var (name, value) in BuildEnvironment().Where(variable => !string.IsNullOrEmpty(variable.Value)))
        {
            start.Environment[name] = value;
        }

        return Process.Start(start) ?? throw new InvalidOperationException($"{path} did not start.");
    }

    private Dictionary<string, string?> BuildEnvironment() =>
        new()
        {
            ["PATH"] = ProcessCommand.SearchPath,
            ["PGHOST"] = Database.Host,
            ["PGPORT"] = $"{Database.Port}",
            ["PGDATABASE"] = Database.Database,
            ["PGUSER"] = Database.Username,
            ["PGPASSWORD"] = Database.Password,
            ["PGPASSFILE"] = Database.Passfile,
            ["PGSSLMODE"] = Database
                .SslMode.ToString()
                .ToLowerInvariant()
                .Replace("verify", "verify-", StringComparison.Ordinal),
            ["PGSSLROOTCERT"] = Database.RootCertificate,
            ["PGSSLCERT"] = Database.SslCertificate,
            ["PGSSLKEY"] = Database.SslKey,
        };
}
