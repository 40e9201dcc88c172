using System.IO.Compression;

namespace Billing.Inputs.Zips;

/// <summary>
/// Adds up the sizes that a zip declares, with those of the zips and workbooks inside it. No other entry is inflated.
/// </summary>
internal sealed class ZipBudget
{
    private long _entries;
    private long _unpackedBytes;
    private long _innerZipBytes;

    /// <exception cref="RefusalException">The tree is past a limit.</exception>
    public static void Check(ZipArchive zip) => new ZipBudget().AddTree(zip, level: 1);

    private void AddTree(ZipArchive zip, int level)
    {
        if (level > Limits.ZipNesting)
        {
            throw new RefusalException($"zips are nested deeper than the limit of {Limits.ZipNesting} levels");
        }

        AddEntries(zip);
        foreach (var entry in zip.Entries.Where(IsInnerZip))
        {
            AddInnerZip(entry, level + 1);
        }
    }

    private void AddInnerZip(ZipArchiveEntry entry, int level)
    {
        _innerZipBytes += Zip.DeclaredSize(entry);
        if (_innerZipBytes > Limits.UploadBytes)
        {
            throw new RefusalException(
                $"the zips inside are together larger than the limit of {Limits.InMegabytes(Limits.UploadBytes)}"
            );
        }

        // An inner zip that cannot be opened adds nothing more here. It is refused alone when its turn comes.
        using var inner = TryOpen(entry);
        if (inner is null)
        {
            return;
        }

        if (Zip.IsDocument(inner))
        {
            AddEntries(inner);
        }
        else
        {
            AddTree(inner, level);
        }
    }

    private void AddEntries(ZipArchive zip)
    {
        _entries += zip.Entries.Count;
        if (_entries > Limits.ZipEntries)
        {
            throw new RefusalException(Zip.TooManyEntries);
        }

        _unpackedBytes += zip.Entries.Sum(Zip.DeclaredSize);
        if (_unpackedBytes > Limits.UnpackedBytes)
        {
            throw new RefusalException(
                $"unpacked, the zip is larger than the limit of {Limits.InMegabytes(Limits.UnpackedBytes)}"
            );
        }
    }

    private static bool IsInnerZip(ZipArchiveEntry entry) =>
        Zip.DeclaredSize(entry) <= Limits.FileBytes && Zip.HasSignature(entry);

    private static ZipArchive? TryOpen(ZipArchiveEntry entry)
    {
        try
        {
            return Zip.Open(new MemoryStream(Zip.Inflate(entry)));
        }
        catch (RefusalException)
        {
            return null;
        }
    }
}
