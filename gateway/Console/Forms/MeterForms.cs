using Billing.Gateway.Console.Components;
using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>Self-readings, and answers to the questions that meter data raises.</summary>
internal static class MeterForms
{
    public static ActionForm Reconstruction { get; } =
        new("reconstruction", form => form.Post(MeterReading, $"readings/{form.Id}/reconstructions"))
        {
            Title = new("Decide on the reconstruction", "Decidi sulla ricostruzione"),
            Intro = new(
                "The flow does not say whether it replaces what was measured or adds to it: the distributor's letter "
                    + "does. Billed months are recalculated, and the answer can be changed on the readings' page.",
                "Il flusso non dice se sostituisce la misura o vi si aggiunge: lo dice la lettera del distributore. "
                    + "I mesi fatturati sono ricalcolati, e la risposta si può cambiare nella pagina delle letture."
            ),
            Fields =
            [
                Field.Hidden("reconstruction").Required(),
                Field.OneOf("answer", ["replaces", "adds", "neither"]).Required(),
                Field.Text("reason").Required(),
            ],
        };

    public static ActionForm KeptMonths { get; } =
        new("kept-months", form => form.Post(MeterReading, $"readings/{form.Id}/kept-months"))
        {
            Title = new("Decide on the months", "Decidi sui mesi"),
            Intro = new(
                "If they are measured again, the next bill carries the difference. "
                    + "If they are left, that can still be done later on the readings' page.",
                "Se sono misurati di nuovo, la prossima bolletta riporta la differenza. "
                    + "Se sono lasciati, lo si può fare in seguito nella pagina delle letture."
            ),
            Fields =
            [
                Field.OneOf("answer", ["measure-again", "leave-as-measured"]).Required(),
                Field.Text("reason").Required(),
            ],
        };

    public static ActionForm SelfReading { get; } =
        new("self-reading", SendReading)
        {
            Title = new("Enter a self-reading", "Inserisci un’autolettura"),
            Intro = new(
                "The registers at the end of the day: all three bands, or the single one.",
                "I registri a fine giornata: tutte e tre le fasce, oppure quello unico."
            ),
            Background = typeof(LastReading),
            Fields =
            [
                Field.Day("day").Required(),
                Field.Number("active.f1"),
                Field.Number("active.f2"),
                Field.Number("active.f3"),
                Field.Number("total"),
            ],
        };

    public static ActionForm ConfirmReading { get; } =
        new("confirm-reading", form => SendWordOnVersion(form, "confirmation"))
        {
            Title = new("Confirm the self-reading", "Conferma l’autolettura"),
            Intro = new(
                "It counts although it was questioned. If it is below a reading of the distributor's, its month waits "
                    + "until that is corrected. It can still be taken back.",
                "Vale anche se è stata messa in dubbio. Se è inferiore a una lettura del distributore, il suo mese "
                    + "attende che quella sia rettificata. Si può ancora ritirare."
            ),
            Fields = [Field.Hidden("version").Required(), Field.Text("reason").Required()],
        };

    public static ActionForm TakeBackReading { get; } =
        new("take-back-reading", form => SendWordOnVersion(form, "take-back"))
        {
            Title = new("Take back", "Ritira"),
            Intro = new(
                "What held before this entry holds again, and billed months are recalculated on the next bill.",
                "Torna a valere ciò che valeva prima, e i mesi fatturati sono ricalcolati nella prossima bolletta."
            ),
            Fields = [Field.Hidden("version").Required(), Field.Text("reason").Required()],
        };

    public static IEnumerable<ActionForm> All =>
        [Reconstruction, KeptMonths, SelfReading, ConfirmReading, TakeBackReading];

    /// <summary>One that is questioned leads to the readings' page, where the question is asked.</summary>
    public static async Task<Outcome> SendReading(Submission form)
    {
        var hasOnlySomeBands = form.Body["active"]?.AsObject().Count is 1 or 2;
        if (hasOnlySomeBands)
        {
            return Outcome.Refused("give either active, with f1, f2 and f3, or total");
        }

        var toQuestion = Outcome.RedirectTo(Links.Path($"/readings/{form.Id}"));
        return await form.Post(MeterReading, $"readings/{form.Id}", then: reading =>
            reading["question"] is null ? Outcome.Done : toQuestion
        );
    }

    private static Task<Outcome> SendWordOnVersion(Submission form, string action) =>
        form.Post(
            MeterReading,
            $"readings/{form.Id}/versions/{form["version"]}/{action}",
            new { Reason = form["reason"] }
        );
}
