using Billing.Pdf.Fonts;
using Billing.Pdf.Layout;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace Billing.Pdf.Output;

public static class PdfFile
{
    /// <summary>The same paper always gives the same pages. Only the file's identifiers differ.</summary>
    public static byte[] ToPdf(this LaidOutDocument paper)
    {
        using var file = new PdfDocument { Language = "it-IT" };
        (file.Info.Title, file.Info.Author, file.Info.Creator) = (
            Plain(paper.Title),
            Plain(paper.Issuer.Name),
            Plain(paper.Issuer.Name)
        );
        file.Info.CreationDate = paper.On.AtMidnight().InUtc().ToDateTimeUtc();

        var (regular, bold) = (
            new EmbeddedFont(Typeface.Load(bold: false)),
            new EmbeddedFont(Typeface.Load(bold: true))
        );
        var content = new PageContent(new Palette(paper.Issuer), regular, bold);
        var drawn = paper.Pages.Select(content.Deflated).ToList();
        var resources = file.Dictionary(
            ("/Font", file.Dictionary((PageContent.Regular, regular.AddTo(file)), (PageContent.Bold, bold.AddTo(file))))
        );
        if (Logo.Load(paper.Issuer.Logo) is { } logo)
        {
            resources.Elements["/XObject"] = file.Dictionary((PageContent.Picture, logo.AddTo(file)));
        }

        var shared = file.Add(resources);
        foreach (var operators in drawn)
        {
            var page = file.AddPage();
            (page.Width, page.Height) = (XUnit.FromPoint(Paginator.PageWidth), XUnit.FromPoint(Paginator.PageHeight));
            (page.Elements["/Resources"], page.Elements["/Contents"]) = (shared, file.AddDeflated(operators));
        }

        using var bytes = new MemoryStream();
        file.Save(bytes);
        return bytes.ToArray();
    }

    /// <summary>PDFsharp also puts these texts in the file's XML metadata, unescaped.</summary>
    private static string Plain(string text) =>
        string.Concat(Typeface.Load(bold: false).Drawable(text).Select(unit => unit is '<' or '>' or '&' ? ' ' : unit));
}
