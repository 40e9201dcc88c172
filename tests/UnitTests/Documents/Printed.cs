using System.Text;
using System.Text.RegularExpressions;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Documents.Pdf;
using PdfSharp.Pdf;
using PdfSharp.Pdf.IO;

namespace Billing.UnitTests.Documents;

/// <summary>Reads a PDF's text back as a reader does, through each font's map to Unicode.</summary>
internal static partial class Printed
{
    public static List<string> Pages(BillDocumentData dossier) => Pages(BillPdf.Render(dossier));

    public static string Whole(BillDocumentData dossier) => string.Join(' ', Pages(dossier));

    public static List<string> Pages(byte[] pdf)
    {
        using var file = PdfReader.Open(new MemoryStream(pdf), PdfDocumentOpenMode.Import);
        var fonts = file.Pages[0].Resources.Elements.GetDictionary("/Font")!;
        var maps = fonts.Elements.Keys.ToDictionary(
            name => name,
            name =>
                Mapping()
                    .Matches(StreamOf(fonts.Elements.GetDictionary(name)!.Elements.GetDictionary("/ToUnicode")!))
                    .ToDictionary(
                        pair => pair.Groups[1].Value,
                        pair => Encoding.BigEndianUnicode.GetString(Convert.FromHexString(pair.Groups[2].Value))
                    )
        );
        return
        [
            .. file
                .Pages.Cast<PdfPage>()
                .Select(page => TextOf(StreamOf(page.Contents.Elements.GetDictionary(0)!), maps)),
        ];
    }

    public static void Has(this string text, params IEnumerable<string> parts) =>
        Assert.All(parts, part => Assert.Contains(part, text, StringComparison.Ordinal));

    public static void Lacks(this string text, params IEnumerable<string> parts) =>
        Assert.All(parts, part => Assert.DoesNotContain(part, text, StringComparison.Ordinal));

    private static string TextOf(string operators, Dictionary<string, Dictionary<string, string>> maps)
    {
        var font = "";
        return string.Join(
            ' ',
            Shown()
                .Matches(operators)
                .Select(shown =>
                {
                    font = shown.Groups[1].Success ? shown.Groups[1].Value : font;
                    return string.Concat(shown.Groups[2].Value.Chunk(4).Select(code => maps[font][new string(code)]));
                })
        );
    }

    private static string StreamOf(PdfDictionary holder) => Encoding.ASCII.GetString(holder.Stream.UnfilteredValue);

    [GeneratedRegex(@"(?m)^<(\w{4})> <(\w+)>$")]
    private static partial Regex Mapping();

    [GeneratedRegex(@"BT (/\w)?[^<]*<(\w*)>Tj")]
    private static partial Regex Shown();
}
