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
    private const byte LastAscii = 127;

    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)
        ?? throw new NotSupportedException("The runtime has no Windows-1252 encoding.");

    public static StreamReader Open(byte[] content) =>
        new(new MemoryStream(content), GuessEncoding(content), detectEncodingFromByteOrderMarks: true);

    public static string ReadAll(byte[] content)
    {
        using var reader = Open(content);
        return reader.ReadToEnd();
    }

    /// <summary>Enough of the text to tell its kind.</summary>
    public static string ReadStart(byte[] content)
    {
        using var reader = Open(content);
        var start = new char[StartLength];
        var length = reader.ReadBlock(start);
        return new string(start, 0, length);
    }

    /// <summary>
    /// The encoding of a file without a byte-order mark. In UTF-16, every other byte of Latin text is zero.
    /// </summary>
    private static Encoding GuessEncoding(byte[] content) =>
        content switch
        {
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ when Utf8.IsValid(content) || IsMostlyUtf8(content) => Encoding.UTF8,
            _ => Windows1252,
        };

    /// <summary>A stray byte in UTF-8 must cost its own row, not garble every accent in the file.</summary>
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> rest)
    {
        var valid = 0;
        var invalid = 0;
        while (true)
        {
            var nextNonAscii = rest.IndexOfAnyExceptInRange(byte.MinValue, LastAscii);
            if (nextNonAscii < 0)
            {
                return valid >= invalid;
            }

            if (Rune.DecodeFromUtf8(rest[nextNonAscii..], out _, out var length) == OperationStatus.Done)
            {
                valid++;
            }
            else
            {
                invalid++;
            }

            rest = rest[(nextNonAscii + length)..];
        }
    }
}
