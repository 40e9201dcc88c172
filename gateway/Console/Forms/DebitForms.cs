using System.Text.Json.Nodes;
using Billing.Gateway.Console.Words;
using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>What the office decides about a debit file, or about one of its debits.</summary>
internal static class DebitForms
{
    private const int MostBillsNamed = 50;

    public static IReadOnlyList<string> Formats { get; } = ["cbi", "cbi-envelope", "pain.008"];

    public static ActionForm Withdraw { get; } =
        new("withdraw-debits", form => form.Post(Invoicing, $"debits/{form.Id}/withdrawal"))
        {
            Title = new("Withdraw", "Ritira"),
            Intro = new(
                "Its bills go into the next file. Make sure that the bank will not run this one, or customers are "
                    + "debited twice. It can be taken back.",
                "Le bollette entrano nel prossimo file. Accertati che la banca non esegua questo, o i clienti "
                    + "subiranno due addebiti. Si può annullare."
            ),
            Fields = [Field.Text("reason").Required()],
        };

    public static ActionForm MakeAgain { get; } =
        new("debits-again", SendAgain)
        {
            Title = new("Make again", "Crea di nuovo"),
            Intro = new(
                "It is withdrawn, and its bills go into a new file at once, with today's mandates and amounts. Make "
                    + "sure that the bank will not run the old one.",
                "Viene ritirato e le bollette entrano subito in un nuovo file, con i mandati e gli importi di oggi. "
                    + "Accertati che la banca non esegua il vecchio."
            ),
            Fields = [Field.Text("reason").Required(), Field.OneOf("format", Formats)],
        };

    public static ActionForm MarkAsCollected { get; } =
        new("debits-collected", form => form.Post(Invoicing, $"debits/{form.Id}/collection"))
        {
            Title = new("Mark as collected", "Segna come incassato"),
            Intro = new(
                "The debits that the bank has not answered pay their bills. A statement does not pay them again, and "
                    + "a return still reopens them. It can be taken back.",
                "Gli addebiti senza esito saldano le loro bollette. L’estratto conto non le salda di nuovo, e un "
                    + "insoluto le riapre comunque. Si può annullare."
            ),
            Fields = [Field.Text("reason").Required()],
        };

    public static ActionForm TakeBack { get; } =
        new("debits-take-back", form => form.Post(Invoicing, $"debits/{form.Id}/take-back"))
        {
            Title = new("Take the decision back", "Annulla la decisione"),
            Intro = new(
                "What was withdrawn, or marked as collected, waits for the bank's answer again.",
                "Ciò che era stato ritirato, o segnato come incassato, torna in attesa dell’esito della banca."
            ),
            Fields = [Field.Text("reason").Required()],
        };

    public static IEnumerable<ActionForm> All => [Withdraw, MakeAgain, MarkAsCollected, TakeBack];

    /// <summary>The counts by cause, and then the first bills that have just left direct debit.</summary>
    public static List<string> DescribeLeftOut(JsonNode answer, Language language)
    {
        var counts = answer
            .Items("left_out")
            .Select(count =>
            {
                var bills = language.T($"Bills left out: {count["bills"]}", $"Bollette escluse: {count["bills"]}");
                return $"{bills} ({language.Cause(count.Member("cause").ToString())})";
            });
        var numbersAndCauses = answer.Texts("left").Take(MostBillsNamed).Select(bill => bill.Split(": ", 2));
        return [.. counts, .. numbersAndCauses.Select(bill => $"{bill[0]}: {language.Cause(bill[^1])}")];
    }

    /// <summary>Says how many files were made, if anything was left out of them.</summary>
    public static Outcome Report(JsonNode answer, List<string> leftOut, Language language)
    {
        var files = answer.Items("files").Count();
        var made = language.T($"Files made: {files}.", $"File creati: {files}.");
        return leftOut.Count == 0 ? Outcome.Done : Outcome.Done with { Remarks = [made, .. leftOut] };
    }

    private static Task<Outcome> SendAgain(Submission form) =>
        form.Post(Invoicing, $"debits/{form.Id}/again", then: answer =>
            Report(answer, DescribeLeftOut(answer, form.Language), form.Language)
        );
}
