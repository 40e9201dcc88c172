using System.Text.Json.Nodes;
using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>Allocating a bank movement, and undoing that.</summary>
internal static class MovementForms
{
    public static ActionForm Allocate { get; } =
        new("allocate", SendAllocation)
        {
            Title = new("Allocate", "Abbina"),
            Intro = new(
                "Name one thing. To split the movement, give an amount: the rest waits for the next allocation.",
                "Indica una sola voce. Per ripartire il movimento indica un importo: il resto rimane da abbinare."
            ),
            Fields =
            [
                Field.Text("bill"),
                Field.Number("amount"),
                Field.Text("debit_file"),
                Field.Text("debit"),
                Field.Text("refund"),
                Field.Text("movement"),
            ],
        };

    public static ActionForm Move { get; } =
        new("move-allocation", form => form.Post(Invoicing, $"movements/{form.Id}/move"))
        {
            Title = new("Move to another bill", "Sposta su un’altra bolletta"),
            Intro = new(
                "What it paid is open again, and its money pays this bill.",
                "Ciò che aveva saldato torna aperto, e la somma paga questa bolletta."
            ),
            Fields =
            [
                Field.WholeNumber("allocation").Required(),
                Field.Text("bill").Required(),
                Field.Text("reason").Required(),
            ],
        };

    public static ActionForm Undo { get; } =
        new("undo-allocation", form => form.Post(Invoicing, $"movements/{form.Id}/reversal"))
        {
            Title = new("Undo", "Annulla"),
            Intro = new(
                "The money waits again. With no number, all the movement's allocations are undone.",
                "La somma torna da abbinare. Senza numero, si annullano tutti gli abbinamenti del movimento."
            ),
            Fields = [Field.WholeNumber("allocation"), Field.Text("reason").Required()],
        };

    public static ActionForm Duplicate { get; } =
        new("duplicate-movement", form => form.Post(Invoicing, $"movements/{form.Id}/duplicate"))
        {
            Title = new("It is a duplicate", "È un duplicato"),
            Intro = new(
                "Another movement is the same money, so this one counts for nothing. It can be reopened.",
                "Un altro movimento è la stessa somma, quindi questo non conta. Si può riaprire."
            ),
            Fields = [Field.Text("reason").Required()],
        };

    public static ActionForm Reopen { get; } =
        new("reopen-movement", form => form.Post(Invoicing, $"movements/{form.Id}/reopening"))
        {
            Title = new("Reopen", "Riapri"),
            Intro = new("The movement goes back on the work list.", "Il movimento torna tra le cose da fare."),
            Fields = [Field.Text("reason").Required()],
        };

    public static IEnumerable<ActionForm> All => [Allocate, Move, Undo, Duplicate, Reopen];

    private static Task<Outcome> SendAllocation(Submission form) =>
        form.Post(Invoicing, $"movements/{form.Id}/allocations", new { Allocations = new JsonNode[] { form.Body } });
}
