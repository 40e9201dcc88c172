using Billing.Gateway.Console.Components;
using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>Formal notices' receipts, suspensions, and the messages from the mailboxes.</summary>
internal static class ArrearsForms
{
    public static ActionForm Receipt { get; } =
        new("notice-receipt", form => form.Post(Invoicing, $"documents/{form.Id}/receipt"))
        {
            Title = new("Record the receipt", "Registra la ricezione"),
            Intro = new(
                "The days before a suspension count from the receipt. To correct what is recorded, give a reason.",
                "I giorni prima della sospensione decorrono dalla ricezione. Per correggere, indica un motivo."
            ),
            Background = typeof(ArrearsSubject),
            Fields =
            [
                Field.OneOf("outcome", ["received", "returned", "awaited"]).Required(),
                Field.Day("on"),
                Field.Text("reason"),
            ],
        };

    public static ActionForm SendAgain { get; } =
        new("new-notice", form => form.Post(Invoicing, $"documents/{form.Id}/new-notice"))
        {
            Title = new("Send a new notice", "Invia una nuova costituzione in mora"),
            Intro = new(
                "Correct the customer's address or PEC first. The new notice gives new days to pay.",
                "Correggi prima l’indirizzo o la PEC del cliente. La nuova lettera dà un nuovo termine di pagamento."
            ),
            Background = typeof(ArrearsSubject),
            Fields = [Field.Text("reason").Required()],
        };

    public static ActionForm Request { get; } =
        new("request-suspension", SendRequest)
        {
            Title = new("Record the request to suspend", "Registra la richiesta di sospensione"),
            Intro = new(
                "The request itself is made of the distributor, outside this system. The entry can be taken back.",
                "La richiesta si fa al distributore, fuori da questo sistema. La registrazione si può annullare."
            ),
            Background = typeof(ArrearsSubject),
            Fields = [Field.Day("on"), Field.Text("note")],
        };

    public static ActionForm FollowRequest { get; } =
        new("suspension-outcome", form => form.Post(Invoicing, $"supplies/{form.Id}/arrears/suspension"))
        {
            Title = new("Record the outcome or the revocation", "Registra l’esito o la revoca"),
            Intro = new(
                "A revocation is sent to the distributor outside this system. The entry can be taken back.",
                "La revoca si invia al distributore fuori da questo sistema. La registrazione si può annullare."
            ),
            Background = typeof(ArrearsSubject),
            Fields =
            [
                Field
                    .OneOf("step", ["power-reduced", "suspended", "not-carried-out", "revoked", "maintained"])
                    .Required(),
                Field.Day("on"),
                Field.Text("note"),
            ],
        };

    public static ActionForm TakeBack { get; } =
        new("take-back-suspension", form => form.Post(Invoicing, $"supplies/{form.Id}/arrears/suspension/take-back"))
        {
            Title = new("Take back", "Annulla"),
            Intro = new(
                "For an entry that was made by mistake. The distributor is not told.",
                "Per una registrazione fatta per errore. Il distributore non ne è informato."
            ),
            Background = typeof(ArrearsSubject),
            Fields = [Field.WholeNumber("entry").Required(), Field.Text("reason").Required()],
        };

    public static ActionForm Protect { get; } =
        new("protection", form => form.Post(Invoicing, $"supplies/{form.Id}/arrears/protection"))
        {
            Title = new("Protection from disconnection", "Non disalimentabilità"),
            Intro = new(
                "No suspension is proposed for a protected customer. Left empty, the RCU extract decides.",
                "Se è non disalimentabile, non si propone la sospensione. Se è vuoto, decide l’estratto RCU."
            ),
            Background = typeof(ArrearsSubject),
            Fields = [Field.YesOrNo("protected"), Field.Text("reason").Required()],
        };

    public static ActionForm DismissMail { get; } =
        new("dismiss-mail", form => form.Post(Invoicing, $"mailbox/{form.Id}/dismissal"))
        {
            Title = new("Mark as seen to", "Segna come gestito"),
            Intro = new(
                "The message leaves the work list, and is kept. It can be reopened from Exports.",
                "Il messaggio esce dalle cose da fare e resta conservato. Si può riaprire da Esportazioni."
            ),
            Fields = [Field.Text("reason").Required()],
        };

    public static ActionForm ReopenMail { get; } =
        new("reopen-mail", form => form.Post(Invoicing, $"mailbox/{form.Id}/reopening"))
        {
            Title = new("Reopen", "Riapri"),
            Intro = new("The message goes back on the work list.", "Il messaggio torna tra le cose da fare."),
            Fields = [Field.Text("reason").Required()],
        };

    public static IEnumerable<ActionForm> All =>
        [Receipt, SendAgain, Request, FollowRequest, TakeBack, Protect, DismissMail, ReopenMail];

    private static Task<Outcome> SendRequest(Submission form)
    {
        form.Body["step"] = "requested";
        return form.Post(Invoicing, $"supplies/{form.Id}/arrears/suspension");
    }
}
