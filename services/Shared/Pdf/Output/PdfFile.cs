using Billing.Pdf.Fonts;
using Billing.Pdf.Layout;
using Billing.Pricing;
using PdfSharp.Drawing;
using PdfSharp.Pdf;
using PdfSharp.Pdf.Advanced;

namespace Billing.Pdf.Output;

/// <summary>Writes a document that is laid out as a PDF.</summary>
public static class PdfFile
{
    /// <summary>The same document always gives the same pages. Only the file's identifiers differ.</summary>
    public static byte[] ToPdf(this LaidOutDocument document)
    {
        using var file = new PdfDocument { Language = "it-IT" };
        file.Info.Title = ToMetadata(document.Title);
        file.Info.Author = ToMetadata(document.Issuer.Name);
        file.Info.Creator = ToMetadata(document.Issuer.Name);
        file.Info.CreationDate = document.On.AtMidnight().InUtc().ToDateTimeUtc();

        // The pages are drawn first, since a font learns from them which characters it must hold.
        var regular = new EmbeddedFont(Typeface.Regular);
        var bold = new EmbeddedFont(Typeface.Bold);
        var content = new PageContent(new Palette(document.Issuer), regular, bold);
        var drawnPages = document.Pages.Select(content.Draw).ToList();

        var resources = AddResources(file, regular, bold, document.Issuer);
        foreach (var operators in drawnPages)
        {
            AddPage(file, resources, operators);
        }

        using var bytes = new MemoryStream();
        file.Save(bytes);
        return bytes.ToArray();
    }

    /// <summary>The fonts and the logo, which all pages share.</summary>
    private static PdfReference AddResources(PdfDocument file, EmbeddedFont regular, EmbeddedFont bold, Issuer issuer)
    {
        var fonts = file.CreateDictionary(
            (PageContent.RegularFontName, regular.AddTo(file)),
            (PageContent.BoldFontName, bold.AddTo(file))
        );
        var resources = file.CreateDictionary(("/Font", fonts));
        if (Logo.Find(issuer) is { } logo)
        {
            resources.Elements["/XObject"] = file.CreateDictionary((PageContent.LogoName, logo.AddTo(file)));
        }

        return file.Add(resources);
    }

    private static void AddPage(PdfDocument file, PdfReference resources, byte[] deflatedOperators)
    {
        var page = file.AddPage();
        page.Width = XUnit.FromPoint(Paginator.PageWidth);
        page.Height = XUnit.FromPoint(Paginator.PageHeight);
        page.Elements["/Resources"] = resources;
        page.Elements["/Contents"] = file.AddDeflated(deflatedOperators);
    }

    /// <summary>PDFsharp also puts these texts in the file's XML metadata, unescaped.</summary>
    private static string ToMetadata(string text) =>
        Typeface.Regular.MakeDrawable(text).Replace('<', ' ').Replace('>', ' ').Replace('&', ' ');
}
