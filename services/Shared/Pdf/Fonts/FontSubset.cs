using System.Buffers.Binary;
using System.Text;
using static Billing.Pdf.Fonts.TrueTypeFont;

namespace Billing.Pdf.Fonts;

/// <summary>
/// Cuts a font down to some characters. Hinting is dropped: it is most of the bytes, and PDF readers do without it.
/// </summary>
internal static class FontSubset
{
    private const int WordArguments = 0x1,
        Scale = 0x8,
        MoreParts = 0x20,
        TwoScales = 0x40,
        Matrix = 0x80,
        Hinted = 0x100;

    /// <returns>A TrueType file in which character n is glyph n + 1.</returns>
    public static byte[] Create(TrueTypeFont font, IEnumerable<Rune> characters)
    {
        List<int> glyphs = [0, .. characters.Select(font.GlyphOf)];
        List<byte> outlines = [],
            starts = [],
            metrics = [];

        // The list grows as composite glyphs name their parts.
        for (var n = 0; n < glyphs.Count; n++)
        {
            var outline = font.OutlineOf(glyphs[n]);
            var (advance, bearing) = font.MetricsOf(glyphs[n]);
            starts.AddRange(Long(outlines.Count));
            metrics.AddRange([.. Word(advance), .. Word(bearing)]);
            outlines.AddRange(
                Padded(
                    outline.IsEmpty ? []
                    : U16(outline, 0) < 0x8000 ? Simple(outline)
                    : Composite(outline.ToArray(), glyphs)
                )
            );
        }

        var head = font.Table("head");
        return File([
            ("glyf", [.. outlines]),
            ("head", [.. head[..8], .. Long(0), .. head[12..50], .. Word(1), .. head[52..]]),
            ("hhea", [.. font.Table("hhea")[..34], .. Word(glyphs.Count)]),
            ("hmtx", [.. metrics]),
            ("loca", [.. starts, .. Long(outlines.Count)]),
            ("maxp", [.. font.Table("maxp")[..4], .. Word(glyphs.Count), .. font.Table("maxp")[6..]]),
        ]);
    }

    private static byte[] Simple(ReadOnlySpan<byte> outline)
    {
        var hints = 10 + (2 * U16(outline, 0));
        return [.. outline[..hints], .. Word(0), .. outline[(hints + 2 + U16(outline, hints))..]];
    }

    private static byte[] Composite(byte[] outline, List<int> glyphs)
    {
        var at = 10;
        for (var more = true; more; )
        {
            var (flags, part) = (U16(outline, at), U16(outline, at + 2));
            if (!glyphs.Contains(part))
            {
                glyphs.Add(part);
            }

            Word(flags & ~Hinted).CopyTo(outline, at);
            Word(glyphs.IndexOf(part)).CopyTo(outline, at + 2);
            at +=
                ((flags & WordArguments) != 0 ? 8 : 6)
                + (flags & (Scale | TwoScales | Matrix)) switch
                {
                    Scale => 2,
                    TwoScales => 4,
                    Matrix => 8,
                    _ => 0,
                };
            more = (flags & MoreParts) != 0;
        }

        return outline[..at];
    }

    /// <param name="tables">Between four and seven, in the order of their tags.</param>
    private static byte[] File((string Tag, byte[] Bytes)[] tables)
    {
        List<byte> directory =
            [.. Long(0x10000), .. Word(tables.Length), .. Word(64), .. Word(2), .. Word((16 * tables.Length) - 64)],
            body = [];
        foreach (var (tag, bytes) in tables)
        {
            var padded = Padded(bytes);
            var checksum = padded
                .Chunk(4)
                .Aggregate(0, (sum, four) => unchecked(sum + BinaryPrimitives.ReadInt32BigEndian(four)));
            directory.AddRange([
                .. Encoding.ASCII.GetBytes(tag),
                .. Long(checksum),
                .. Long(12 + (16 * tables.Length) + body.Count),
                .. Long(bytes.Length),
            ]);
            body.AddRange(padded);
        }

        return [.. directory, .. body];
    }

    private static byte[] Padded(byte[] bytes) => [.. bytes, .. new byte[-bytes.Length & 3]];

    private static byte[] Word(int value) => [(byte)((value >> 8) & 0xFF), (byte)(value & 0xFF)];

    private static byte[] Long(int value) => [.. Word(value >> 16), .. Word(value)];
}
