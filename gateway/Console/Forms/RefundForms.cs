using System.Text.Json.Nodes;
using Billing.Gateway.Console.Words;
using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>Refunding a credit, and the transfer files that pay refunds.</summary>
internal static class RefundForms
{
    private const int MostRefundsNamed = 50;

    public static ActionForm Request { get; } =
        new("refund-credit", SendRequest)
        {
            Title = new("Refund the credit", "Rimborsa il credito"),
            Intro = new(
                "It goes into the next transfer file, and no longer lowers the next bills. Left empty, the amount is "
                    + "all the credit. It can be cancelled until it is in a file.",
                "Entra nel prossimo file di bonifici e non riduce più le prossime bollette. Se vuoto, l’importo è "
                    + "tutto il credito. Si può annullare finché non è in un file."
            ),
            Fields = [Field.Number("amount"), Field.Text("reason").Required()],
        };

    public static ActionForm Cancel { get; } =
        new("refund-cancel", form => form.Post(Invoicing, $"refunds/{form.Id}/cancellation"))
        {
            Title = new("Keep as credit", "Tieni come credito"),
            Intro = new(
                "The refund is not paid, and its amount lowers the next bills.",
                "Il rimborso non viene pagato, e il suo importo riduce le prossime bollette."
            ),
            Fields = [Field.Text("reason").Required()],
        };

    public static ActionForm MakeFiles { get; } =
        new("transfers", SendTransfers)
        {
            Title = new("Make a transfer file", "Crea un file di bonifici"),
            Intro = new(
                "Each refund goes to the IBAN that its customer has today. With no refund named, it takes all that "
                    + "are owed. Hand the file to the bank: its statement closes them.",
                "Ogni rimborso va sull’IBAN che il cliente ha oggi. Se non ne indichi uno, li prende tutti. "
                    + "Consegna il file alla banca: l’estratto conto li chiude."
            ),
            Fields = [Field.Text("refund"), Field.OneOf("format", ["cbi", "cbi-envelope", "pain.001"])],
        };

    public static ActionForm Withdraw { get; } =
        new("withdraw-transfers", form => form.Post(Invoicing, $"transfers/{form.Id}/withdrawal"))
        {
            Title = new("Withdraw", "Ritira"),
            Intro = new(
                "Its refunds go into the next file. Make sure that the bank will not pay this one, or customers are "
                    + "paid twice. It can be taken back.",
                "I rimborsi entrano nel prossimo file. Accertati che la banca non esegua questo, o i clienti saranno "
                    + "pagati due volte. Si può annullare."
            ),
            Fields = [Field.Text("reason").Required()],
        };

    public static ActionForm TakeBack { get; } =
        new("transfers-take-back", form => form.Post(Invoicing, $"transfers/{form.Id}/take-back"))
        {
            Title = new("Take the withdrawal back", "Annulla il ritiro"),
            Intro = new(
                "The file pays its refunds after all, as it was made.",
                "Il file torna a pagare i suoi rimborsi, così come era stato creato."
            ),
            Fields = [Field.Text("reason").Required()],
        };

    public static IEnumerable<ActionForm> All => [Request, Cancel, MakeFiles, Withdraw, TakeBack];

    private static Task<Outcome> SendRequest(Submission form)
    {
        form.Body["supply"] = form.Id;
        return form.Post(Invoicing, $"refunds");
    }

    private static Task<Outcome> SendTransfers(Submission form) =>
        form.Post(Invoicing, $"transfers", then: answer => ReadTransfersResult(answer, form.Language));

    private static Outcome ReadTransfersResult(JsonNode answer, Language language)
    {
        var leftOut = answer.Items("left_out").ToList();
        if (leftOut.Count == 0)
        {
            var nothing = language.T("No refund waits for a file.", "Nessun rimborso è in attesa di un file.");
            return answer.Items("files").Any() ? Outcome.Done : Outcome.Refused(nothing);
        }

        var count = language.T($"Refunds left out: {leftOut.Count}", $"Rimborsi esclusi: {leftOut.Count}");
        var causes = leftOut
            .Take(MostRefundsNamed)
            .Select(refund => $"{refund["supply"]}: {language.Cause(refund.Member("cause").ToString())}");
        return DebitForms.Report(answer, [count, .. causes], language);
    }
}
