using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;

namespace Billing.Stack.Backups;

/// <summary>
/// What a backup holds. A backup is a zip of this, the database's dump, and some of the data folder's files under their
/// own paths.
/// </summary>
/// <param name="Messages">How many waited in the outboxes. A restored system sends them.</param>
/// <param name="Entries">The SHA-256 of each other entry.</param>
public sealed record BackupManifest(
    int Format,
    Instant Taken,
    string? LastBill,
    long Messages,
    IReadOnlyDictionary<string, string> Entries
)
{
    internal const int CurrentFormat = 1;
    internal const string Name = "backup.json";
    internal const string DumpEntry = "database.dump";
    internal const string Settings = "settings.json";

    /// <summary>Whether a path of the data folder belongs in a backup. No other is ever restored.</summary>
    internal static bool Keeps(string path)
    {
        var steps = path.Split('/');
        if (steps.Any(step => step.Length == 0 || step[0] == '.'))
        {
            return false;
        }

        return steps is ["api-key" or Settings] or ["secrets" or "outbound", _, ..];
    }

    /// <summary>Reads the whole backup, so that a damaged one is refused before anything is written.</summary>
    internal static BackupManifest ReadAndCheck(ZipArchive backup)
    {
        using var text = RequireEntry(backup, Name).Open();
        var manifest = JsonSerializer.Deserialize<BackupManifest>(text, BillingJson.Options);
        if (manifest?.Format > CurrentFormat)
        {
            throw new InvalidDataException("A later release made it.");
        }

        if (manifest is not { Format: CurrentFormat, Entries: not null } || !manifest.Entries.ContainsKey(DumpEntry))
        {
            throw new InvalidDataException($"{Name} is not complete.");
        }

        foreach (var (name, sha256) in manifest.Entries)
        {
            CheckEntry(backup, name, sha256);
        }

        return manifest;
    }

    internal static ZipArchiveEntry RequireEntry(ZipArchive backup, string name) =>
        backup.GetEntry(name) ?? throw new InvalidDataException($"{name} is missing.");

    private static void CheckEntry(ZipArchive backup, string name, string sha256)
    {
        if (name != DumpEntry && !Keeps(name))
        {
            throw new InvalidDataException($"{name} does not belong in a backup.");
        }

        using var content = RequireEntry(backup, name).Open();
        if (Convert.ToHexStringLower(SHA256.HashData(content)) != sha256)
        {
            throw new InvalidDataException($"{name} is damaged.");
        }
    }
}
