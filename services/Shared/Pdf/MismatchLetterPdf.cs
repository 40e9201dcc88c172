using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using Billing.Pricing;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Pdf;

/// <summary>The letter that sets the SII's data beside the customer's, and gives the three choices.</summary>
public static class MismatchLetterPdf
{
    private const string Introduction =
        "Gentile Cliente, la Sua rata mensile è stata calcolata sui dati del contratto. "
        + "Il Sistema Informativo Integrato (SII), il registro nazionale delle forniture, ne indica altri: "
        + "qui sotto le differenze sono in grassetto.";

    private const string MayJoinLater = "Potrà chiedere il piano a rate in qualsiasi momento.";

    private static readonly Style Prose = new(9.5);

    private static readonly Table Comparison = new(new("Dato"), new("Nel contratto", 150), new("Secondo il SII", 150));

    private static readonly (string Name, Func<Terms, string> Describe)[] ComparedData =
    [
        ("Consumo annuo", terms => terms.AnnualKwh.AsKwh()),
        ("Tipologia di cliente", terms => terms.Use.InItalian()),
        ("Potenza impegnata", terms => terms.Kw.AsKw()),
    ];

    public static byte[] Render(Issuer issuer, MismatchLetter letter)
    {
        var body = letter.LeavesTimeToAnswer ? AskToChoose(letter) : AnnounceVariableBills(letter);
        return Letters.RenderLetter(
            issuer,
            letter.On,
            letter.Customer,
            letter.Pod,
            "Verifica dei dati della fornitura",
            body
        );
    }

    /// <summary>The letter in one sentence.</summary>
    public static string SumUp(MismatchLetter letter) =>
        letter.LeavesTimeToAnswer
            ? $"Ci comunichi la Sua scelta sulla rata entro il {letter.AnswerBy.InItalian()}."
            : "Riceverà bollette a consumo, anziché a rata.";

    private static Panel[] AskToChoose(MismatchLetter letter)
    {
        var answerBy = letter.AnswerBy.InItalian();
        var choices = new Panel(
            "Che cosa può scegliere",
            Choice("1. Mantenere la rata", "La differenza tra le rate e la spesa effettiva entra nel saldo del piano."),
            Choice(
                "2. Far ricalcolare la rata",
                "La calcoliamo sui dati del SII, ai prezzi del giorno della risposta."
            ),
            Choice("3. Passare alle bollette a consumo", "Ogni bolletta addebita la spesa del periodo trascorso.")
        );
        var howToAnswer = Panel.Unframed(
            Text("Può risponderci a uno dei recapiti qui sotto. La prima bolletta attende la Sua risposta.", Prose),
            Text($"Se non risponde entro il {answerBy}, riceverà bollette a consumo. {MayJoinLater}", Prose)
        );
        return [Introduce(letter), Compare(letter), choices, howToAnswer];
    }

    private static Panel[] AnnounceVariableBills(MismatchLetter letter)
    {
        var reason = $"Il termine per confermare la rata, il {letter.AnswerBy.InItalian()}, è già trascorso.";
        return [Introduce(letter), Compare(letter), Panel.Unframed(Text($"{reason} {MayJoinLater}", Prose))];
    }

    private static Panel Introduce(MismatchLetter letter) =>
        Panel.Unframed(Callout(Text(SumUp(letter), new Style(11, Bold: true))), Text(Introduction, Prose));

    private static Panel Compare(MismatchLetter letter)
    {
        List<Piece> rows = [];
        foreach (var (name, describe) in ComparedData)
        {
            var declared = describe(letter.Declared);
            var bySii = describe(letter.BySii);
            rows.Add(Comparison.Row(Prose with { Bold = declared != bySii }, name, declared, bySii));
        }

        return new Panel("I dati a confronto", rows) { Head = Comparison.Head };
    }

    private static Piece Choice(string name, string effect) =>
        Stack(gap: 1, Text(name, Prose with { Bold = true }), Text(effect, Prose)).Padded(0, 2);
}
