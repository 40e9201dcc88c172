using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using Billing.Pricing;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Pdf;

/// <summary>The letters on schedules of parts, disputes and write-offs. Each ends with what is left to pay.</summary>
public static class ArrangementLetterPdf
{
    private static readonly Style Prose = new(9.5);
    private static readonly Table PartsTable = new(new("Rata"), new("Scadenza", 90), new("Importo", 90));

    public static byte[] Render(Issuer issuer, ArrangementLetter letter)
    {
        var introduction = Panel.Unframed(
            Callout(Text(SumUp(letter), new Style(11, Bold: true))),
            Text($"Gentile Cliente, {Explain(letter)}", Prose),
            letter.Topic == ArrangementTopic.DisputeRejected
                ? Text(LegalNotices.InForceOn(letter.On).Disputes, Style.Small)
                : null
        );
        var parts = new Panel("Le rate", ListPartRows(letter)) { Head = PartsTable.Head };
        var payment = new Panel("Che cosa resta da pagare", ListPaymentWords(issuer, letter).Select(ToParagraph));
        return Letters.RenderLetter(
            issuer,
            letter.On,
            letter.Customer,
            letter.Pod,
            Name(letter),
            [introduction, parts, payment]
        );
    }

    public static string Name(ArrangementLetter letter) =>
        letter.Topic switch
        {
            ArrangementTopic.PartsAgreed => "Piano di rateizzazione",
            ArrangementTopic.PartsWithdrawn => "Revoca della rateizzazione",
            ArrangementTopic.DisputeOpened => "Contestazione ricevuta",
            ArrangementTopic.DisputeUpheld or ArrangementTopic.DisputeRejected => "Esito della contestazione",
            ArrangementTopic.DisputeDropped => "Chiusura della contestazione",
            ArrangementTopic.Waived or ArrangementTopic.Prescribed => "Importo da non pagare",
            ArrangementTopic.WriteOffTakenBack => "Rettifica di una comunicazione",
        };

    /// <summary>The letter in one sentence.</summary>
    public static string SumUp(ArrangementLetter letter)
    {
        var amount = letter.Amount.AsEuro();
        var ofBills = NameBills(letter.Bills);
        return letter.Topic switch
        {
            ArrangementTopic.PartsAgreed => $"Può pagare a rate {amount} {ofBills}.",
            ArrangementTopic.PartsWithdrawn => $"La rateizzazione {ofBills} non è più in vigore.",
            ArrangementTopic.DisputeOpened => $"Per ora non Le chiediamo {amount} {ofBills}.",
            ArrangementTopic.DisputeUpheld => $"Abbiamo accolto la contestazione {ofBills}.",
            ArrangementTopic.DisputeRejected => $"Non abbiamo accolto la contestazione {ofBills}.",
            ArrangementTopic.DisputeDropped => $"La contestazione {ofBills} è chiusa.",
            ArrangementTopic.Waived or ArrangementTopic.Prescribed => $"Non deve pagare {amount} {ofBills}.",
            ArrangementTopic.WriteOffTakenBack => $"Tornano a far parte del Suo saldo {amount} {ofBills}.",
        };
    }

    /// <summary>What is left to pay, by when, and how.</summary>
    public static IEnumerable<string> ListPaymentWords(Issuer issuer, ArrangementLetter letter)
    {
        if (letter.ToPay <= 0)
        {
            yield return $"Al momento non Le chiediamo alcun importo {NameBills(letter.Bills)}.";
            yield break;
        }

        var beforeCorrection = letter.Topic == ArrangementTopic.DisputeUpheld ? ", prima della rettifica," : "";
        yield return $"Restano da pagare{beforeCorrection} {letter.ToPay.AsEuro()}{DescribeWhen(letter)}.";
        if (letter.ByDebit)
        {
            yield return "Li addebiteremo sul Suo conto: non occorre un bonifico.";
        }
        else
        {
            yield return CommonSections.ExplainTransfer(issuer, letter.Bills[0])
                ?? "Per sapere come pagare, ci contatti.";
        }
    }

    private static string DescribeWhen(ArrangementLetter letter) =>
        letter switch
        {
            { Parts: [var next, ..] } => $", a rate: la prossima, di {next.Amount.AsEuro()}, scade il "
                + next.On.InItalian(),
            { PayBy: { } day } => $", con scadenza il {day.InItalian()}",
            _ => ", già scaduti",
        };

    private static string Explain(ArrangementLetter letter) =>
        letter.Topic switch
        {
            ArrangementTopic.PartsAgreed => "qui sotto trova le rate concordate. "
                + "Finché le rispetta, non Le inviamo solleciti per questo importo. "
                + $"Se una rata non è pagata {DescribeGrace(letter.GraceDays)}, potremo chiederLe tutto ciò che resta. "
                + "Le altre bollette vanno pagate alle loro scadenze.",
            ArrangementTopic.PartsWithdrawn => "le scadenze delle rate non valgono più. "
                + "Quanto ha già pagato resta acquisito.",
            ArrangementTopic.DisputeOpened => "abbiamo registrato la Sua contestazione. "
                + "Finché non Le comunichiamo l’esito, l’importo contestato non viene sollecitato "
                + "e non entra in nuovi addebiti. Un addebito già inviato alla banca segue il suo corso.",
            ArrangementTopic.DisputeUpheld => "la rettifica Le arriva con un documento a parte, "
                + "o con la prossima bolletta. La attenda prima di pagare l’importo contestato.",
            ArrangementTopic.DisputeRejected => "dopo le nostre verifiche, l’importo contestato resta dovuto.",
            ArrangementTopic.DisputeDropped => "il pagamento dell’importo contestato non è più sospeso.",
            ArrangementTopic.Waived => "rinunciamo a questo importo, e lo abbiamo tolto dal Suo saldo.",
            ArrangementTopic.Prescribed => "questo importo riguarda consumi per i quali vale la prescrizione, "
                + "e lo abbiamo tolto dal Suo saldo.",
            ArrangementTopic.WriteOffTakenBack => "la comunicazione con cui avevamo tolto questo importo dal Suo saldo "
                + "non è più valida. Per ogni chiarimento può contattarci ai recapiti qui sotto.",
        };

    private static string DescribeGrace(int days) =>
        days switch
        {
            0 => "entro la scadenza",
            1 => "entro il giorno dopo la scadenza",
            _ => $"entro {days} giorni dalla scadenza",
        };

    private static string NameBills(IReadOnlyList<string> bills) =>
        bills is [var only] ? $"della bolletta n. {only}" : $"delle bollette n. {string.Join(", ", bills)}";

    private static IEnumerable<Piece> ListPartRows(ArrangementLetter letter)
    {
        if (letter.Topic != ArrangementTopic.PartsAgreed)
        {
            yield break;
        }

        foreach (var (index, part) in letter.Parts.Index())
        {
            var name = $"{index + 1} di {letter.Parts.Count}";
            yield return PartsTable.Row(Prose, name, part.On.InItalian(), part.Amount.AsEuro());
        }

        yield return Table.Total("Totale", letter.Amount.AsEuro());
    }

    private static Piece ToParagraph(string text) => Text(text, Prose);
}
