using System.Buffers.Binary;
using System.Text;

namespace Billing.Pdf.Fonts;

/// <summary>What layout and embedding need of a TrueType file. It never changes, so threads share it.</summary>
internal sealed class TrueTypeFont
{
    private readonly Dictionary<string, ReadOnlyMemory<byte>> _tables = [];
    private readonly ushort[] _glyphs = new ushort[0x20000];
    private readonly double[] _widths;

    public TrueTypeFont(string name, byte[] file)
    {
        Name = name;
        for (var at = 12; at < 12 + (16 * U16(file, 4)); at += 16)
        {
            _tables[Encoding.ASCII.GetString(file, at, 4)] = file.AsMemory(I32(file, at + 8), I32(file, at + 12));
        }

        _widths =
        [
            .. Enumerable
                .Range(0, U16(Table("maxp"), 4))
                .Select(glyph => MetricsOf(glyph).Advance / (double)U16(Table("head"), 18)),
        ];
        ReadCharacterMap();
    }

    public string Name { get; }

    public static ushort U16(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16BigEndian(bytes[at..]);

    public ReadOnlySpan<byte> Table(string tag) => _tables[tag].Span;

    /// <returns>Zero if the font lacks the character.</returns>
    public int GlyphOf(Rune character) => character.Value < _glyphs.Length ? _glyphs[character.Value] : 0;

    /// <summary>At a size of one point.</summary>
    public double WidthOf(Rune character) => _widths[GlyphOf(character)];

    /// <summary>A signed figure of a table, in thousandths of the font's size.</summary>
    public int Thousandths(string table, int at) =>
        BinaryPrimitives.ReadInt16BigEndian(Table(table)[at..]) * 1000 / U16(Table("head"), 18);

    /// <summary>Glyphs past the last full entry share its advance.</summary>
    public (ushort Advance, ushort Bearing) MetricsOf(int glyph)
    {
        var full = U16(Table("hhea"), 34);
        return (
            U16(Table("hmtx"), 4 * Math.Min(glyph, full - 1)),
            U16(Table("hmtx"), glyph < full ? (4 * glyph) + 2 : (2 * full) + (2 * glyph))
        );
    }

    public ReadOnlySpan<byte> OutlineOf(int glyph)
    {
        return Table("glyf")[Start(glyph)..Start(glyph + 1)];

        int Start(int n) => U16(Table("head"), 50) == 0 ? 2 * U16(Table("loca"), 2 * n) : I32(Table("loca"), 4 * n);
    }

    private static int I32(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadInt32BigEndian(bytes[at..]);

    /// <summary>Format 12 is the map that covers all of Unicode, as ranges.</summary>
    private void ReadCharacterMap()
    {
        var start = Enumerable
            .Range(0, U16(Table("cmap"), 2))
            .Select(n => I32(Table("cmap"), 8 + (8 * n)))
            .First(at => U16(Table("cmap"), at) == 12);
        var map = Table("cmap")[start..];
        for (var at = 16; at < 16 + (12 * I32(map, 12)); at += 12)
        {
            for (var code = I32(map, at); code <= I32(map, at + 4) && code < _glyphs.Length; code++)
            {
                _glyphs[code] = (ushort)(I32(map, at + 8) + code - I32(map, at));
            }
        }
    }
}
