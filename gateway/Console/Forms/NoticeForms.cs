using System.Text.Json.Nodes;
using Billing.Gateway.Console.Api;
using Billing.Gateway.Console.Words;
using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>Giving notice of new terms, to one supply or to all that are due on an offer.</summary>
internal static class NoticeForms
{
    private const int MostCausesShown = 20;

    public static ActionForm Notice { get; } =
        new("notice", SendNotice)
        {
            Title = new("Give notice of new terms", "Avvisa di nuove condizioni"),
            Intro = new(
                "The letter is dated today. "
                    + "Left empty, the offer is the latest version of the supply's own, from its renewal.",
                "La lettera ha la data di oggi. Se vuoti, vale l’ultima versione dell’offerta attuale, dal rinnovo."
            ),
            Fields = [Field.Offer("offer"), Field.Day("from"), Field.Tick("replace")],
        };

    public static ActionForm AllNotices { get; } =
        new("notices", SendAllNoticesDue)
        {
            Title = new("Give notice to all that are due", "Avvisa tutte quelle in scadenza"),
            Intro = new(
                "Each supply on that offer whose notice is due within a month gets its letter, dated today.",
                "Ogni fornitura con quell’offerta e l’avviso dovuto entro un mese riceve la sua lettera, "
                    + "con la data di oggi."
            ),
            Fields = [Field.AnyOffer("on_offer").Required(), Field.Offer("offer").Required()],
        };

    public static ActionForm TakeBackAll { get; } =
        new("notices-take-back", SendTakeBack)
        {
            Title = new("Take back notices", "Annulla gli avvisi"),
            Intro = new(
                "Every notice of that offer that was given on that day is taken back, with its indemnity. "
                    + "A customer whose letter has gone out gets another.",
                "Ogni avviso di quell’offerta inviato quel giorno è annullato, con il suo indennizzo. "
                    + "Chi ha già ricevuto la lettera ne riceve un’altra."
            ),
            Fields = [Field.AnyOffer("offer").Required(), Field.Day("on").Required(), Field.Text("reason").Required()],
        };

    public static IEnumerable<ActionForm> All => [Notice, AllNotices, TakeBackAll];

    private static Task<Outcome> SendTakeBack(Submission form) =>
        form.Post(Supplies, $"notices/take-back", then: answer =>
            answer.Items("results").Any()
                ? GatherRefusals(answer, form.Language)
                : Outcome.Refused($"no supply has a notice of {form["offer"]} given on {form["on"]}")
        );

    private static Task<Outcome> SendNotice(Submission form) =>
        PostNotices(form, [form.Id], then: answer => ReadOneResult(answer, form.Language));

    private static Outcome ReadOneResult(JsonNode answer, Language language) =>
        answer.FirstResult().ToOutcome() with
        {
            Remarks = answer.ListWarnings(language),
        };

    private static async Task<Outcome> SendAllNoticesDue(Submission form)
    {
        var due = await ConsoleApiClient.ReadAllPages(form.Resolve<ConsoleApiClient>().ListNoticesDue);
        var supplies = due.Where(expiry => expiry.Offer.Id == form["on_offer"])
            .Select(expiry => expiry.Supply.ToString());
        return await PostNotices(form, supplies, then: answer => GatherRefusals(answer, form.Language));
    }

    private static Task<Outcome> PostNotices(
        Submission form,
        IEnumerable<string> supplies,
        Func<JsonNode, Outcome> then
    )
    {
        var request = new
        {
            Supplies = supplies,
            Offer = form.Body["offer"],
            From = form.Body["from"],
            Replace = form.IsTicked("replace"),
        };
        return form.Post(Supplies, $"notices", request, then);
    }

    /// <summary>Each cause is preceded by the supply that it is about.</summary>
    private static Outcome GatherRefusals(JsonNode answer, Language language)
    {
        var causes = answer
            .Items("results")
            .SelectMany(
                result => result.Texts("causes"),
                (result, cause) => $"{result["id"]}: {language.Cause(cause)}"
            );
        return new Outcome([.. causes.Take(MostCausesShown)])
        {
            Remarks = [DescribeCounts(answer, language), .. answer.ListWarnings(language)],
        };
    }

    private static string DescribeCounts(JsonNode answer, Language language) =>
        language.T(
            $"Notices: {answer["given"]}. Refused: {answer["refused"]}. "
                + $"Supplies that the new offer is not meant for: {answer["warned"]}.",
            $"Avvisi: {answer["given"]}. Rifiutati: {answer["refused"]}. "
                + $"Forniture a cui la nuova offerta non è destinata: {answer["warned"]}."
        );
}
