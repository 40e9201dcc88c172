using System.IO.Compression;
using System.Text.Json;
using Billing.Stack.Data;
using Billing.Stack.Processes;
using Billing.Stack.Servers;
using Npgsql;

namespace Billing.Stack.Backups;

/// <summary>Restores a backup into an empty data folder and an empty database.</summary>
public static class Restoration
{
    private const string PasswordFile = "secrets/database-password";

    private static readonly string[] RestoreOptions =
    [
        "--single-transaction",
        "--no-owner",
        "--no-privileges",
        "--no-comments",
        "--dbname=",
    ];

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

            // Settings that were put there for the restore win over the backup's, and outlast a failure.
            string[] ownFiles = File.Exists(folder.PathOf(BackupManifest.Settings)) ? [BackupManifest.Settings] : [];
            try
            {
                // The private server gets a new password, which is written last: a restore that is killed leaves a
                // folder that refuses to start.
                foreach (
                    var name in manifest.Entries.Keys.Except([BackupManifest.DumpEntry, PasswordFile, .. ownFiles])
                )
                {
                    Extract(BackupManifest.RequireEntry(backup, name), folder);
                }

                await RestoreDatabase(backup, folder, report, cancel);
                return manifest;
            }
            catch
            {
                DeleteAllBut(ownFiles, folder);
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
        var programs = await PostgreSqlTools.FindPrograms(folder.Root, report, cancel);
        if (existing is not null)
        {
            await Load(new PostgreSqlTools(programs, existing), load, cancel);
            return;
        }

        using var ports = new Ports();
        var password = DataFolder.NewSecret();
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
        PrivateFiles.Write(folder.PathOf(PasswordFile), password + "\n");
    }

    private static async Task RestoreDatabase(
        ZipArchive backup,
        DataFolder folder,
        Action<string> report,
        CancellationToken cancel
    )
    {
        var existing = ExistingServers.FromSettings(folder.Root);
        if (existing.Broker is not null)
        {
            report(
                "The settings name an existing broker. "
                    + "Before starting, set Broker to an empty virtual host that no other system uses."
            );
        }

        await using var dump = await BackupManifest.RequireEntry(backup, BackupManifest.DumpEntry).OpenAsync(cancel);
        await LoadEmptyDatabase(folder, existing.Database, report, Restore, cancel);

        Task Restore(PostgreSqlTools tools) => tools.Run("pg_restore", RestoreOptions, dump, Stream.Null, cancel);
    }

    private static async Task Load(PostgreSqlTools tools, Func<PostgreSqlTools, Task> load, CancellationToken cancel)
    {
        try
        {
            await using var connection = await tools.Connect(cancel);
            await RequireNoSchema(connection, tools.Database, cancel);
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

    private static async Task RequireNoSchema(
        NpgsqlConnection connection,
        NpgsqlConnectionStringBuilder database,
        CancellationToken cancel
    )
    {
        const string FirstUsedSchema = "select min(nspname::text) from pg_namespace where nspname = any($1)";
        await using var query = new NpgsqlCommand(FirstUsedSchema, connection);
        query.Parameters.Add(new NpgsqlParameter { Value = DatabaseSnapshot.Schemas.ToArray() });
        if (await query.ExecuteScalarAsync(cancel) is string schema)
        {
            throw new StackException(
                $"The database {database.Database} on {database.Host} already has the schema {schema}, "
                    + "and a restore never replaces anything. Set Database to an empty one."
            );
        }
    }

    private static (ZipArchive Backup, BackupManifest Manifest) Open(string path)
    {
        ZipArchive? backup = null;
        try
        {
            backup = ZipFile.OpenRead(path);
            return (backup, BackupManifest.ReadAndCheck(backup));
        }
        catch (Exception error) when (error is InvalidDataException or JsonException)
        {
            backup?.Dispose();
            throw new StackException($"{path} is not a backup that can be restored: {error.Message}", error);
        }
    }

    private static void RequireEmpty(string dataFolder)
    {
        if (!Directory.Exists(dataFolder))
        {
            return;
        }

        var names = Directory.EnumerateFileSystemEntries(dataFolder).Select(Path.GetFileName);
        if (names.Any(name => name != BackupManifest.Settings))
        {
            throw new StackException(
                $"{Path.GetFullPath(dataFolder)} is not empty, and a restore never replaces anything. "
                    + "Choose another data folder."
            );
        }
    }

    private static void Extract(ZipArchiveEntry entry, DataFolder folder)
    {
        PrivateFiles.CreateSubfolders(folder.Root, entry.FullName.Split('/').SkipLast(1));
        using var content = entry.Open();
        using var file = PrivateFiles.Open(folder.PathOf(entry.FullName), FileMode.CreateNew);
        content.CopyTo(file);
        file.Flush(flushToDisk: true);
    }

    private static void DeleteAllBut(string[] keptFiles, DataFolder folder)
    {
        foreach (var subfolder in Directory.GetDirectories(folder.Root))
        {
            PrivateFiles.DeleteFolder(subfolder);
        }

        foreach (var file in Directory.GetFiles(folder.Root))
        {
            if (!keptFiles.Contains(Path.GetFileName(file)))
            {
                File.Delete(file);
            }
        }
    }
}
