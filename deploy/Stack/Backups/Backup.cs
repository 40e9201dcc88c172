using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using Billing.Stack.Data;
using Npgsql;

namespace Billing.Stack.Backups;

public static class Backup
{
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
        var tools = new PostgreSqlTools(await PostgreSqlTools.ProgramsFor(dataFolder, report, cancel), database);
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
        var (taken, entries) = (SystemClock.Instance.GetCurrentInstant(), new Dictionary<string, string>());

        // After the snapshot: an e-invoice is in its folder before it is recorded as sent.
        foreach (var name in FilesOf(dataFolder))
        {
            await using var content = OpenIfThere(Path.Combine(dataFolder, name));
            await (content is null ? Task.CompletedTask : Add(name, entry => content.CopyToAsync(entry, cancel)));
        }

        report("Copying the database");
        string[] options =
        [
            "--format=custom",
            "--compress=1",
            $"--snapshot={snapshot.Name}",
            "--extension=*",
            .. DatabaseSnapshot.Schemas.Select(schema => $"--schema={schema}"),
        ];
        await Add(BackupManifest.DumpEntry, entry => tools.Run("pg_dump", options, Stream.Null, entry, cancel));

        var manifest = new BackupManifest(
            BackupManifest.CurrentFormat,
            taken,
            snapshot.LastBill,
            snapshot.Messages,
            entries
        );
        await using var text = await zip.CreateEntry(BackupManifest.Name).OpenAsync(cancel);
        await JsonSerializer.SerializeAsync(text, manifest, BillingJson.Options, cancel);
        return manifest;

        async Task Add(string name, Func<Stream, Task> write)
        {
            using var sha256 = SHA256.Create();
            await using (
                var entry = new CryptoStream(
                    await zip.CreateEntry(name, CompressionLevel.NoCompression).OpenAsync(cancel),
                    sha256,
                    CryptoStreamMode.Write
                )
            )
            {
                await write(entry);
            }

            entries[name] = Convert.ToHexStringLower(sha256.Hash!);
        }
    }

    private static List<string> FilesOf(string dataFolder) =>
        [
            .. ((string[])["secrets", "outbound"])
                .Select(name => Path.Combine(dataFolder, name))
                .Where(Directory.Exists)
                .SelectMany(folder => Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories))
                .Concat(Directory.EnumerateFiles(dataFolder))
                .Select(file => Path.GetRelativePath(dataFolder, file))
                .Where(BackupManifest.Keeps),
        ];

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
