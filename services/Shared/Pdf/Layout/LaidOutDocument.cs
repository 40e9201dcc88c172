using Billing.Pdf.Output;
using Billing.Pdf.Words;
using Billing.Pricing;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Pdf.Layout;

/// <summary>A document that is laid out on the supplier's stationery, and not yet a file.</summary>
public sealed record LaidOutDocument(Issuer Issuer, string Title, LocalDate On, IReadOnlyList<Block> Pages)
{
    private const double LogoHeight = 42,
        WidestLogo = 150;

    /// <param name="kind">What the first page says that it is.</param>
    /// <param name="title">What later pages, and the file, say.</param>
    public static LaidOutDocument LayOut(
        Issuer issuer,
        LocalDate on,
        (string Name, string Detail) kind,
        string title,
        IEnumerable<Panel> panels
    )
    {
        var first = Stack(
            8,
            Beside(
                16,
                (0, Letterhead(issuer)),
                (220, Stack(1, Figure(kind.Name, Style.Title), Figure(kind.Detail, new Style(9.5, Ink: Ink.Muted))))
            ),
            Rule(Ink.Accent, 1.5)
        );
        var later = Stack(
            4,
            Beside(
                16,
                (0, Text(issuer.Name, Style.Heading, lines: 1)),
                (260, Figure(title, Style.Small with { Size = 8 }))
            ),
            Rule(Ink.Accent, 1)
        );
        var pages = new Paginator(first(Paginator.Width), later(Paginator.Width)).Pour(panels);
        var firm = Text(
            $"{issuer.Name} · {issuer.PostalAddress()} · P. IVA {issuer.Vat}",
            Style.Small with
            {
                Size = 6.5,
            },
            lines: 2
        );
        return new LaidOutDocument(
            issuer,
            title,
            on,
            [
                .. pages.Select(
                    (marks, n) =>
                        new Block(
                            Paginator.PageHeight,
                            [.. marks, new PlacedBlock(Paginator.Margin, Paginator.Foot + 8, Footer(n + 1))]
                        )
                ),
            ]
        );

        Block Footer(int page) =>
            Stack(4, Rule(), Beside(12, (0, firm), (80, Figure($"Pagina {page} di {pages.Count}", Style.Small))))(
                Paginator.Width
            );
    }

    /// <summary>On the right of the page, where an envelope has its window.</summary>
    private static Piece Addressee(Customer customer) =>
        Stack(
            1,
            Text("Intestatario", Style.Small),
            Text(customer.Name, new Style(customer.Name.Length > 70 ? 7.5 : 11, Bold: true), lines: 8),
            Text(customer.Address, new Style(9), lines: 3),
            Text($"{customer.Postcode} {customer.City} ({customer.Province})", new Style(9), lines: 2),
            customer.TaxCode is null ? null : Text($"Codice fiscale {customer.TaxCode}", Style.Small, lines: 1),
            customer.VatNumber is null ? null : Text($"Partita IVA {customer.VatNumber}", Style.Small, lines: 1)
        );

    /// <summary>The top of a first page: what identifies the document, and whom it is for.</summary>
    public static Panel Opening(Customer customer, params IEnumerable<Piece?> facts) =>
        Panel.Unframed(Beside(24, (0, Stack(6, facts)), (245, Addressee(customer))).Padded(0, 10));

    private static Piece Letterhead(Issuer issuer)
    {
        if (Logo.Load(issuer.Logo) is not { } logo)
        {
            return Text(issuer.Name, Style.Title, lines: 2);
        }

        var width = Math.Min(WidestLogo, LogoHeight * logo.Ratio);
        return Beside(
            10,
            (width, _ => new Block(width / logo.Ratio, [new LogoPlacement(0, 0, width, width / logo.Ratio)])),
            (0, Text(issuer.Name, Style.Heading with { Size = 11 }, lines: 2).Padded(0, 6))
        );
    }
}
