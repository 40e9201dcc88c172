using System.Text.Json.Nodes;
using Billing.Gateway.Console.Words;
using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>Payments, direct debits and refunds.</summary>
internal static class MoneyForms
{
    public static ActionForm Pay { get; } =
        new("pay", SendPayment)
        {
            Title = new("Enter a payment", "Registra un pagamento"),
            Intro = new(
                "If a bank file has the same amount for this supply within 10 days, it counts once.",
                "Se un file della banca ha lo stesso importo per la fornitura entro 10 giorni, conta una volta sola."
            ),
            Fields =
            [
                Field.Text("bill").Required(),
                Field.Number("amount").Required(),
                Field.Day("on").Required(),
                Field.Text("reference").Required(),
            ],
        };

    public static ActionForm Match { get; } =
        new("match", form => form.Post(Invoicing, $"payments/{form.Id}/match"))
        {
            Title = new("Match to a bill", "Abbina a una bolletta"),
            Intro = new(
                "What is left over pays the supply's other bills.",
                "L’eccedenza paga le altre bollette della fornitura."
            ),
            Fields = [Field.Text("bill").Required()],
        };

    public static ActionForm Dismiss { get; } =
        new("dismiss", form => form.Post(Invoicing, $"payments/{form.Id}/dismissal"))
        {
            Title = new("Not for a bill", "Non riguarda una bolletta"),
            Intro = new(
                "The movement leaves the work list, and pays nothing. It can be reopened.",
                "Il movimento esce dalle cose da fare e non paga nulla. Si può riaprire."
            ),
            Fields = [Field.Text("reason").Required()],
        };

    public static ActionForm Reverse { get; } =
        new("reverse", form => form.Post(Invoicing, $"payments/{form.Id}/reversal"))
        {
            Title = new("Reverse", "Storna"),
            Intro = new(
                "The bills that the payment paid are open again. Money from the bank goes back on the work list.",
                "Le bollette saldate tornano aperte. Le somme arrivate dalla banca tornano tra le cose da fare."
            ),
            Fields = [Field.Text("reason").Required()],
        };

    public static ActionForm Debit { get; } =
        new("by-debit", form => form.Post(Invoicing, $"debts/{form.Id}/by-debit"))
        {
            Title = new("Direct debit on or off", "Attiva o togli l’addebito"),
            Intro = new(
                "With yes, the bill goes into the next debit file. With no, it is chased like any other.",
                "Con sì, la bolletta entra nel prossimo file di addebiti. Con no, è sollecitata come le altre."
            ),
            Fields = [Field.YesOrNo("by_debit").Required()],
        };

    public static ActionForm DebitFiles { get; } =
        new("debits", SendDebitFiles)
        {
            Title = new("Make direct debit files", "Crea i file degli addebiti"),
            Intro = new(
                "One for each day of collection. Left empty, it takes the bills due within 14 days.",
                "Uno per ogni giorno di incasso. Se vuoto, prende le bollette in scadenza entro 14 giorni."
            ),
            Fields = [Field.Day("due_by"), Field.OneOf("format", DebitForms.Formats)],
        };

    public static ActionForm RefundPaid { get; } =
        new("refund-paid", form => form.Post(Invoicing, $"refunds/{form.Id}/paid"))
        {
            Title = new("Record as paid", "Registra come pagato"),
            Intro = new(
                "For a refund that you have paid outside a transfer file. It is recorded as paid today.",
                "Per un rimborso pagato senza un file di bonifici. È registrato come pagato oggi."
            ),
            Fields = [Field.Text("reference").Required()],
        };

    public static ActionForm RefundNotPaid { get; } =
        new("refund-not-paid", form => form.Post(Invoicing, $"refunds/{form.Id}/reversal"))
        {
            Title = new("It was not paid", "Non è stato pagato"),
            Intro = new(
                "The refund is owed again, to the IBAN that the customer has today.",
                "Il rimborso torna da pagare, sull’IBAN che il cliente ha oggi."
            ),
            Fields = [Field.Text("reason").Required()],
        };

    public static ActionForm Part { get; } =
        new("part-payments", form => form.Post(Invoicing, $"payments/{form.Id}/parting"))
        {
            Title = new("They are two payments", "Sono due pagamenti"),
            Intro = new(
                "The payment that was keyed by hand and the bank's both count. To undo this, reverse the keyed one.",
                "Contano sia il pagamento inserito a mano sia quello della banca. Per annullare, storna il primo."
            ),
            Fields = [Field.Text("reason").Required()],
        };

    public static IEnumerable<ActionForm> All =>
        [Pay, Match, Dismiss, Reverse, Part, Debit, DebitFiles, RefundPaid, RefundNotPaid];

    private static Task<Outcome> SendPayment(Submission form) =>
        form.Post(Invoicing, $"payments", new { Payments = new[] { form.Body } }, then: ReadPaymentResult);

    /// <summary>
    /// The API takes a known reference as the same payment again. If that payment was reversed, this one has paid
    /// nothing.
    /// </summary>
    private static Outcome ReadPaymentResult(JsonNode answer)
    {
        var result = answer.FirstResult();
        var wasReversed = result["payment"]?["status"]?.ToString() is "reversed" or "dismissed";
        return wasReversed ? Outcome.Refused("this reference was used for another payment") : result.ToOutcome();
    }

    private static Task<Outcome> SendDebitFiles(Submission form) =>
        form.Post(Invoicing, $"debits", then: answer => ReadDebitFilesResult(answer, form.Language));

    private static Outcome ReadDebitFilesResult(JsonNode answer, Language language)
    {
        var hasFiles = answer.Items("files").Any();
        var remarks = DebitForms.DescribeLeftOut(answer, language);
        if (hasFiles || remarks.Count > 0)
        {
            return DebitForms.Report(answer, remarks, language);
        }

        return Outcome.Refused(
            language.T("There is nothing to debit by that day.", "Non c’è nulla da addebitare entro quel giorno.")
        );
    }
}
