using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using Billing.Stack.Data;
using Billing.Stack.Processes;
using Billing.Stack.Servers;
using Npgsql;

namespace Billing.Stack.Backups;

public static class Restoration
{
    private const string Password = "secrets/database-password";

    /// <summary>A failure leaves the folder and the database as empty as they were.</summary>
    public static async Task<BackupManifest> Run(
        string path,
        string dataFolder,
        Action<string> report,
        CancellationToken cancel
    )
    {
        var (backup, manifest) = Open(path);
        using (backup)
        {
            RequireEmpty(dataFolder);
            using var folder = new DataFolder(dataFolder);
            var hadSettings = File.Exists(folder.PathOf(BackupManifest.Settings));
            try
            {
                // The private server gets a new password, which is written last: a restore that is killed leaves a
                // folder that refuses to start.
                foreach (
                    var name in manifest.Entries.Keys.Where(name =>
                        name is not (BackupManifest.DumpEntry or Password)
                        && !(hadSettings && name == BackupManifest.Settings)
                    )
                )
                {
                    Extract(backup.GetEntry(name)!, folder);
                }

                var existing = ExistingServers.FromSettings(folder.Root);
                if (existing.Broker is not null)
                {
                    report(
                        "The settings name an existing broker. Before starting, set Broker to an empty virtual host that no other system uses."
                    );
                }

                await using var dump = await backup.GetEntry(BackupManifest.DumpEntry)!.OpenAsync(cancel);
                string[] options =
                [
                    "--single-transaction",
                    "--no-owner",
                    "--no-privileges",
                    "--no-comments",
                    "--dbname=",
                ];
                await LoadEmptyDatabase(
                    folder,
                    existing.Database,
                    report,
                    tools => tools.Run("pg_restore", options, dump, Stream.Null, cancel),
                    cancel
                );
                return manifest;
            }
            catch
            {
                Array.ForEach(Directory.GetDirectories(folder.Root), PrivateFiles.DeleteFolder);
                Array.ForEach(
                    [
                        .. Directory
                            .GetFiles(folder.Root)
                            .Where(file => !(hadSettings && Path.GetFileName(file) == BackupManifest.Settings)),
                    ],
                    File.Delete
                );
                throw;
            }
        }
    }

    /// <summary>Loads an empty database. No service runs meanwhile.</summary>
    /// <param name="existing">Null makes the folder's private one.</param>
    internal static async Task LoadEmptyDatabase(
        DataFolder folder,
        string? existing,
        Action<string> report,
        Func<PostgreSqlTools, Task> load,
        CancellationToken cancel
    )
    {
        var programs = await PostgreSqlTools.ProgramsFor(folder.Root, report, cancel);
        if (existing is not null)
        {
            await Load(new PostgreSqlTools(programs, existing), load, cancel);
            return;
        }

        using var ports = new Ports();
        var password = RandomNumberGenerator.GetHexString(48, lowercase: true);
        var server = new PostgreSql(
            new ServerFolder(folder.Subfolder("postgresql"), "postgres"),
            programs,
            ports.ClaimAny(),
            password
        );
        await using (var running = new Supervisor(server, folder.Log(server.Name), report))
        {
            await Readiness.WaitFor([running], cancel);
            await Load(new PostgreSqlTools(programs, server.ConnectionString), load, cancel);
        }

        folder.Subfolder("secrets");
        PrivateFiles.Write(folder.PathOf(Password), password + "\n");
    }

    private static async Task Load(PostgreSqlTools tools, Func<PostgreSqlTools, Task> load, CancellationToken cancel)
    {
        try
        {
            await using var connection = await tools.Connect(cancel);
            await using var used = new NpgsqlCommand(
                "select min(nspname::text) from pg_namespace where nspname = any($1)",
                connection
            )
            {
                Parameters = { new() { Value = DatabaseSnapshot.Schemas.ToArray() } },
            };
            if (await used.ExecuteScalarAsync(cancel) is string schema)
            {
                throw new StackException(
                    $"The database {tools.Database.Database} on {tools.Database.Host} already has the schema {schema}, and a restore never replaces anything. Set Database to an empty one."
                );
            }

            await load(tools);

            // A dump has no statistics, and without them the first queries would scan whole tables.
            await using var analyze = new NpgsqlCommand("analyze", connection);
            await analyze.ExecuteNonQueryAsync(cancel);
        }
        catch (NpgsqlException error)
        {
            throw new StackException($"The database cannot be restored: {error.Message}", error);
        }
    }

    private static (ZipArchive Backup, BackupManifest Manifest) Open(string path)
    {
        ZipArchive? backup = null;
        try
        {
            backup = ZipFile.OpenRead(path);
            return (backup, BackupManifest.Check(backup));
        }
        catch (Exception error) when (error is InvalidDataException or JsonException)
        {
            backup?.Dispose();
            throw new StackException($"{path} is not a backup that can be restored: {error.Message}", error);
        }
    }

    private static void RequireEmpty(string dataFolder)
    {
        if (
            Directory.Exists(dataFolder)
            && Directory
                .EnumerateFileSystemEntries(dataFolder)
                .Any(entry => Path.GetFileName(entry) != BackupManifest.Settings)
        )
        {
            throw new StackException(
                $"{Path.GetFullPath(dataFolder)} is not empty, and a restore never replaces anything. Choose another data folder."
            );
        }
    }

    private static void Extract(ZipArchiveEntry entry, DataFolder folder)
    {
        // One level at a time, so that each is private.
        _ = entry
            .FullName.Split('/')
            .SkipLast(1)
            .Aggregate(folder.Root, (parent, name) => PrivateFiles.CreateFolder(Path.Combine(parent, name)));
        using var content = entry.Open();
        using var file = PrivateFiles.Open(folder.PathOf(entry.FullName), FileMode.CreateNew);
        content.CopyTo(file);
        file.Flush(flushToDisk: true);
    }
}
