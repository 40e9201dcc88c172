using System.IO.Compression;

namespace Billing.Inputs.Zips;

/// <summary>
/// Adds up what a zip and the zips and workbooks inside it declare. Only those are inflated to do so.
/// </summary>
internal sealed class ZipBudget
{
    private long _entries;
    private long _unpacked;
    private long _nested;

    /// <exception cref="RefusalException">The tree is past a limit.</exception>
    public static void Check(ZipArchive zip) => new ZipBudget().AddTree(zip, level: 1);

    private void AddTree(ZipArchive zip, int level)
    {
        Require(level <= Limits.ZipNesting, $"zips are nested deeper than the limit of {Limits.ZipNesting} levels");
        AddEntries(zip);
        foreach (
            var entry in zip.Entries.Where(entry => Zip.SizeOf(entry) <= Limits.FileBytes && Zip.HasSignature(entry))
        )
        {
            _nested += Zip.SizeOf(entry);
            Require(
                _nested <= Limits.UploadBytes,
                $"the zips inside are together larger than the limit of {Limits.InMegabytes(Limits.UploadBytes)}"
            );
            using var inner = TryOpen(entry);
            if (inner is not null && Zip.IsDocument(inner))
            {
                AddEntries(inner);
            }
            else if (inner is not null)
            {
                AddTree(inner, level + 1);
            }
        }
    }

    private void AddEntries(ZipArchive zip)
    {
        _entries += zip.Entries.Count;
        _unpacked += zip.Entries.Sum(Zip.SizeOf);
        Require(_entries <= Limits.ZipEntries, Zip.TooManyEntries);
        Require(
            _unpacked <= Limits.UnpackedBytes,
            $"unpacked, the zip is larger than the limit of {Limits.InMegabytes(Limits.UnpackedBytes)}"
        );
    }

    /// <summary>
    /// An inner zip that cannot be opened adds nothing here. It is refused alone when its turn comes.
    /// </summary>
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

    private static void Require(bool within, string cause)
    {
        if (!within)
        {
            throw new RefusalException(cause);
        }
    }
}
