using Billing.Gateway.Console.Components;
using Billing.Gateway.Files;
using Billing.Inputs;
using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>Decisions on readings, files and rates.</summary>
internal static class InputForms
{
    public static ActionForm Reading { get; } =
        new("reading", MeterForms.SendReading)
        {
            Title = new("Enter or correct a reading", "Inserisci o rettifica una lettura"),
            Intro = new(
                "The registers at the end of the day: all three bands, or the single one. "
                    + "A correction or a cancellation needs a reason.",
                "I registri a fine giornata: tutte e tre le fasce, oppure quello unico. "
                    + "Rettifica e annullamento richiedono un motivo."
            ),
            Background = typeof(LastReading),
            Fields =
            [
                Field.Day("day").Required(),
                Field.OneOf("kind", ["self-reading", "correction", "cancellation"]).Required(),
                Field.OneOf<ReadingKind>("of"),
                Field.Number("active.f1"),
                Field.Number("active.f2"),
                Field.Number("active.f3"),
                Field.Number("total"),
                Field.Number("ka"),
                Field.Number("peak_kw"),
                Field.Text("reason"),
            ],
        };

    public static ActionForm DismissFile { get; } =
        new("dismiss-file", SendFileDismissal)
        {
            Title = new("Mark as dealt with", "Segna come risolto"),
            Intro = new(
                "The file leaves the work list. Its refused rows stay refused.",
                "Il file esce dalle cose da fare. Le righe rifiutate restano tali."
            ),
            Fields = [Field.Text("reason").Required()],
        };

    public static ActionForm ConfirmRates { get; } =
        new("confirm-rates", form => form.Post(IndexIngestion, $"rates/proposals/{form.Id}/confirm"))
        {
            Title = new("Confirm the rates", "Conferma i corrispettivi"),
            Intro = new(
                "They come into force, and the months that they change are rated again.",
                "Entrano in vigore, e i mesi che cambiano sono ricalcolati."
            ),
            Fields = [Field.Tick("accept_far")],
        };

    public static ActionForm DiscardRates { get; } =
        new("discard-rates", form => form.Post(IndexIngestion, $"rates/proposals/{form.Id}/discard"))
        {
            Title = new("Set the rates aside", "Scarta i corrispettivi"),
            Intro = new("They can still be confirmed later.", "Si possono ancora confermare in seguito."),
        };

    public static IEnumerable<ActionForm> All => [Reading, DismissFile, ConfirmRates, DiscardRates];

    private static async Task<Outcome> SendFileDismissal(Submission form)
    {
        var files = form.Resolve<StoredFileClient>();
        var file = await files.FindRefused(form.Id, CancellationToken.None);
        if (file is null)
        {
            return Outcome.Refused($"There is no file {form.Id}.");
        }

        if (SupplyOrders.Text("reason", form["reason"]) is { } cause)
        {
            return Outcome.Refused(cause);
        }

        await files.Dismiss(file, form["reason"], CancellationToken.None);
        return Outcome.Done;
    }
}
