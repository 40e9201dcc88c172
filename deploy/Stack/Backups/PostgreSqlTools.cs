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
    public static Task<string> ProgramsFor(string dataFolder, Action<string> report, CancellationToken cancel) =>
        ServerPrograms.PostgreSql(Path.Combine(dataFolder, "postgresql", PostgreSql.Cluster), report, cancel);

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
        var start = new ProcessStartInfo(Path.Combine(programs, program), ["--no-password", .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Clear();
        foreach (var (name, value) in Variables().Where(variable => !string.IsNullOrEmpty(variable.Value)))
        {
            start.Environment[name] = value;
        }

        using var process = File.Exists(start.FileName)
            ? Process.Start(start)!
            : throw new StackException($"{start.FileName} is missing. Install PostgreSQL's client programs.");
        try
        {
            var (errors, fed) = (process.StandardError.ReadToEndAsync(cancel), Feed(process, input, cancel));
            await process.StandardOutput.BaseStream.CopyToAsync(output, cancel);
            await Task.WhenAll(fed, errors, process.WaitForExitAsync(cancel));
            if (process.ExitCode != 0)
            {
                // Later lines may quote a row.
                throw new StackException($"{program} failed: {(await errors).Split('\n')[0]}");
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

    private Dictionary<string, string?> Variables() =>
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
