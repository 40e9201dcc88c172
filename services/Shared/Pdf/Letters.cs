using Billing.Pdf.Layout;
using Billing.Pdf.Output;
using Billing.Pdf.Words;
using Billing.Pricing;
using Billing.Pricing.Offers;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Pdf;

/// <param name="Open">What is still to be paid of the bill.</param>
/// <param name="SuspensionFrom">Null when no suspension may be asked, as for the canone alone.</param>
/// <param name="InterestRate">Yearly, as a fraction: 0.055 is 5.5%.</param>
public sealed record ArrearsLetter(
    LocalDate On,
    Customer Customer,
    Pod Pod,
    string Bill,
    LocalDate Issued,
    LocalDate DueDate,
    decimal Open,
    LocalDate PayBy,
    LocalDate? SuspensionFrom,
    decimal? InterestRate
);

/// <param name="Indemnity">Credited for a short notice.</param>
public sealed record TermsLetter(
    LocalDate On,
    Customer Customer,
    Pod Pod,
    LocalDate From,
    Offer Old,
    Offer New,
    decimal? Indemnity
);

public static class Letters
{
    private const string AlreadyPaid = "Se ha già pagato, ci invii la ricevuta a uno dei recapiti indicati qui sotto.";

    private static readonly Style Prose = new(9.5);

    /// <summary>It threatens nothing: only a formal notice may speak of suspension.</summary>
    public static byte[] RenderReminder(Issuer issuer, ArrearsLetter letter) =>
        Arrears(
            issuer,
            letter,
            "Sollecito di pagamento",
            Say($"La invitiamo a pagare entro il {letter.PayBy.InItalian()}, per evitare la costituzione in mora."),
            Say(AlreadyPaid)
        );

    public static byte[] RenderFormalNotice(Issuer issuer, ArrearsLetter letter)
    {
        var wording = LegalNotices.InForceOn(letter.On);
        return Arrears(
            issuer,
            letter,
            "Costituzione in mora",
            Say(
                $"Le intimiamo di pagare entro il {letter.PayBy.InItalian()}, termine ultimo di pagamento. {wording.Default}"
            ),
            letter.InterestRate is { } rate
                ? Say($"Sul ritardo sono dovuti gli interessi di mora, al tasso annuo del {rate.AsPercent()}.")
                : null,
            letter.SuspensionFrom is { } day
                ? Callout(
                    Text(
                        $"In mancanza di pagamento, dal {day.InItalian()} potremo chiedere al distributore la sospensione della fornitura.",
                        Prose with
                        {
                            Bold = true,
                        }
                    ),
                    Text(wording.Suspension)
                )
                : null,
            Say(AlreadyPaid),
            Text(wording.Disputes, Style.Small)
        );
    }

    public static byte[] RenderNewTerms(Issuer issuer, TermsLetter letter)
    {
        (string Name, Func<Offer, string?> Of)[] terms =
        [
            ("Offerta", offer => offer.Name),
            ("Codice offerta", offer => offer.Code),
            ("Tipologia di prezzo", offer => offer.Energy.Bands.InItalian()),
            ("Prezzo dell’energia", offer => offer.Prices()),
            ("Perdite di rete", offer => offer.Energy.Losses()),
            ("Corrispettivi e sconti", offer => offer.Charges.InItalian()),
            ("Corrispettivi regolati applicati", offer => offer.PassThrough.InItalian()),
            ("Piano a rate", offer => offer.Plan?.InItalian()),
            ("Fatturazione", offer => offer.Billing.InItalian()),
            ("Durata delle condizioni", offer => offer.Renewal.InItalian()),
            ("Deposito cauzionale", offer => offer.Deposit?.InItalian()),
        ];
        var rows = terms
            .Select(term => (term.Name, Old: term.Of(letter.Old), New: term.Of(letter.New)))
            .Where(term => (term.Old ?? term.New) is not null)
            .Select(term =>
                Compared(new Style(7.5, Bold: term.Old != term.New), term.Name, term.Old ?? "–", term.New ?? "–")
            );
        return Letter(
            issuer,
            letter.On,
            letter.Customer,
            letter.Pod,
            "Nuove condizioni economiche",
            [
                Panel.Unframed(
                    Callout(
                        Text(
                            $"Dal {letter.From.InItalian()} cambiano le condizioni economiche della Sua fornitura.",
                            new Style(11, Bold: true)
                        )
                    ),
                    Say(
                        "Gentile Cliente, qui sotto trova le condizioni attuali e quelle nuove, al netto delle imposte. Ciò che cambia è in grassetto."
                    )
                ),
                new Panel("Che cosa cambia", rows)
                {
                    Head = Compared(Style.Heading, "", "Condizioni attuali", $"Dal {letter.From.InItalian()}"),
                },
                Panel.Unframed(
                    Say(LegalNotices.InForceOn(letter.On).Withdrawal),
                    letter.Indemnity is { } indemnity
                        ? Say(
                            $"Poiché il preavviso è stato più breve del dovuto, Le accreditiamo in bolletta un indennizzo di {indemnity.AsEuro()}."
                        )
                        : null
                ),
            ]
        );
    }

    private static byte[] Arrears(Issuer issuer, ArrearsLetter letter, string kind, params IEnumerable<Piece?> body) =>
        Letter(
            issuer,
            letter.On,
            letter.Customer,
            letter.Pod,
            kind,
            [
                Panel.Unframed(
                    Headline("Importo da pagare", letter.Open.AsEuro(), "Da pagare entro il", letter.PayBy.InItalian())
                ),
                Panel.Unframed([
                    Say(
                        $"Gentile Cliente, della bolletta n. {letter.Bill} del {letter.Issued.InItalian()}, scaduta il {letter.DueDate.InItalian()}, restano da pagare {letter.Open.AsEuro()}."
                    ),
                    .. body,
                ]),
                new Panel(
                    "Come pagare",
                    CommonSections.Transfer(issuer, letter.Bill) is { } transfer ? [Text(transfer)] : []
                ),
            ]
        );

    private static byte[] Letter(Issuer issuer, LocalDate on, Customer customer, Pod pod, string kind, Panel[] body) =>
        LaidOutDocument
            .LayOut(
                issuer,
                on,
                (kind, "Energia elettrica · mercato libero"),
                $"{kind} del {on.InItalian()}",
                [
                    LaidOutDocument.Opening(
                        customer,
                        Fact("Data", on.InItalian(), 10),
                        Fact("Codice POD", pod.ToString(), 10)
                    ),
                    .. body,
                    new Panel("Contatti", CommonSections.Contacts(issuer)),
                ]
            )
            .ToPdf();

    private static Piece Compared(Style style, string name, string before, string after) =>
        Beside(8, (105, Text(name, Style.Small)), (0, Text(before, style)), (0, Text(after, style))).Padded(0, 1);

    private static Piece Say(string text) => Text(text, Prose);
}
