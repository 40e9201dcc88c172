using System.Collections.Concurrent;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Billing.Pdf.Fonts;
using PdfSharp.Pdf;
using PdfSharp.Pdf.Advanced;
using static Billing.Pdf.Fonts.TrueTypeLayout;

namespace Billing.Pdf.Output;

/// <summary>
/// One font in one document. Making a subset of a font costs more than all the rest of a bill, so the subset for
/// ordinary Italian is made once, and only a document with other characters gets its own.
/// </summary>
internal sealed class EmbeddedFont(TrueTypeFont font)
{
    private const int AsciiCount = '~' - ' ' + 1;
    private const int SymbolicFlag = 4;
    private const int MostMappingsInGroup = 100;

    private static readonly Rune[] OrdinaryCharacters =
    [
        .. Enumerable.Range(' ', AsciiCount).Select(code => new Rune(code)),
        .. "àèéìòùÀÈÉÌÒÙ€’“”«»°×·–…".EnumerateRunes(),
    ];

    private static readonly ConcurrentDictionary<TrueTypeFont, Subset> OrdinarySubsets = [];

    private readonly List<Rune> _characters = [.. OrdinaryCharacters];

    /// <summary>The character's code in this document, which is also its glyph in the subset.</summary>
    public int Encode(Rune character)
    {
        var isAscii = character.Value is >= ' ' and <= '~';
        var index = isAscii ? character.Value - ' ' : _characters.IndexOf(character, AsciiCount);
        if (index >= 0)
        {
            return index + 1;
        }

        _characters.Add(character);
        return _characters.Count;
    }

    /// <summary>Call it after the last <see cref="Encode"/>.</summary>
    public PdfReference AddTo(PdfDocument file)
    {
        var isOrdinary = _characters.Count == OrdinaryCharacters.Length;
        var subset = isOrdinary ? OrdinarySubsets.GetOrAdd(font, _ => CreateSubset()) : CreateSubset();
        var descendant = AddDescendantFont(file, subset);
        var dictionary = file.CreateDictionary(
            ("/Type", new PdfName("/Font")),
            ("/Subtype", new PdfName("/Type0")),
            ("/BaseFont", new PdfName(subset.Name)),
            ("/Encoding", new PdfName("/Identity-H")),
            ("/DescendantFonts", new PdfArray(file, descendant)),
            ("/ToUnicode", file.AddDeflated(subset.DeflatedUnicodeMap))
        );
        return file.Add(dictionary);
    }

    private PdfReference AddDescendantFont(PdfDocument file, Subset subset)
    {
        var descriptor = AddDescriptor(file, subset);
        var dictionary = file.CreateDictionary(
            ("/Type", new PdfName("/Font")),
            ("/Subtype", new PdfName("/CIDFontType2")),
            ("/BaseFont", new PdfName(subset.Name)),
            ("/CIDToGIDMap", new PdfName("/Identity")),
            ("/CIDSystemInfo", new PdfLiteral("<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>")),
            ("/W", new PdfLiteral(subset.Widths)),
            ("/FontDescriptor", descriptor)
        );
        return file.Add(dictionary);
    }

    private PdfReference AddDescriptor(PdfDocument file, Subset subset)
    {
        int[] corners = [Head.XMin, Head.YMin, Head.XMax, Head.YMax];
        var boundingBox = string.Join(' ', corners.Select(corner => font.ReadThousandths(Head.Tag, corner)));
        var dictionary = file.CreateDictionary(
            ("/Type", new PdfName("/FontDescriptor")),
            ("/FontName", new PdfName(subset.Name)),
            ("/Flags", new PdfInteger(SymbolicFlag)),
            ("/ItalicAngle", new PdfInteger(0)),
            ("/StemV", new PdfInteger(80)),
            ("/FontBBox", new PdfLiteral($"[{boundingBox}]")),
            ("/Ascent", new PdfInteger(font.ReadThousandths(Hhea.Tag, Hhea.Ascent))),
            ("/Descent", new PdfInteger(font.ReadThousandths(Hhea.Tag, Hhea.Descent))),
            ("/CapHeight", new PdfInteger(729)),
            ("/FontFile2", file.AddDeflated(subset.DeflatedFile, ("/Length1", new PdfInteger(subset.FileLength))))
        );
        return file.Add(dictionary);
    }

    private Subset CreateSubset()
    {
        var fontFile = FontSubset.Create(font, _characters);

        // PDF names a subset with six capitals of its own before the font's name.
        var tag = string.Concat(SHA256.HashData(fontFile).Take(6).Select(part => (char)('A' + (part % 26))));
        var widths = _characters.Select(character =>
            (1000 * font.Measure(character)).ToString("0.#", CultureInfo.InvariantCulture)
        );
        return new Subset(
            Name: $"/{tag}+{font.Name}",
            DeflatedFile: PdfObjects.Deflate(fontFile),
            FileLength: fontFile.Length,
            Widths: $"[1 [{string.Join(' ', widths)}]]",
            DeflatedUnicodeMap: PdfObjects.Deflate(Encoding.ASCII.GetBytes(WriteUnicodeMap()))
        );
    }

    /// <summary>What lets a reader search and copy the text.</summary>
    private string WriteUnicodeMap()
    {
        var mappings = _characters.Select((character, index) => $"<{index + 1:X4}> <{ToUtf16Hex(character)}>\n");
        var groups = mappings
            .Chunk(MostMappingsInGroup)
            .Select(group => $"{group.Length} beginbfchar\n{string.Concat(group)}endbfchar\n");
        return $"""
            /CIDInit /ProcSet findresource begin 12 dict begin begincmap
            /CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
            /CMapName /Adobe-Identity-UCS def /CMapType 2 def
            1 begincodespacerange <0000> <FFFF> endcodespacerange
            {string.Concat(groups)}endcmap CMapName currentdict /CMap defineresource pop end end
            """;
    }

    private static string ToUtf16Hex(Rune character) =>
        Convert.ToHexString(Encoding.BigEndianUnicode.GetBytes(character.ToString()));

    private sealed record Subset(
        string Name,
        byte[] DeflatedFile,
        int FileLength,
        string Widths,
        byte[] DeflatedUnicodeMap
    );
}
