using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>Answers to the questions that meter data raises.</summary>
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

    public static IEnumerable<ActionForm> All => [Reconstruction, KeptMonths];
}
