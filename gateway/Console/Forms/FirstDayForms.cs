using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>For a supply that began on another day than was entered, or never.</summary>
internal static class FirstDayForms
{
    public static ActionForm Correct { get; } =
        new("first-day", form => form.Post(Supplies, $"supplies/{form.Id}/first-day"))
        {
            Title = new("Correct the first day", "Correggi il primo giorno"),
            Intro = new(
                "The next bill carries the difference. After a change of holder, the earlier holder’s last day "
                    + "moves too.",
                "La prossima bolletta porta la differenza. Dopo una voltura si sposta anche l’ultimo giorno "
                    + "dell’intestatario precedente."
            ),
            Fields = [Field.Day("first_day").Required(), Field.Text("reason").Required()],
        };

    public static ActionForm Void { get; } =
        new("void", form => form.Post(Supplies, $"supplies/{form.Id}/void"))
        {
            Title = new("Void the supply", "Annulla la fornitura"),
            Intro = new(
                "Only for a supply that never began. Each bill gets a credit note at once, which shows the reason. "
                    + "What was paid is refunded, and the POD is free. It can be taken back from the timeline.",
                "Solo per una fornitura mai iniziata. Ogni bolletta è subito stornata da una nota di credito, che "
                    + "riporta il motivo. Quanto pagato è rimborsato e il POD torna libero. "
                    + "Si può revocare dalla cronologia."
            ),
            Fields = [Field.Text("reason").Required()],
        };

    public static IEnumerable<ActionForm> All => [Correct, Void];
}
