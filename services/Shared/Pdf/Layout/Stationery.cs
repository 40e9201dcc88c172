using Billing.Pdf.Output;
using Billing.Pdf.Words;
using Billing.Pricing;
using static Billing.Pdf.Layout.Column;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Pdf.Layout;

/// <summary>What a document calls itself.</summary>
/// <param name="Kind">At the top of the first page.</param>
/// <param name="Title">At the top of later pages, and in the file's properties.</param>
public sealed record DocumentHeading(string Kind, string Title)
{
    /// <summary>Under the kind.</summary>
    public string Detail { get; init; } = "Energia elettrica · mercato libero";
}

/// <summary>The supplier's letterhead, page headers and footers, which every document has.</summary>
public static class Stationery
{
    private const double LogoHeight = 42;
    private const double WidestLogo = 150;

    public static LaidOutDocument LayOut(
        Issuer issuer,
        LocalDate on,
        DocumentHeading heading,
        IEnumerable<Panel> panels
    )
    {
        var firstHeader = FirstHeader(issuer, heading)(Paginator.Width);
        var laterHeader = LaterHeader(issuer, heading)(Paginator.Width);
        var contents = new Paginator(firstHeader, laterHeader).Paginate(panels);

        List<Block> pages = [];
        foreach (var elements in contents)
        {
            var footer = Footer(issuer, pages.Count + 1, contents.Count)(Paginator.Width);
            var placedFooter = new PlacedBlock(Paginator.Margin, Paginator.Bottom + 8, footer);
            pages.Add(new Block(Paginator.PageHeight, [.. elements, placedFooter]));
        }

        return new LaidOutDocument(issuer, heading.Title, on, pages);
    }

    private static Piece FirstHeader(Issuer issuer, DocumentHeading heading)
    {
        var kind = Stack(gap: 1, Figure(heading.Kind, Style.Title), Figure(heading.Detail, Style.Small.WithSize(9.5)));
        var header = Beside(gap: 16, Flexible(Letterhead(issuer)), Fixed(220, kind));
        return Stack(gap: 8, header, Rule(Ink.Accent, thickness: 1.5));
    }

    private static Piece LaterHeader(Issuer issuer, DocumentHeading heading)
    {
        var name = Text(issuer.Name, Style.Heading, lines: 1);
        var title = Figure(heading.Title, Style.Small.WithSize(8));
        return Stack(gap: 4, Beside(gap: 16, Flexible(name), Fixed(260, title)), Rule(Ink.Accent, thickness: 1));
    }

    private static Piece Footer(Issuer issuer, int page, int pageCount)
    {
        var taxCode = issuer.TaxCode is null ? "" : $" · C.F. {issuer.TaxCode}";
        var firm = Text(
            $"{issuer.Name} · {issuer.PostalAddress()} · P. IVA {issuer.Vat}{taxCode}",
            Style.Small.WithSize(6.5),
            lines: 2
        );
        var pageNumber = Figure($"Pagina {page} di {pageCount}", Style.Small);
        return Stack(gap: 4, Rule(), Beside(gap: 12, Flexible(firm), Fixed(80, pageNumber)));
    }

    private static Piece Letterhead(Issuer issuer)
    {
        if (Logo.Find(issuer) is not { } logo)
        {
            return Text(issuer.Name, Style.Title, lines: 2);
        }

        var width = Math.Min(WidestLogo, LogoHeight * logo.AspectRatio);
        var height = width / logo.AspectRatio;
        var picture = new Block(height, [new LogoPlacement(0, 0, width, height)]);
        var name = Text(issuer.Name, Style.Heading.WithSize(11), lines: 2).Padded(0, 6);
        return Beside(gap: 10, Fixed(width, _ => picture), Flexible(name));
    }
}
