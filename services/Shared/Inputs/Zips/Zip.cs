using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace Billing.Inputs.Zips;

/// <summary>The boundary with <see cref="ZipArchive"/>: whatever it finds wrong comes out as a refusal.</summary>
internal static class Zip
{
    private const int SignatureLength = 4;
    private const int LongestDirectory = Limits.ZipEntries * 1024;

    // A zip ends with a record that says where its directory of entries starts. Only a comment may follow it.
    private const int EndRecordLength = 22;
    private const int DirectoryStartInEndRecord = 16;
    private const int LongestComment = ushort.MaxValue;
    private const uint Zip64Marker = uint.MaxValue;

    private static readonly string[] DocumentParts =
    [
        "[Content_Types].xml",
        "xl/workbook.xml",
        "META-INF/manifest.xml",
    ];

    public static string TooManyEntries { get; } =
        $"the zip holds more than the limit of {Limits.ZipEntries:N0} entries";

    private static ReadOnlySpan<byte> EntrySignature => [0x50, 0x4B, 3, 4];

    private static ReadOnlySpan<byte> EndRecordSignature => [0x50, 0x4B, 5, 6];

    /// <summary>A zip starts with its first entry or, if it is empty, with its end record.</summary>
    public static bool HasSignature(ReadOnlySpan<byte> start) =>
        start.StartsWith(EntrySignature) || start.StartsWith(EndRecordSignature);

    public static bool HasSignature(Stream stream)
    {
        Span<byte> start = stackalloc byte[SignatureLength];
        var length = stream.ReadAtLeast(start, SignatureLength, throwOnEndOfStream: false);
        return HasSignature(start[..length]);
    }

    /// <summary>Whether the entry is itself a zip or a workbook. One that cannot be opened is not.</summary>
    public static bool HasSignature(ZipArchiveEntry entry)
    {
        try
        {
            using var stream = entry.Open();
            return HasSignature(stream);
        }
        catch (Exception error) when (IsDamage(error))
        {
            return false;
        }
    }

    /// <summary>Office and OpenDocument files are zips too.</summary>
    public static bool IsDocument(ZipArchive zip) => DocumentParts.Any(part => zip.GetEntry(part) is not null);

    /// <summary>It is capped, so that sums of sizes cannot overflow.</summary>
    public static long DeclaredSize(ZipArchiveEntry entry) =>
        entry.Length is >= 0 and < int.MaxValue ? entry.Length : int.MaxValue;

    public static ZipArchive Open(Stream seekable)
    {
        try
        {
            // ZipArchive loads the whole directory of entries before it says how many there are.
            if (MeasureDirectory(seekable) > LongestDirectory)
            {
                throw new RefusalException(TooManyEntries);
            }

            var zip = new ZipArchive(seekable, ZipArchiveMode.Read, leaveOpen: true);
            return zip.Entries.Count <= Limits.ZipEntries ? zip : throw new RefusalException(TooManyEntries);
        }
        catch (Exception error) when (IsDamage(error))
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

        var content = new byte[DeclaredSize(entry)];
        try
        {
            using var stream = entry.Open();
            stream.ReadExactly(content);
            var isLongerThanDeclared = stream.ReadByte() >= 0;
            if (isLongerThanDeclared || Crc32.HashToUInt32(content) != entry.Crc32)
            {
                throw new RefusalException("the file is damaged inside its zip: its size or checksum is wrong");
            }

            return content;
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw new RefusalException("the file is damaged inside its zip, or packed by a method other than deflate");
        }
    }

    /// <summary>
    /// The bytes from the start of the directory to the zip's end. Zero if the end record does not tell.
    /// </summary>
    private static long MeasureDirectory(Stream seekable)
    {
        var tail = new byte[Math.Min(seekable.Length, EndRecordLength + LongestComment)];
        seekable.Position = seekable.Length - tail.Length;
        seekable.ReadExactly(tail);

        var endRecord = tail.AsSpan().LastIndexOf(EndRecordSignature);
        var isWhole = endRecord >= 0 && endRecord + EndRecordLength <= tail.Length;
        if (!isWhole)
        {
            return 0;
        }

        var directoryStart = BinaryPrimitives.ReadUInt32LittleEndian(
            tail.AsSpan(endRecord + DirectoryStartInEndRecord)
        );
        return directoryStart == Zip64Marker ? 0 : seekable.Length - directoryStart;
    }

    private static bool IsDamage(Exception error) =>
        error is InvalidDataException or IOException or NotSupportedException or ArgumentOutOfRangeException;
}
