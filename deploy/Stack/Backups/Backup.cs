using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using Billing.Stack.Data;
using Npgsql;

namespace Billing.Stack.Backups;

/// <summary>
/// Writes the backup of a running system: its database at one instant, its settings, secrets and unsent files.
/// </summary>
public static class Backup
{
    private static readonly string[] KeptFolders = ["secrets", "outbound"];

    /// <summary>The file gets its name only when it is whole and on disk.</summary>
    public static async Task<BackupManifest> Create(
        string dataFolder,
        string path,
        Action<string> report,
        CancellationToken cancel
    )
    {
        if (Path.Exists(path))
        {
            throw new StackException($"{path} exists, and a backup never replaces anything. Choose another name.");
        }

        var database = new LiveFolder(dataFolder).Database();
        var tools = new PostgreSqlTools(await PostgreSqlTools.FindPrograms(dataFolder, report, cancel), database);
        var draft = $"{path}.{Environment.ProcessId}.part";
        await using var file = PrivateFiles.Open(draft, FileMode.CreateNew);
        try
        {
            var manifest = await Write(file, dataFolder, tools, report, cancel);
            file.Flush(flushToDisk: true);
            File.Move(draft, path);
            return manifest;
        }
        catch (NpgsqlException error)
        {
            throw new StackException($"The database cannot be backed up: {error.Message}", error);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private static async Task<BackupManifest> Write(
        Stream file,
        string dataFolder,
        PostgreSqlTools tools,
        Action<string> report,
        CancellationToken cancel
    )
    {
        await using var zip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true);
        await using var connection = await tools.Connect(cancel);
        var snapshot = await DatabaseSnapshot.Take(connection, report, cancel);
        var taken = SystemClock.Instance.GetCurrentInstant();
        var hashes = new Dictionary<string, string>();

        // After the snapshot: an e-invoice is in its folder before it is recorded as sent.
        foreach (var name in ListKeptFiles(dataFolder))
        {
            await using var content = OpenIfThere(Path.Combine(dataFolder, name));
            if (content is not null)
            {
                hashes[name] = await AddEntry(zip, name, entry => content.CopyToAsync(entry, cancel), cancel);
            }
        }

        report("Copying the database");
        hashes[BackupManifest.DumpEntry] = await AddEntry(zip, BackupManifest.DumpEntry, Dump, cancel);

        var manifest = new BackupManifest(
            BackupManifest.CurrentFormat,
            taken,
            snapshot.LastBill,
            snapshot.Messages,
            hashes
        );
        await using var text = await zip.CreateEntry(BackupManifest.Name).OpenAsync(cancel);
        await JsonSerializer.SerializeAsync(text, manifest, BillingJson.Options, cancel);
        return manifest;

        Task Dump(Stream entry) => tools.Run("pg_dump", DumpOptions(snapshot), Stream.Null, entry, cancel);
    }

    private static string[] DumpOptions(DatabaseSnapshot snapshot) =>
        [
            "--format=custom",
            "--compress=1",
            $"--snapshot={snapshot.Name}",
            "--extension=*",
            .. DatabaseSnapshot.Schemas.Select(schema => $"--schema={schema}"),
        ];

    /// <returns>The SHA-256 of what was written.</returns>
    private static async Task<string> AddEntry(
        ZipArchive zip,
        string name,
        Func<Stream, Task> write,
        CancellationToken cancel
    )
    {
        using var sha256 = SHA256.Create();
        var entry = await zip.CreateEntry(name, CompressionLevel.NoCompression).OpenAsync(cancel);
        await using (var hashing = new CryptoStream(entry, sha256, CryptoStreamMode.Write))
        {
            await write(hashing);
        }

        return Convert.ToHexStringLower(sha256.Hash ?? throw new InvalidOperationException($"{name} was not hashed."));
    }

    /// <returns>Paths inside the data folder.</returns>
    private static List<string> ListKeptFiles(string dataFolder)
    {
        var folders = KeptFolders.Select(name => Path.Combine(dataFolder, name)).Where(Directory.Exists);
        var files = folders
            .SelectMany(folder => Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories))
            .Concat(Directory.EnumerateFiles(dataFolder));
        return [.. files.Select(file => Path.GetRelativePath(dataFolder, file)).Where(BackupManifest.Keeps)];
    }

    /// <returns>Null for an e-invoice that the intermediary has just collected.</returns>
    private static FileStream? OpenIfThere(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }
}
