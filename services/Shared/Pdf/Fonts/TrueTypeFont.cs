using System.Text;
using static Billing.Pdf.Fonts.BigEndian;
using static Billing.Pdf.Fonts.TrueTypeLayout;

namespace Billing.Pdf.Fonts;

/// <summary>What layout and embedding need of a TrueType file. It never changes, so threads share it.</summary>
internal sealed class TrueTypeFont
{
    /// <summary>Unicode's first two planes. Any later character counts as missing.</summary>
    private const int MappedCharacters = 0x20000;

    private readonly Dictionary<string, ReadOnlyMemory<byte>> _tables = [];
    private readonly ushort[] _glyphByCharacter = new ushort[MappedCharacters];
    private readonly double[] _widthByGlyph;

    public TrueTypeFont(string name, byte[] file)
    {
        Name = name;
        ReadTableDirectory(file);
        _widthByGlyph = ReadWidths();
        ReadCharacterMap();
    }

    public string Name { get; }

    private int UnitsPerEm => ReadUInt16(Table(Head.Tag), Head.UnitsPerEm);

    public ReadOnlySpan<byte> Table(string tag) => _tables[tag].Span;

    /// <returns>Zero if the font lacks the character.</returns>
    public int FindGlyph(Rune character) =>
        character.Value < _glyphByCharacter.Length ? _glyphByCharacter[character.Value] : 0;

    /// <summary>The width at a size of one point.</summary>
    public double Measure(Rune character) => _widthByGlyph[FindGlyph(character)];

    /// <summary>A signed figure of a table, in thousandths of the font's size.</summary>
    public int ReadThousandths(string tag, int at) => ReadInt16(Table(tag), at) * 1000 / UnitsPerEm;

    /// <summary>
    /// A full entry is an advance and a bearing, of two bytes each. Glyphs past the last full entry share its advance,
    /// and have only a bearing.
    /// </summary>
    public (ushort Advance, ushort Bearing) ReadMetrics(int glyph)
    {
        var fullEntries = ReadUInt16(Table(Hhea.Tag), Hhea.MetricCount);
        var advanceAt = 4 * Math.Min(glyph, fullEntries - 1);
        var bearingAt = glyph < fullEntries ? advanceAt + 2 : (4 * fullEntries) + (2 * (glyph - fullEntries));
        var metrics = Table("hmtx");
        return (ReadUInt16(metrics, advanceAt), ReadUInt16(metrics, bearingAt));
    }

    public ReadOnlySpan<byte> ReadOutline(int glyph) =>
        Table("glyf")[FindOutlineStart(glyph)..FindOutlineStart(glyph + 1)];

    private int FindOutlineStart(int glyph)
    {
        // A short offset is stored halved.
        var hasShortOffsets = ReadUInt16(Table(Head.Tag), Head.IndexToLocFormat) == 0;
        var offsets = Table("loca");
        return hasShortOffsets ? 2 * ReadUInt16(offsets, 2 * glyph) : ReadInt32(offsets, 4 * glyph);
    }

    private void ReadTableDirectory(byte[] file)
    {
        var tableCount = ReadUInt16(file, TableDirectory.TableCount);
        for (var n = 0; n < tableCount; n++)
        {
            var entry = TableDirectory.HeaderSize + (n * TableDirectory.EntrySize);
            var tag = Encoding.ASCII.GetString(file, entry, TableDirectory.TagSize);
            var offset = ReadInt32(file, entry + TableDirectory.EntryOffset);
            var length = ReadInt32(file, entry + TableDirectory.EntryLength);
            _tables[tag] = file.AsMemory(offset, length);
        }
    }

    private double[] ReadWidths()
    {
        var glyphCount = ReadUInt16(Table(Maxp.Tag), Maxp.GlyphCount);
        return [.. Enumerable.Range(0, glyphCount).Select(glyph => ReadMetrics(glyph).Advance / (double)UnitsPerEm)];
    }

    private void ReadCharacterMap()
    {
        var map = Table(Cmap.Tag)[FindUnicodeMap()..];
        var rangeCount = ReadInt32(map, Cmap.RangeCount);
        for (var n = 0; n < rangeCount; n++)
        {
            var range = map[(Cmap.FirstRange + (n * Cmap.RangeSize))..];
            var firstCode = ReadInt32(range, 0);
            var lastCode = Math.Min(ReadInt32(range, 4), MappedCharacters - 1);
            var firstGlyph = ReadInt32(range, 8);
            for (var code = firstCode; code <= lastCode; code++)
            {
                _glyphByCharacter[code] = (ushort)(firstGlyph + code - firstCode);
            }
        }
    }

    private int FindUnicodeMap()
    {
        var mapCount = ReadUInt16(Table(Cmap.Tag), Cmap.MapCount);
        return Enumerable
            .Range(0, mapCount)
            .Select(n => ReadInt32(Table(Cmap.Tag), Cmap.FirstMapOffset + (n * Cmap.EntrySize)))
            .First(offset => ReadUInt16(Table(Cmap.Tag), offset) == Cmap.UnicodeFormat);
    }
}
