using System.Globalization;
using System.Text;

namespace Billing.Pdf.Fonts;

/// <summary>DejaVu Sans, from the machine's fonts.</summary>
internal static class Typeface
{
    private const string RegularName = "DejaVuSans";
    private const string BoldName = "DejaVuSans-Bold";

    private static readonly string[] Folders =
    [
        "/usr/share/fonts/truetype/dejavu",
        "/usr/share/fonts/dejavu-sans-fonts",
        "/usr/share/fonts/dejavu",
        "/usr/share/fonts/TTF",
    ];

    // A failure is not remembered, so fonts that are installed later are found.
    private static readonly Lazy<(TrueTypeFont Regular, TrueTypeFont Bold)> Faces = new(
        () => (Load(RegularName), Load(BoldName)),
        LazyThreadSafetyMode.PublicationOnly
    );

    public static TrueTypeFont Regular => Faces.Value.Regular;

    public static TrueTypeFont Bold => Faces.Value.Bold;

    public static bool IsInstalled => FindFile(RegularName) is not null && FindFile(BoldName) is not null;

    /// <summary>What to tell the operator when the font is not installed.</summary>
    public static string Advice =>
        "The font DejaVu Sans is missing. Install the package fonts-dejavu-core, or put "
        + $"{RegularName}.ttf and {BoldName}.ttf in {Folders[0]}.";

    /// <summary>
    /// Any text as one line that the font can draw: controls become spaces, invisible marks go, and what the font lacks
    /// is U+FFFD.
    /// </summary>
    public static string MakeDrawable(this TrueTypeFont font, string text)
    {
        var isPrintableAscii = !text.AsSpan().ContainsAnyExceptInRange(' ', '~');
        if (isPrintableAscii)
        {
            return text;
        }

        var drawable = new StringBuilder(text.Length);
        Span<char> units = stackalloc char[2];
        foreach (var character in text.EnumerateRunes())
        {
            if (Rune.GetUnicodeCategory(character) != UnicodeCategory.Format)
            {
                var length = Substitute(font, character).EncodeToUtf16(units);
                drawable.Append(units[..length]);
            }
        }

        return drawable.ToString();
    }

    /// <summary>The width at a size of one point.</summary>
    public static double Measure(this TrueTypeFont font, ReadOnlySpan<char> text)
    {
        var width = 0.0;
        foreach (var character in text.EnumerateRunes())
        {
            width += font.Measure(character);
        }

        return width;
    }

    private static Rune Substitute(TrueTypeFont font, Rune character)
    {
        if (Rune.IsControl(character) || Rune.IsWhiteSpace(character))
        {
            return new Rune(' ');
        }

        return font.FindGlyph(character) == 0 ? Rune.ReplacementChar : character;
    }

    private static TrueTypeFont Load(string name)
    {
        var path = FindFile(name) ?? throw new FileNotFoundException(Advice);
        return new TrueTypeFont(name, File.ReadAllBytes(path));
    }

    private static string? FindFile(string name) =>
        Folders.Select(folder => Path.Combine(folder, name + ".ttf")).FirstOrDefault(File.Exists);
}
