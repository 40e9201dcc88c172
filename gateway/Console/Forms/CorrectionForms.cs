using System.Text.Json.Nodes;
using Billing.Gateway.Console.Components;
using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>Putting right what was entered on a contract.</summary>
internal static class CorrectionForms
{
    public static ActionForm TakeBack { get; } =
        new("entry-take-back", SendTakeBack)
        {
            Title = new("Take back", "Annulla"),
            Intro = new(
                "The supply goes on as if this had never been entered, and the next bill makes up for what was billed. "
                    + "It stays in the timeline, with your reason.",
                "La fornitura prosegue come se non fosse mai stato inserito, e la prossima bolletta conguaglia quanto "
                    + "già fatturato. Resta nella cronologia, con il motivo."
            ),
            Background = typeof(EntryToTakeBack),
            Fields = [Field.Hidden("entry").Required(), Field.Text("reason").Required()],
        };

    public static ActionForm Offer { get; } =
        new("offer-correction", form => form.Post(Supplies, $"supplies/{form.Id}/offer"))
        {
            Title = new("Correct the offer", "Correggi l’offerta"),
            Intro = new(
                "For a contract that was entered on the wrong offer. It counts from the first day, and billed months "
                    + "are recalculated. For new terms from a later day, give a notice instead.",
                "Per un contratto inserito con l’offerta sbagliata. Vale dal primo giorno, e i mesi già fatturati "
                    + "sono ricalcolati. Per nuove condizioni da un giorno successivo, invia invece un avviso."
            ),
            Fields =
            [
                Field.Offer("offer").Required(),
                Field.WholeNumber("version"),
                Field.OneOf<PaymentOption>("option"),
                Field.Text("reason").Required(),
            ],
        };

    public static IEnumerable<ActionForm> All => [TakeBack, Offer];

    private static Task<Outcome> SendTakeBack(Submission form) =>
        form.Post(
            Supplies,
            $"supplies/{form.Id}/history/{form["entry"]}/take-back",
            new JsonObject { ["reason"] = form["reason"] }
        );
}
