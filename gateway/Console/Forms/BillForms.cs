using System.Text.Json.Nodes;
using Billing.Gateway.Monitoring;
using Billing.Gateway.Routing;
using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>Running the billing, and deciding on single bills.</summary>
internal static class BillForms
{
    public static ActionForm Preview { get; } =
        new("preview", SendPreview)
        {
            Title = new("Preview the run", "Anteprima della fatturazione"),
            Intro = new(
                "Works out each supply's next bill. Nothing is issued.",
                "Calcola la prossima bolletta di ogni fornitura. Non emette nulla."
            ),
        };

    public static ActionForm Run { get; } =
        new("run", SendRun)
        {
            Title = new("Issue the bills", "Emetti le bollette"),
            Intro = new(
                "Bills every month up to the last one, and estimates what has not been read. "
                    + "Numbers are given for good. Nothing is ever billed twice.",
                "Fattura ogni mese fino a quello scorso e stima ciò che non è stato letto. "
                    + "I numeri sono definitivi. Nulla è mai fatturato due volte."
            ),
            Fields = [Field.OneOf("scope", ["all", "held"]).Required()],
        };

    public static ActionForm Release { get; } =
        new("release", SendRelease)
        {
            Title = new("Release", "Sblocca"),
            Intro = new(
                "The bill is issued as it stands. If its figures have changed meanwhile, it stays held.",
                "La bolletta è emessa così com’è. Se nel frattempo gli importi sono cambiati, resta trattenuta."
            ),
            Fields = [Field.Text("reason").Required(), Field.Hidden("draft").Required()],
        };

    public static ActionForm TakeBackRelease { get; } =
        new("take-back-release", form => form.Post(Invoicing, $"holds/{form.Id}/take-back"))
        {
            Title = new("Take the release back", "Revoca lo sblocco"),
            Intro = new("The bill waits for review again.", "La bolletta torna in attesa di verifica."),
            Fields = [Field.Text("reason").Required()],
        };

    public static ActionForm RetryFailures { get; } =
        new("retry-failures", form => form.Post(Invoicing, $"failures/retry"))
        {
            Title = new("Try again", "Riprova"),
            Intro = new(
                "Tries again every account and document that a fault holds. What fails again stays on the list.",
                "Riprova tutti i conti e i documenti fermi per un errore. Ciò che fallisce di nuovo resta in elenco."
            ),
        };

    public static ActionForm Resend { get; } =
        new("resend", SendAgain)
        {
            Title = new("Send to SdI again", "Invia di nuovo allo SdI"),
            Intro = new(
                "It keeps its number and amounts, and takes the holder's details as they are now. Correct those first.",
                "Mantiene numero e importi, con l’anagrafica attuale dell’intestatario. Correggila prima."
            ),
            Fields = [Field.Tick("unchanged")],
        };

    public static ActionForm Cancel { get; } =
        new("cancel", SendCancellation)
        {
            Title = new("Cancel and issue anew", "Annulla e riemetti"),
            Intro = new(
                "A credit note takes the bill back whole, and a new one replaces it, with the one-off items as they "
                    + "stand now. SdI gets the credit note only if it accepted the bill. This cannot be undone.",
                "Una nota di credito storna l’intera bolletta e una nuova la sostituisce, con le partite attuali. "
                    + "Lo SdI riceve la nota solo se ha accettato la bolletta. Non si può annullare."
            ),
            Fields = [Field.Text("reason").Required()],
        };

    public static ActionForm ReleaseCreditNote { get; } =
        new("release-credit-note", form => form.Post(Invoicing, $"e-invoices/{form.Id}/release"))
        {
            Title = new("Send without the receipt", "Invia senza la ricevuta"),
            Intro = new(
                "Only if you know that SdI accepted the cancelled bill. If a rejection comes after the credit note "
                    + "has left, that bill must be sent again.",
                "Solo se sai che lo SdI ha accettato la bolletta annullata. Se lo scarto arriva dopo l’invio della "
                    + "nota di credito, quella bolletta va inviata di nuovo."
            ),
            Fields = [Field.Text("reason").Required()],
        };

    public static ActionForm Print { get; } =
        new("print", form => form.Post(Invoicing, $"print-batches"))
        {
            Title = new("Make a print batch", "Crea un lotto di stampa"),
            Intro = new(
                "Gathers up to 1,000 documents for the printer, and records them as sent today. "
                    + "Those in the folder raccomandate must go by registered post.",
                "Raccoglie fino a 1.000 documenti per la stampa e li registra come spediti oggi. "
                    + "Quelli nella cartella raccomandate vanno spediti per raccomandata."
            ),
        };

    public static IEnumerable<ActionForm> All =>
        [Preview, Run, Release, TakeBackRelease, RetryFailures, Resend, Cancel, ReleaseCreditNote, Print];

    private static async Task<Outcome> SendPreview(Submission form)
    {
        await WaitForMessagesUnderWay(form);
        return await form.Post(Invoicing, $"runs/preview", then: _ => Outcome.RedirectTo("/runs"));
    }

    private static async Task<Outcome> SendRun(Submission form)
    {
        await WaitForMessagesUnderWay(form);
        return await form.Post(Invoicing, $"runs", then: run => Outcome.RedirectTo(Links.Path($"/runs/{run["id"]}")));
    }

    /// <summary>A released bill is issued by the next run, so one is started for the held bills.</summary>
    private static async Task<Outcome> SendRelease(Submission form)
    {
        var release = await form.Post(Invoicing, $"holds/{form.Id}/release");
        if (release.IsRefused)
        {
            return release;
        }

        return await form.Post(Invoicing, $"runs", new { Scope = "held" });
    }

    private static async Task<Outcome> SendAgain(Submission form)
    {
        await WaitForMessagesUnderWay(form);
        return await form.Post(Invoicing, $"bills/{form.Id}/resend?unchanged={form.IsTicked("unchanged")}", new { });
    }

    private static async Task<Outcome> SendCancellation(Submission form)
    {
        await WaitForMessagesUnderWay(form);
        return await form.Post(Invoicing, $"bills/{form.Id}/cancellation", then: GoToNewBill);
    }

    private static Outcome GoToNewBill(JsonNode cancellation)
    {
        var number = cancellation.Member("bill")["number"];
        return Outcome.RedirectTo(Links.Path($"/bills/{number}?done=cancel"));
    }

    /// <summary>Whoever enters something and then has documents issued expects them to know of it.</summary>
    private static Task WaitForMessagesUnderWay(Submission form) =>
        Status.WaitForRest(form.Resolve<ServiceClient>(), form.Visit.Http.RequestAborted);
}
