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
    /// The files of a zip and of the zips inside it, inflated one at a time. A zip past a limit yields its refusal and
    /// nothing else.
    /// </summary>
    public static IEnumerable<Unpacked> Unpack(string name, Stream seekable)
    {
        using var zip = Open(seekable, out var refusal);
        if (zip is null)
        {
            yield return new Unpacked(name, null, refusal);
            yield break;
        }

        foreach (var member in zip.Entries.Where(IsFile).Select(entry => Inflate(name, entry)))
        {
            using var content = new MemoryStream(member.Content ?? []);
            foreach (var file in IsArchive(content) ? Unpack(member.Name, content) : [member])
            {
                yield return file;
            }
        }
    }

    private static ZipArchive? Open(Stream seekable, out string? cause)
    {
        try
        {
            var zip =
                seekable.Length <= Limits.UploadBytes
                    ? Zip.Open(seekable)
                    : throw new RefusalException(
                        $"the zip is larger than the limit of {Limits.InMegabytes(Limits.UploadBytes)}"
                    );
            ZipBudget.Check(zip);
            cause = null;
            return zip.Entries.Any(IsFile) ? zip : throw new RefusalException("the zip holds no files");
        }
        catch (RefusalException refusal)
        {
            cause = refusal.Message;
            return null;
        }
    }

    private static Unpacked Inflate(string zipName, ZipArchiveEntry entry)
    {
        var name = $"{zipName}/{Printable.Of(PathOf(entry), LongestName)}";
        try
        {
            return Zip.SizeOf(entry) <= Limits.FileBytes
                ? new Unpacked(name, Zip.Inflate(entry), null)
                : new Unpacked(name, null, Limits.FileTooLarge);
        }
        catch (RefusalException refusal)
        {
            return new Unpacked(name, null, refusal.Message);
        }
    }

    /// <summary>Neither a folder, nor what macOS and Windows leave in one.</summary>
    private static bool IsFile(ZipArchiveEntry entry) =>
        PathOf(entry).Split('/') switch
        {
            [.., ""] => entry.Length != 0,
            [.., ".DS_Store" or "Thumbs.db" or "desktop.ini"] => false,
            var path => !path.Contains("__MACOSX"),
        };

    private static string PathOf(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/');
}
