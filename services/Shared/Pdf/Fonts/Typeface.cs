using System.Globalization;
using System.Text;

namespace Billing.Pdf.Fonts;

/// <summary>DejaVu Sans, from the machine's fonts.</summary>
internal static class Typeface
{
    private static readonly string[] Folders =
    [
        "/usr/share/fonts/truetype/dejavu",
        "/usr/share/fonts/dejavu-sans-fonts",
        "/usr/share/fonts/dejavu",
        "/usr/share/fonts/TTF",
    ];
    private static readonly string[] Names = ["DejaVuSans", "DejaVuSans-Bold"];

    // A failure is not remembered, so fonts that are installed later are found.
    private static readonly Lazy<TrueTypeFont[]> Faces = new(
        () =>
            [
                .. Names.Select(name => new TrueTypeFont(
                    name,
                    File.ReadAllBytes(PathOf(name) ?? throw new FileNotFoundException(Advice))
                )),
            ],
        LazyThreadSafetyMode.PublicationOnly
    );

    public static string Advice =>
        $"The font DejaVu Sans is missing. Install the package fonts-dejavu-core, or put {string.Join(" and ", Names.Select(name => name + ".ttf"))} in {Folders[0]}.";

    public static bool IsInstalled => Names.All(name => PathOf(name) is not null);

    public static TrueTypeFont Load(bool bold) => Faces.Value[bold ? 1 : 0];

    /// <summary>
    /// Any text as one line that the font can draw: controls become spaces, invisible marks go, and what the font lacks
    /// is U+FFFD.
    /// </summary>
    public static string Drawable(this TrueTypeFont font, string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var drawable = new StringBuilder(text.Length);
        Span<char> units = stackalloc char[2];
        foreach (var character in text.EnumerateRunes())
        {
            if (Rune.GetUnicodeCategory(character) != UnicodeCategory.Format)
            {
                var shown =
                    Rune.IsControl(character) || Rune.IsWhiteSpace(character) ? new Rune(' ')
                    : font.GlyphOf(character) == 0 ? Rune.ReplacementChar
                    : character;
                drawable.Append(units[..shown.EncodeToUtf16(units)]);
            }
        }

        return drawable.ToString();
    }

    /// <summary>At a size of one point.</summary>
    public static double WidthOf(this TrueTypeFont font, ReadOnlySpan<char> text)
    {
        var width = 0.0;
        foreach (var character in text.EnumerateRunes())
        {
            width += font.WidthOf(character);
        }

        return width;
    }

    private static string? PathOf(string name) =>
        Folders.Select(folder => Path.Combine(folder, name + ".ttf")).FirstOrDefault(File.Exists);
}
