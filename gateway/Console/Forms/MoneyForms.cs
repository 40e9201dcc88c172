using Billing.Gateway.Console.Pages;
using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>Payments, direct debits and refunds.</summary>
internal static class MoneyForms
{
    public static ActionForm Pay { get; } =
        new(
            "pay",
            new("Enter a payment", "Registra un pagamento"),
            new(
                "Only for money that no bank file will bring, or it counts twice.",
                "Solo per somme che non arriveranno in un file della banca, altrimenti contano due volte."
            ),
            new Field("bill").Needed(),
            Field.Number("amount").Needed(),
            Field.Day("on").Needed(),
            new Field("reference").Needed()
        )
        {
            Send = form =>
                form.Post(Invoicing, $"payments", new { Payments = new[] { form.Body } }, answer =>
                    answer["results"]![0]!["payment"]?["reversed_on"] is null
                        ? Submission.OfFirst(answer)
                        : Outcome.Of("this reference was used for another payment")
                ),
        };

    public static ActionForm Match { get; } =
        new(
            "match",
            new("Match to a bill", "Abbina a una bolletta"),
            new(
                "What is left over pays the supply's other bills.",
                "L’eccedenza paga le altre bollette della fornitura."
            ),
            new Field("bill").Needed()
        )
        {
            Send = form => form.Post(Invoicing, $"payments/{form.Id}/match"),
        };

    public static ActionForm Dismiss { get; } =
        new(
            "dismiss",
            new("Not for a bill", "Non riguarda una bolletta"),
            new(
                "The movement leaves the work list, and pays nothing.",
                "Il movimento esce dalle cose da fare e non paga nulla."
            ),
            new Field("reason").Needed()
        )
        {
            Send = form => form.Post(Invoicing, $"payments/{form.Id}/dismissal"),
        };

    public static ActionForm Reverse { get; } =
        new(
            "reverse",
            new("Reverse", "Storna"),
            new("The bills that the payment paid are open again.", "Le bollette saldate dal pagamento tornano aperte."),
            new Field("reason").Needed()
        )
        {
            Send = form => form.Post(Invoicing, $"payments/{form.Id}/reversal"),
        };

    public static ActionForm Debit { get; } =
        new(
            "by-debit",
            new("Direct debit on or off", "Attiva o togli l’addebito"),
            new(
                "With yes, the bill goes into the next debit file. With no, it is chased like any other.",
                "Con sì, la bolletta entra nel prossimo file di addebiti. Con no, è sollecitata come le altre."
            ),
            new Field("by_debit", FieldKind.YesOrNo).Needed()
        )
        {
            Send = form => form.Post(Invoicing, $"debts/{form.Id}/by-debit"),
        };

    public static ActionForm Debits { get; } =
        new(
            "debits",
            new("Make direct debit files", "Crea i file degli addebiti"),
            new(
                "One for each day of collection. Left empty, it takes the bills due within 14 days.",
                "Uno per ogni giorno di incasso. Se vuoto, prende le bollette in scadenza entro 14 giorni."
            ),
            Field.Day("due_by"),
            Field.OneOf("format", "cbi", "pain.008")
        )
        {
            Send = form =>
                form.Post(Invoicing, $"debits", then: made =>
                    (made["files"]!.AsArray().Count, made["left"]!.AsArray()) switch
                    {
                        (0, []) => Outcome.Of(
                            form.Visit.Language.T(
                                "There is nothing to debit by that day.",
                                "Non c’è nulla da addebitare entro quel giorno."
                            )
                        ),
                        (_, []) => Outcome.Done,
                        var (files, left) => Outcome.Done with
                        {
                            Page = Visit.Show<PaymentsPage>(
                                new { Made = files, Left = left.Select(bill => bill!.ToString()).ToList() }
                            ),
                        },
                    }
                ),
        };

    public static ActionForm RefundPaid { get; } =
        new(
            "refund-paid",
            new("Record as paid", "Registra come pagato"),
            new(
                "Make the transfer first. It is recorded as paid today.",
                "Esegui prima il bonifico. È registrato come pagato oggi."
            ),
            new Field("reference").Needed()
        )
        {
            Send = form => form.Post(Invoicing, $"refunds/{form.Id}/paid"),
        };

    public static IEnumerable<ActionForm> All => [Pay, Match, Dismiss, Reverse, Debit, Debits, RefundPaid];
}
