using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Billing.Inputs.Values;

/// <summary>
/// The one place where bytes become text. The bytes decide, since editors change an encoding and leave its declaration.
/// </summary>
internal static class Decoding
{
    private const int StartLength = 16 * 1024;

    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static StreamReader Open(byte[] content) =>
        new(new MemoryStream(content), Unmarked(content), detectEncodingFromByteOrderMarks: true);

    /// <summary>Enough of the text to tell its kind.</summary>
    public static string StartOf(byte[] content)
    {
        using var reader = Open(content);
        var start = new char[StartLength];
        return new string(start, 0, reader.ReadBlock(start));
    }

    /// <summary>
    /// The encoding of a file without a byte-order mark. In UTF-16, every other byte of Latin text is zero.
    /// </summary>
    private static Encoding Unmarked(byte[] content) =>
        content switch
        {
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8.IsValid(content) || IsMostlyUtf8(content) ? Encoding.UTF8 : Windows1252,
        };

    /// <summary>A stray byte in UTF-8 must cost its own row, not garble every accent in the file.</summary>
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> rest)
    {
        var lead = 0;
        while (rest.IndexOfAnyExceptInRange((byte)0, (byte)127) is >= 0 and var next)
        {
            lead += Rune.DecodeFromUtf8(rest[next..], out _, out var length) == OperationStatus.Done ? 1 : -1;
            rest = rest[(next + length)..];
        }

        return lead >= 0;
    }
}
