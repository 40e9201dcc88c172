using System.Text.Json.Nodes;
using Billing.Gateway.Monitoring;
using Billing.Gateway.Routing;
using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>Running the billing, and deciding on single bills.</summary>
internal static class BillForms
{
    public static ActionForm Preview { get; } =
        new(
            "preview",
            new("Preview the run", "Anteprima della fatturazione"),
            new(
                "Works out each supply's next bill. Nothing is issued.",
                "Calcola la prossima bolletta di ogni fornitura. Non emette nulla."
            )
        )
        {
            Send = form => AtRest(form, $"runs/preview", _ => "/runs"),
        };

    public static ActionForm Run { get; } =
        new(
            "run",
            new("Issue the bills", "Emetti le bollette"),
            new(
                "Bills every month up to the last one, and estimates what has not been read. Numbers are given for good. Nothing is ever billed twice.",
                "Fattura ogni mese fino a quello scorso e stima ciò che non è stato letto. I numeri sono definitivi. Nulla è mai fatturato due volte."
            ),
            Field.OneOf("scope", "all", "held").Needed()
        )
        {
            Send = form => AtRest(form, $"runs", run => Links.Path($"/runs/{run["id"]}")),
        };

    public static ActionForm Release { get; } =
        new(
            "release",
            new("Release", "Sblocca"),
            new(
                "The bill is issued as it stands. If its figures have changed meanwhile, it stays held.",
                "La bolletta è emessa così com’è. Se nel frattempo gli importi sono cambiati, resta trattenuta."
            ),
            new Field("reason").Needed(),
            new Field("draft", FieldKind.Hidden).Needed()
        )
        {
            Send = async form =>
                await form.Post(Invoicing, $"holds/{form.Id}/release") is { Causes.Count: > 0 } refused
                    ? refused
                    : await form.Post(Invoicing, $"runs", new { Scope = "held" }),
        };

    public static ActionForm Resend { get; } =
        new(
            "resend",
            new("Send to SdI again", "Invia di nuovo allo SdI"),
            new(
                "It keeps its number and amounts, and takes the holder's details as they are now. Correct those first.",
                "Mantiene numero e importi, con l’anagrafica attuale dell’intestatario. Correggila prima."
            )
        )
        {
            Send = form => form.Post(Invoicing, $"bills/{form.Id}/resend"),
        };

    public static ActionForm Cancel { get; } =
        new(
            "cancel",
            new("Cancel and issue anew", "Annulla e riemetti"),
            new(
                "A credit note takes the bill back whole, and a new one replaces it. This cannot be undone.",
                "Una nota di credito storna l’intera bolletta e una nuova la sostituisce. Non si può annullare."
            ),
            new Field("reason").Needed()
        )
        {
            Send = form =>
                form.Post(Invoicing, $"bills/{form.Id}/cancellation", then: done => new Outcome(
                    [],
                    Links.Path($"/bills/{done["bill"]!["number"]}?done=cancel")
                )),
        };

    public static ActionForm Print { get; } =
        new(
            "print",
            new("Make a print batch", "Crea un lotto di stampa"),
            new(
                "Gathers up to 1,000 documents for the printer, and records them as sent today.",
                "Raccoglie fino a 1.000 documenti per la stampa e li registra come spediti oggi."
            )
        )
        {
            Send = form => form.Post(Invoicing, $"print-batches"),
        };

    public static IEnumerable<ActionForm> All => [Preview, Run, Release, Resend, Cancel, Print];

    /// <summary>Whoever uploads files and then starts a run expects the run to know of them.</summary>
    private static async Task<Outcome> AtRest(Submission form, FormattableString path, Func<JsonNode, string> goTo)
    {
        await Status.WaitForRest(form.Use<ServiceClient>(), form.Visit.Http.RequestAborted);
        return await form.Post(Invoicing, path, then: started => new Outcome([], goTo(started)));
    }
}
