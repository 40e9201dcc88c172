using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using Billing.Pricing;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;
using static Billing.Pdf.Letters;

namespace Billing.Pdf;

/// <summary>The reminder and the formal notice.</summary>
internal sealed class ArrearsPdf(Issuer issuer, ArrearsLetter letter)
{
    private const string IfAlreadyPaid =
        "Se ha già pagato, ci invii la ricevuta a uno dei recapiti indicati qui sotto.";

    private readonly LegalNotices _notices = LegalNotices.InForceOn(letter.On);

    private string PayBy => letter.PayBy.InItalian();

    /// <summary>It threatens nothing: only a formal notice may speak of suspension.</summary>
    public byte[] RenderReminder()
    {
        var request = Paragraph($"La invitiamo a pagare entro il {PayBy}, per evitare la costituzione in mora.");
        Panel[] body =
        [
            ShowAmount(),
            Panel.Unframed([.. StateDebt(), request, Paragraph(IfAlreadyPaid)]),
            ExplainHowToPay(),
        ];
        return Render("Sollecito di pagamento", body);
    }

    public byte[] RenderFormalNotice()
    {
        Piece?[] paragraphs =
        [
            Text("Raccomandata con avviso di ricevimento, o posta elettronica certificata (PEC)", Style.Heading),
            .. StateDebt(),
            Paragraph($"Le intimiamo di pagare entro il {PayBy}, termine ultimo di pagamento. {_notices.FormalNotice}"),
            StateEarlierNotice(),
            StateInterest(),
            letter.OffersParts ? Paragraph(ArrangementWords.OfferInNotice(letter.PayBy)) : null,
            WarnOfSuspension(),
            Text(_notices.Disputes, Style.Small),
        ];
        Panel[] body = [ShowAmount(), Panel.Unframed(paragraphs), ExplainHowToPay(), ExplainHowToReportPayment()];
        return Render("Costituzione in mora", body);
    }

    private byte[] Render(string kind, Panel[] body) =>
        RenderLetter(issuer, letter.On, letter.Customer, letter.Pod, kind, body);

    private Panel ShowAmount() =>
        Panel.Unframed(Headline(("Importo da pagare", letter.Open.AsEuro()), ("Da pagare entro il", PayBy)));

    private IEnumerable<Piece> StateDebt()
    {
        if (letter.Bills is not { Count: > 1 } bills)
        {
            var bill = NameBill(new OverdueBill(letter.Bill, letter.Issued, letter.DueDate, letter.Open));
            yield return Paragraph(
                $"Gentile Cliente, della bolletta {bill}, restano da pagare {letter.Open.AsEuro()}."
            );
            if (letter.DebitReturned)
            {
                yield return Paragraph("L’addebito automatico di questa bolletta è tornato insoluto.");
            }

            yield break;
        }

        yield return Paragraph(
            $"Gentile Cliente, di queste bollette restano da pagare in tutto {letter.Open.AsEuro()}."
        );
        foreach (var bill in bills)
        {
            yield return Entry($"Bolletta {NameBill(bill)}", bill.Open.AsEuro());
        }

        if (letter.DebitReturned)
        {
            yield return Paragraph("L’addebito automatico di almeno una di esse è tornato insoluto.");
        }
    }

    private static string NameBill(OverdueBill bill) =>
        $"n. {bill.Number} del {bill.Issued.InItalian()}, scaduta il {bill.DueDate.InItalian()}";

    private Piece? StateEarlierNotice() =>
        letter.EarlierNotice is { } day
            ? Paragraph(
                "Per le bollette già indicate in una precedente costituzione in mora, a partire da quella del "
                    + $"{day.InItalian()}, restano fermi i termini lì comunicati, anche per la sospensione."
            )
            : null;

    private Piece? StateInterest()
    {
        if (letter.InterestRate is not { } rate)
        {
            return null;
        }

        var interest = $"Sul ritardo sono dovuti gli interessi di mora, al tasso annuo del {rate.AsPercent()}.";
        return Paragraph(letter.HasCanone ? $"{interest} Non si applicano al canone TV." : interest);
    }

    private Piece? WarnOfSuspension()
    {
        if (letter.SuspensionFrom is not { } day)
        {
            return null;
        }

        var warning =
            $"In mancanza di pagamento, dal {day.InItalian()} potremo chiedere al distributore "
            + "la sospensione della fornitura";
        if (letter.Warning is not { } terms)
        {
            return Callout(Emphasise($"{warning}."), Text(_notices.Suspension));
        }

        return Callout(
            Emphasise(
                $"{warning}, e comunque non prima di {terms.DaysFromReceipt} giorni da quando riceve questa lettera."
            ),
            Text(
                "In bassa tensione, se il contatore lo consente, la potenza viene prima ridotta al "
                    + $"{terms.ReducedPower.AsPercent()} di quella disponibile. Dopo {terms.ReducedPowerDays} giorni "
                    + "senza pagamento la fornitura è sospesa. "
                    + "I costi di sospensione e riattivazione sono a Suo carico."
            ),
            Text(
                $"Le spetta un indennizzo automatico di {terms.IndemnityWithoutNotice.AsEuro()} se la fornitura è "
                    + "sospesa, o la potenza ridotta, senza l’invio della costituzione in mora, e di "
                    + $"{terms.IndemnityForBrokenTerms.AsEuro()} se ciò avviene senza rispettarne i termini."
            )
        );
    }

    private static Piece Emphasise(string text) => Text(text, Prose with { Bold = true });

    private Panel ExplainHowToPay()
    {
        var howToPay = CommonSections.ExplainTransfer(issuer, letter.ListNumbers())
            ?? "Per sapere come pagare, ci contatti a uno dei recapiti indicati qui sotto.";
        return new Panel("Come pagare", [Text(howToPay)]);
    }

    private Panel ExplainHowToReportPayment()
    {
        var addresses = Italian.JoinGiven(" oppure a ", issuer.Email, issuer.PostalAddress());
        var text =
            $"Appena ha pagato, o se ha già pagato, invii la ricevuta a {addresses}, indicando il POD {letter.Pod}.";
        return new Panel("Come comunicare il pagamento", [Text(text)]);
    }
}
