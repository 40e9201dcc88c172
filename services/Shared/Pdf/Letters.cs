using Billing.Pdf.Layout;
using Billing.Pdf.Output;
using Billing.Pdf.Words;
using Billing.Pricing;
using Billing.Pricing.Offers;
using static Billing.Pdf.Layout.Column;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Pdf;

/// <summary>The letters to a customer: about unpaid bills, and about new terms.</summary>
public static class Letters
{
    private const string WayOfPayingStays =
        "Continuerà a pagare come oggi: a consumo, oppure con il piano a rate che ha in corso.";

    internal static readonly Style Prose = new(9.5);

    /// <summary>The terms that a notice compares. One that neither offer has is left out.</summary>
    private static readonly (string Name, Func<Offer, string?> Describe)[] ComparedTerms =
    [
        ("Offerta", offer => offer.Name),
        ("Codice offerta", offer => offer.Code),
        ("Tipologia di prezzo", offer => offer.Energy.Bands.InItalian()),
        ("Prezzo dell’energia", offer => offer.DescribePrices()),
        ("Perdite di rete", offer => offer.ExplainLosses()),
        ("Corrispettivi e sconti", offer => offer.Charges.InItalian()),
        ("Corrispettivi regolati applicati", offer => offer.PassThrough.InItalian()),
        ("Piano a rate", offer => offer.Plan?.InItalian()),
        ("Rate mensili, imposte comprese", offer => offer.Plan?.DescribeTiers()),
        ("Fatturazione", offer => offer.Billing.InItalian()),
        ("Durata delle condizioni", offer => offer.Renewal.InItalian()),
        ("Deposito cauzionale", offer => offer.Deposit?.InItalian()),
        ("Garanzie d’origine", offer => offer.Guarantees?.InItalian()),
        ("Interessi di mora", offer => offer.Billing.DescribeLateInterest()),
    ];

    public static byte[] RenderReminder(Issuer issuer, ArrearsLetter letter) =>
        new ArrearsPdf(issuer, letter).RenderReminder();

    public static byte[] RenderFormalNotice(Issuer issuer, ArrearsLetter letter) =>
        new ArrearsPdf(issuer, letter).RenderFormalNotice();

    public static byte[] RenderNewTerms(Issuer issuer, TermsLetter letter)
    {
        var from = letter.From.InItalian();
        var announcement = $"Dal {from} cambiano le condizioni economiche della Sua fornitura.";
        var introduction = Panel.Unframed(
            Callout(Text(announcement, new Style(11, Bold: true))),
            Paragraph(
                "Gentile Cliente, qui sotto trova le condizioni attuali e quelle nuove, al netto delle imposte. "
                    + "Ciò che cambia è in grassetto."
            ),
            letter.Replaces is { } earlier
                ? Paragraph($"Questa comunicazione sostituisce quella del {earlier.InItalian()}.")
                : null
        );
        var comparison = new Panel("Che cosa cambia", CompareTerms(letter))
        {
            Head = ComparisonRow(Style.Heading, "", "Condizioni attuali", $"Dal {from}"),
        };
        var plansDiffer = letter.Old.Plan?.Kind != letter.New.Plan?.Kind;
        var rights = Panel.Unframed(
            plansDiffer ? Paragraph(WayOfPayingStays) : null,
            Paragraph(LegalNotices.InForceOn(letter.On).Withdrawal),
            letter.Indemnity > 0 ? ShortNoticeParagraph(letter.From, letter.Indemnity.Value) : null
        );
        return RenderLetter(
            issuer,
            letter.On,
            letter.Customer,
            letter.Pod,
            "Nuove condizioni economiche",
            [introduction, comparison, rights]
        );
    }

    internal static byte[] RenderLetter(
        Issuer issuer,
        LocalDate on,
        Customer customer,
        Pod pod,
        string kind,
        Panel[] body
    )
    {
        var heading = new DocumentHeading(kind, Title: $"{kind} del {on.InItalian()}");
        var opening = CommonSections.Opening(
            customer,
            Fact("Data", on.InItalian(), size: 10),
            Fact("Codice POD", pod.ToString(), size: 10)
        );
        var contacts = new Panel("Contatti", CommonSections.Contacts(issuer));
        return Stationery.LayOut(issuer, on, heading, [opening, .. body, contacts]).ToPdf();
    }

    /// <summary>What changes is in bold.</summary>
    private static IEnumerable<Piece> CompareTerms(TermsLetter letter)
    {
        foreach (var (name, describe) in ComparedTerms)
        {
            var before = describe(letter.Old);
            var after = describe(letter.New);
            if (before is not null || after is not null)
            {
                yield return ComparisonRow(new Style(7.5, Bold: before != after), name, before ?? "–", after ?? "–");
            }
        }
    }

    private static Piece ComparisonRow(Style style, string name, string before, string after)
    {
        var row = Beside(
            gap: 8,
            Fixed(105, Text(name, Style.Small)),
            Flexible(Text(before, style)),
            Flexible(Text(after, style))
        );
        return row.Padded(0, 1);
    }

    /// <summary>The letter's own dates leave the full notice, since a short one puts the new terms off.</summary>
    private static Piece ShortNoticeParagraph(LocalDate from, decimal indemnity) =>
        Paragraph(
            "Poiché per la decorrenza prevista il preavviso è stato più breve del dovuto, "
                + $"le nuove condizioni sono rinviate al {from.InItalian()} "
                + $"e Le accreditiamo in bolletta un indennizzo di {indemnity.AsEuro()}."
        );

    internal static Piece Paragraph(string text) => Text(text, Prose);
}
