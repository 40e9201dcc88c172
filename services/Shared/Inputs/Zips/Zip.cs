using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace Billing.Inputs.Zips;

/// <summary>The boundary with <see cref="ZipArchive"/>: whatever it finds wrong comes out as a refusal.</summary>
internal static class Zip
{
    private const int SignatureLength = 4;
    private const int EndRecordLength = 22;
    private const int LongestDirectory = Limits.ZipEntries * 1024;

    public static string TooManyEntries { get; } =
        $"the zip holds more than the limit of {Limits.ZipEntries:N0} entries";

    private static ReadOnlySpan<byte> EndRecord => [0x50, 0x4B, 5, 6];

    public static bool HasSignature(ReadOnlySpan<byte> start) =>
        start is [0x50, 0x4B, 3, 4, ..] || start.StartsWith(EndRecord);

    public static bool HasSignature(Stream stream)
    {
        Span<byte> start = stackalloc byte[SignatureLength];
        return HasSignature(start[..stream.ReadAtLeast(start, SignatureLength, throwOnEndOfStream: false)]);
    }

    /// <summary>Whether the entry is itself a zip or a workbook. One that cannot be opened is not.</summary>
    public static bool HasSignature(ZipArchiveEntry entry)
    {
        try
        {
            using var stream = entry.Open();
            return HasSignature(stream);
        }
        catch (Exception e) when (IsDamage(e))
        {
            return false;
        }
    }

    /// <summary>Office and OpenDocument files are zips too.</summary>
    public static bool IsDocument(ZipArchive zip) =>
        (
            zip.GetEntry("[Content_Types].xml")
            ?? zip.GetEntry("xl/workbook.xml")
            ?? zip.GetEntry("META-INF/manifest.xml")
        )
            is not null;

    /// <summary>The declared size, capped so that sums of sizes cannot overflow.</summary>
    public static long SizeOf(ZipArchiveEntry entry) =>
        entry.Length is >= 0 and < int.MaxValue ? entry.Length : int.MaxValue;

    public static ZipArchive Open(Stream seekable)
    {
        try
        {
            var zip =
                DirectoryLength(seekable) <= LongestDirectory
                    ? new ZipArchive(seekable, ZipArchiveMode.Read, leaveOpen: true)
                    : null;
            return zip is { Entries.Count: <= Limits.ZipEntries } ? zip : throw new RefusalException(TooManyEntries);
        }
        catch (Exception e) when (IsDamage(e))
        {
            throw new RefusalException("the zip or workbook is damaged or incomplete");
        }
    }

    /// <summary>Never more bytes than the entry declares: the caller has checked that size against its limit.</summary>
    public static byte[] Inflate(ZipArchiveEntry entry)
    {
        if (entry.IsEncrypted)
        {
            throw new RefusalException("the file is encrypted: zip it again without a password");
        }

        var content = new byte[SizeOf(entry)];
        try
        {
            using var stream = entry.Open();
            stream.ReadExactly(content);
            return stream.ReadByte() < 0 && Crc32.HashToUInt32(content) == entry.Crc32
                ? content
                : throw new RefusalException("the file is damaged inside its zip: its size or checksum is wrong");
        }
        catch (Exception e) when (IsDamage(e))
        {
            throw new RefusalException("the file is damaged inside its zip, or packed by a method other than deflate");
        }
    }

    /// <summary>ZipArchive loads the whole directory of entries before it says how many there are.</summary>
    private static long DirectoryLength(Stream seekable)
    {
        var tail = new byte[Math.Min(seekable.Length, EndRecordLength + ushort.MaxValue)];
        seekable.Position = seekable.Length - tail.Length;
        seekable.ReadExactly(tail);
        var end = tail.AsSpan().LastIndexOf(EndRecord);
        return
            end >= 0
            && end + EndRecordLength <= tail.Length
            && BinaryPrimitives.ReadUInt32LittleEndian(tail.AsSpan(end + 16)) is not uint.MaxValue and var start
            ? seekable.Length - start
            : 0;
    }

    private static bool IsDamage(Exception e) =>
        e is InvalidDataException or IOException or NotSupportedException or ArgumentOutOfRangeException;
}
