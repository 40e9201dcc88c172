using System.IO.Compression;
using Billing.Inputs.Values;
using Billing.Inputs.Zips;

namespace Billing.Inputs;

/// <summary>A file out of a zip: its content, or else why it or its zip is refused.</summary>
public sealed record Unpacked(string Name, byte[]? Content, string? Refusal);

/// <summary>Unpacks zips. No bytes make it throw.</summary>
public static class Archives
{
    private const int LongestName = 400;

    /// <summary>Whether it is a zip, even a damaged one, and not a workbook. The stream is left at its start.</summary>
    public static bool IsArchive(Stream seekable)
    {
        try
        {
            seekable.Position = 0;
            if (!Zip.HasSignature(seekable))
            {
                return false;
            }

            using var zip = Zip.Open(seekable);
            return !Zip.IsDocument(zip);
        }
        catch (RefusalException)
        {
            return true;
        }
        finally
        {
            seekable.Position = 0;
        }
    }

    /// <summary>
    /// The files of a zip and of the zips inside it, inflated one at a time.
    /// A zip past a limit yields its refusal and nothing else.
    /// </summary>
    public static IEnumerable<Unpacked> Unpack(string name, Stream seekable)
    {
        using var zip = TryOpen(seekable, out var refusal);
        if (zip is null)
        {
            yield return new Unpacked(name, null, refusal);
            yield break;
        }

        foreach (var entry in zip.Entries.Where(IsFile))
        {
            var file = Inflate(name, entry);
            using var content = new MemoryStream(file.Content ?? []);
            if (!IsArchive(content))
            {
                yield return file;
                continue;
            }

            foreach (var innerFile in Unpack(file.Name, content))
            {
                yield return innerFile;
            }
        }
    }

    private static ZipArchive? TryOpen(Stream seekable, out string? cause)
    {
        try
        {
            cause = null;
            return OpenWithinLimits(seekable);
        }
        catch (RefusalException refusal)
        {
            cause = refusal.Message;
            return null;
        }
    }

    private static ZipArchive OpenWithinLimits(Stream seekable)
    {
        if (seekable.Length > Limits.UploadBytes)
        {
            throw new RefusalException($"the zip is larger than the limit of {Limits.InMegabytes(Limits.UploadBytes)}");
        }

        var zip = Zip.Open(seekable);
        ZipBudget.Check(zip);
        return zip.Entries.Any(IsFile) ? zip : throw new RefusalException("the zip holds no files");
    }

    private static Unpacked Inflate(string zipName, ZipArchiveEntry entry)
    {
        var name = $"{zipName}/{Printable.Clean(NormalisePath(entry), LongestName)}";
        if (Zip.DeclaredSize(entry) > Limits.FileBytes)
        {
            return new Unpacked(name, null, Limits.FileTooLarge);
        }

        try
        {
            return new Unpacked(name, Zip.Inflate(entry), null);
        }
        catch (RefusalException refusal)
        {
            return new Unpacked(name, null, refusal.Message);
        }
    }

    /// <summary>Neither a folder, nor what macOS and Windows leave in one.</summary>
    private static bool IsFile(ZipArchiveEntry entry)
    {
        var path = NormalisePath(entry).Split('/');
        return path[^1] switch
        {
            "" => entry.Length != 0,
            ".DS_Store" or "Thumbs.db" or "desktop.ini" => false,
            _ => !path.Contains("__MACOSX"),
        };
    }

    private static string NormalisePath(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/');
}
