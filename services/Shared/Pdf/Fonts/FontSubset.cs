using System.Text;
using static Billing.Pdf.Fonts.BigEndian;
using static Billing.Pdf.Fonts.TrueTypeLayout;

namespace Billing.Pdf.Fonts;

/// <summary>
/// Cuts a font down to some characters. Hinting is dropped: it is most of the bytes, and PDF readers do without it.
/// </summary>
internal static class FontSubset
{
    private const int MissingCharacterGlyph = 0;
    private const int OutlineHeaderSize = 10;

    // The flags of one part of a composite glyph.
    private const int HasWordArguments = 0x1;
    private const int HasScale = 0x8;
    private const int HasMoreParts = 0x20;
    private const int HasTwoScales = 0x40;
    private const int HasMatrix = 0x80;
    private const int HasHints = 0x100;

    /// <returns>A TrueType file in which character n is glyph n + 1.</returns>
    public static byte[] Create(TrueTypeFont font, IEnumerable<Rune> characters)
    {
        List<int> glyphs = [MissingCharacterGlyph, .. characters.Select(font.FindGlyph)];
        List<byte> outlines = [];
        List<byte> outlineStarts = [];
        List<byte> metrics = [];

        // The list grows as composite glyphs name their parts.
        for (var n = 0; n < glyphs.Count; n++)
        {
            var (advance, bearing) = font.ReadMetrics(glyphs[n]);
            metrics.AddRange([.. TwoBytes(advance), .. TwoBytes(bearing)]);
            outlineStarts.AddRange(FourBytes(outlines.Count));
            outlines.AddRange(PadToFour(CopyOutline(font.ReadOutline(glyphs[n]), glyphs)));
        }

        return WriteFile([
            ("glyf", [.. outlines]),
            (Head.Tag, CopyHead(font)),
            (Hhea.Tag, [.. font.Table(Hhea.Tag)[..Hhea.MetricCount], .. TwoBytes(glyphs.Count)]),
            ("hmtx", [.. metrics]),
            ("loca", [.. outlineStarts, .. FourBytes(outlines.Count)]),
            (Maxp.Tag, CopyMaximums(font, glyphs.Count)),
        ]);
    }

    private static byte[] CopyOutline(ReadOnlySpan<byte> outline, List<int> glyphs)
    {
        if (outline.IsEmpty)
        {
            return [];
        }

        var contours = ReadInt16(outline, 0);
        var isComposite = contours < 0;
        return isComposite ? CopyComposite(outline.ToArray(), glyphs) : CopySimple(outline, contours);
    }

    private static byte[] CopySimple(ReadOnlySpan<byte> outline, int contours)
    {
        var hintLengthAt = OutlineHeaderSize + (2 * contours);
        var afterHints = hintLengthAt + 2 + ReadUInt16(outline, hintLengthAt);
        return [.. outline[..hintLengthAt], .. TwoBytes(0), .. outline[afterHints..]];
    }

    /// <summary>Adds the glyph's parts to <paramref name="glyphs"/>, and names each by its place there.</summary>
    private static byte[] CopyComposite(byte[] outline, List<int> glyphs)
    {
        var at = OutlineHeaderSize;
        int flags;
        do
        {
            flags = ReadUInt16(outline, at);
            var part = ReadUInt16(outline, at + 2);
            if (!glyphs.Contains(part))
            {
                glyphs.Add(part);
            }

            TwoBytes(flags & ~HasHints).CopyTo(outline, at);
            TwoBytes(glyphs.IndexOf(part)).CopyTo(outline, at + 2);
            at += MeasurePart(flags);
        } while ((flags & HasMoreParts) != 0);

        return outline[..at];
    }

    /// <summary>The bytes of a part: its flags, its glyph, two arguments and any transformation.</summary>
    private static int MeasurePart(int flags)
    {
        var arguments = (flags & HasWordArguments) != 0 ? 4 : 2;
        var transformation = (flags & (HasScale | HasTwoScales | HasMatrix)) switch
        {
            HasScale => 2,
            HasTwoScales => 4,
            HasMatrix => 8,
            _ => 0,
        };
        return 4 + arguments + transformation;
    }

    private static byte[] CopyHead(TrueTypeFont font)
    {
        const int LongOffsets = 1;
        var head = font.Table(Head.Tag).ToArray();
        FourBytes(0).CopyTo(head, Head.ChecksumAdjustment);
        TwoBytes(LongOffsets).CopyTo(head, Head.IndexToLocFormat);
        return head;
    }

    private static byte[] CopyMaximums(TrueTypeFont font, int glyphCount)
    {
        var maximums = font.Table(Maxp.Tag).ToArray();
        TwoBytes(glyphCount).CopyTo(maximums, Maxp.GlyphCount);
        return maximums;
    }

    /// <param name="tables">Between four and seven, in the order of their tags.</param>
    private static byte[] WriteFile((string Tag, byte[] Bytes)[] tables)
    {
        const int Version = 0x10000;

        // These two guide a binary search of the entries, and hold for four to seven of them.
        const int SearchRange = 64;
        const int EntrySelector = 2;

        var entriesSize = TableDirectory.EntrySize * tables.Length;
        List<byte> directory =
        [
            .. FourBytes(Version),
            .. TwoBytes(tables.Length),
            .. TwoBytes(SearchRange),
            .. TwoBytes(EntrySelector),
            .. TwoBytes(entriesSize - SearchRange),
        ];
        List<byte> body = [];
        foreach (var (tag, bytes) in tables)
        {
            var padded = PadToFour(bytes);
            directory.AddRange(Encoding.ASCII.GetBytes(tag));
            directory.AddRange(FourBytes(CalculateChecksum(padded)));
            directory.AddRange(FourBytes(TableDirectory.HeaderSize + entriesSize + body.Count));
            directory.AddRange(FourBytes(bytes.Length));
            body.AddRange(padded);
        }

        return [.. directory, .. body];
    }

    private static int CalculateChecksum(byte[] padded) =>
        padded.Chunk(4).Aggregate(0, (sum, four) => unchecked(sum + ReadInt32(four, 0)));

    private static byte[] PadToFour(byte[] bytes) => [.. bytes, .. new byte[-bytes.Length & 3]];
}
