using System.Collections.Concurrent;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Billing.Pdf.Fonts;
using PdfSharp.Pdf;
using PdfSharp.Pdf.Advanced;

namespace Billing.Pdf.Output;

/// <summary>
/// One font in one document. Cutting a font costs more than all the rest of a bill, so the cut for ordinary Italian is
/// made once, and only a document with other characters gets its own.
/// </summary>
internal sealed class EmbeddedFont(TrueTypeFont font)
{
    private const int AsciiCount = '~' - ' ' + 1;

    private static readonly Rune[] Ordinary =
    [
        .. Enumerable.Range(' ', AsciiCount).Select(code => new Rune(code)),
        .. "àèéìòùÀÈÉÌÒÙ€’“”«»°×·–…".EnumerateRunes(),
    ];
    private static readonly ConcurrentDictionary<TrueTypeFont, Cut> OrdinaryCuts = [];

    private readonly List<Rune> _characters = [.. Ordinary];

    /// <summary>The character's code in this document, which is also its glyph in the cut.</summary>
    public int CodeOf(Rune character)
    {
        var index = character.Value is >= ' ' and <= '~'
            ? character.Value - ' '
            : _characters.IndexOf(character, AsciiCount);
        if (index >= 0)
        {
            return index + 1;
        }

        _characters.Add(character);
        return _characters.Count;
    }

    /// <summary>Call it after the last <see cref="CodeOf"/>.</summary>
    public PdfReference AddTo(PdfDocument file)
    {
        var cut = _characters.Count == Ordinary.Length ? OrdinaryCuts.GetOrAdd(font, _ => MakeCut()) : MakeCut();
        var descriptor = file.Dictionary(
            ("/Type", new PdfName("/FontDescriptor")),
            ("/FontName", new PdfName(cut.Name)),
            ("/Flags", new PdfInteger(4)),
            ("/ItalicAngle", new PdfInteger(0)),
            ("/StemV", new PdfInteger(80)),
            (
                "/FontBBox",
                new PdfLiteral(
                    $"[{font.Thousandths("head", 36)} {font.Thousandths("head", 38)} {font.Thousandths("head", 40)} {font.Thousandths("head", 42)}]"
                )
            ),
            ("/Ascent", new PdfInteger(font.Thousandths("hhea", 4))),
            ("/Descent", new PdfInteger(font.Thousandths("hhea", 6))),
            ("/CapHeight", new PdfInteger(729)),
            ("/FontFile2", file.AddDeflated(cut.Outlines, ("/Length1", new PdfInteger(cut.Length))))
        );
        var glyphs = file.Dictionary(
            ("/Type", new PdfName("/Font")),
            ("/Subtype", new PdfName("/CIDFontType2")),
            ("/BaseFont", new PdfName(cut.Name)),
            ("/CIDToGIDMap", new PdfName("/Identity")),
            ("/CIDSystemInfo", new PdfLiteral("<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>")),
            ("/W", new PdfLiteral(cut.Widths)),
            ("/FontDescriptor", file.Add(descriptor))
        );
        return file.Add(
            file.Dictionary(
                ("/Type", new PdfName("/Font")),
                ("/Subtype", new PdfName("/Type0")),
                ("/BaseFont", new PdfName(cut.Name)),
                ("/Encoding", new PdfName("/Identity-H")),
                ("/DescendantFonts", new PdfArray(file, file.Add(glyphs))),
                ("/ToUnicode", file.AddDeflated(cut.ToUnicode))
            )
        );
    }

    private Cut MakeCut()
    {
        var outlines = FontSubset.Create(font, _characters);
        var tag = string.Concat(SHA256.HashData(outlines).Take(6).Select(part => (char)('A' + (part % 26))));
        var widths = _characters.Select(character =>
            (1000 * font.WidthOf(character)).ToString("0.#", CultureInfo.InvariantCulture)
        );
        return new Cut(
            $"/{tag}+{font.Name}",
            PdfObjects.Deflate(outlines),
            outlines.Length,
            $"[1 [{string.Join(' ', widths)}]]",
            PdfObjects.Deflate(Encoding.ASCII.GetBytes(ToUnicode()))
        );
    }

    /// <summary>What lets a reader search and copy the text. A group holds at most 100 codes.</summary>
    private string ToUnicode()
    {
        var groups = _characters
            .Select(
                (character, n) =>
                    $"<{n + 1:X4}> <{Convert.ToHexString(Encoding.BigEndianUnicode.GetBytes(character.ToString()))}>\n"
            )
            .Chunk(100)
            .Select(group => $"{group.Length} beginbfchar\n{string.Concat(group)}endbfchar\n");
        return $"""
            /CIDInit /ProcSet findresource begin 12 dict begin begincmap
            /CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
            /CMapName /Adobe-Identity-UCS def /CMapType 2 def
            1 begincodespacerange <0000> <FFFF> endcodespacerange
            {string.Concat(groups)}endcmap CMapName currentdict /CMap defineresource pop end end
            """;
    }

    private sealed record Cut(string Name, byte[] Outlines, int Length, string Widths, byte[] ToUnicode);
}
