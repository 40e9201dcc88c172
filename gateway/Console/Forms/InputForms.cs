using Billing.Gateway.Files;
using Billing.Inputs;
using static Billing.Gateway.Console.Forms.Field;
using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>Decisions on readings, files and rates.</summary>
internal static class InputForms
{
    public static ActionForm Reading { get; } =
        new(
            "reading",
            new("Enter or correct a reading", "Inserisci o rettifica una lettura"),
            new(
                "The registers at the end of the day: all three bands, or the single one. A correction or a cancellation needs a reason.",
                "I registri a fine giornata: tutte e tre le fasce, oppure quello unico. Rettifica e annullamento richiedono un motivo."
            ),
            Day("day").Needed(),
            OneOf("kind", "self-reading", "correction", "cancellation").Needed(),
            OneOf<ReadingKind>("of"),
            Number("active.f1"),
            Number("active.f2"),
            Number("active.f3"),
            Number("total"),
            Number("ka"),
            Number("peak_kw"),
            new("reason")
        )
        {
            Send = async form =>
                form.Body["active"]?.AsObject().Count is 1 or 2
                    ? Outcome.Of("give either active, with f1, f2 and f3, or total")
                    : await form.Post(MeterReading, $"readings/{form.Id}"),
        };

    public static ActionForm DismissFile { get; } =
        new(
            "dismiss-file",
            new("Mark as dealt with", "Segna come risolto"),
            new(
                "The file leaves the work list. Its refused rows stay refused.",
                "Il file esce dalle cose da fare. Le righe rifiutate restano tali."
            ),
            new Field("reason").Needed()
        )
        {
            Send = async form =>
            {
                var (shelf, cause) = (form.Use<StoredFileClient>(), SupplyOrders.Text("reason", form["reason"]));
                var kept = await shelf.Find(form.Id, CancellationToken.None);
                await (
                    kept is null || cause is not null
                        ? Task.CompletedTask
                        : shelf.Dismiss(kept, form["reason"], CancellationToken.None)
                );
                return Outcome.Of(kept is null ? $"There is no file {form.Id}." : cause);
            },
        };

    public static ActionForm ConfirmRates { get; } =
        new(
            "confirm-rates",
            new("Confirm the rates", "Conferma i corrispettivi"),
            new(
                "They come into force, and the months that they change are rated again.",
                "Entrano in vigore, e i mesi che cambiano sono ricalcolati."
            ),
            new Field("accept_far", FieldKind.Tick)
        )
        {
            Send = form => form.Post(IndexIngestion, $"rates/proposals/{form.Id}/confirm"),
        };

    public static ActionForm DiscardRates { get; } =
        new(
            "discard-rates",
            new("Set the rates aside", "Scarta i corrispettivi"),
            new("They can still be confirmed later.", "Si possono ancora confermare in seguito.")
        )
        {
            Send = form => form.Post(IndexIngestion, $"rates/proposals/{form.Id}/discard"),
        };

    public static IEnumerable<ActionForm> All => [Reading, DismissFile, ConfirmRates, DiscardRates];
}
