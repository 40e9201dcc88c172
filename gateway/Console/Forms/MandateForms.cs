using System.Text.Json.Nodes;
using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>A supply's direct debit mandate.</summary>
internal static class MandateForms
{
    private static readonly string[] AddressParts = ["street", "postcode", "city", "country"];

    public static ActionForm Correct { get; } =
        new("mandate-details", SendDetails)
        {
            Title = new("Correct the mandate", "Correggi il mandato"),
            Intro = new(
                "Fill in only what changes. The holder and the address are needed only if they are not the customer's.",
                "Compila solo ciò che cambia. Intestatario e indirizzo servono solo se non sono quelli del cliente."
            ),
            Fields =
            [
                Field.Text("reason").Required(),
                Field.Day("signed"),
                Field.Text("holder"),
                Field.Text("bic"),
                .. AddressParts.Select(part => Field.Text($"address.{part}")),
            ],
        };

    public static ActionForm Replace { get; } =
        new("mandate-replace", form => form.Post(Supplies, $"supplies/{form.Id}/customer"))
        {
            Title = new("Enter a new mandate", "Inserisci un nuovo mandato"),
            Intro = new(
                "Give it an id that no mandate has had, and the IBAN if that changes. It counts as signed today, until "
                    + "you correct that. It can be taken back from the timeline.",
                "Indica un identificativo mai usato, e l’IBAN se cambia. Risulta firmato oggi, finché non lo "
                    + "correggi. Si può annullare dalla cronologia."
            ),
            Fields = [Field.Text("mandate").Required(), Field.Text("iban")],
        };

    public static ActionForm Stop { get; } =
        new("mandate-stop", form => form.Post(Invoicing, $"supplies/{form.Id}/mandates/stop"))
        {
            Title = new("Stop the mandate", "Sospendi il mandato"),
            Intro = new(
                "Nothing more is debited, and new bills ask for a transfer. It can be resumed.",
                "Non viene addebitato più nulla, e le nuove bollette chiedono un bonifico. Si può riattivare."
            ),
            Fields = [Field.Text("reason").Required()],
        };

    public static ActionForm Resume { get; } =
        new("mandate-resume", form => form.Post(Invoicing, $"supplies/{form.Id}/mandates/resumption"))
        {
            Title = new("Resume the mandate", "Riattiva il mandato"),
            Intro = new(
                "New bills are debited again. A bill that has left direct debit is put back from its own page.",
                "Le nuove bollette tornano in addebito. Quelle che ne sono uscite si rimettono dalla loro pagina."
            ),
            Fields = [Field.Text("reason").Required()],
        };

    public static IEnumerable<ActionForm> All => [Correct, Replace, Stop, Resume];

    /// <summary>An address that is filled in by half is sent with blanks, so that the API names them.</summary>
    private static Task<Outcome> SendDetails(Submission form)
    {
        if (form.Body["address"] is { } address)
        {
            foreach (var part in AddressParts)
            {
                address[part] ??= JsonValue.Create("");
            }
        }

        return form.Post(Invoicing, $"supplies/{form.Id}/mandates/details");
    }
}
