using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>Pricing an offer for one customer or for the portfolio, and retiring it.</summary>
internal static class OfferForms
{
    public static ActionForm Quote { get; } =
        new("quote", SendQuote)
        {
            Title = new("Quote", "Preventivo"),
            Intro = new(
                "A year's cost at today's rates. Left empty: a meter by bands, direct debit and e-mail.",
                "La spesa di un anno ai corrispettivi di oggi. Se vuoti: contatore a fasce, addebito diretto ed e-mail."
            ),
            Fields =
            [
                Field.Offer("offer").Required(),
                Field.OneOf<Use>("use").Required(),
                Field.Number("kw").Required(),
                Field.Number("annual_kwh"),
                Field.OneOf<Treatment>("treatment"),
                Field.OneOf<Voltage>("voltage"),
                Field.OneOf<Payment>("payment"),
                Field.OneOf<Delivery>("delivery"),
                Field.Tick("canone"),
            ],
        };

    public static ActionForm Trial { get; } =
        new("trial", SendTrial)
        {
            Title = new("Try an offer", "Prova un’offerta"),
            Intro = new(
                "Prices the last twelve months under it. Nothing is published, and no bill changes.",
                "Valorizza con essa gli ultimi dodici mesi. Non si pubblica nulla e nessuna bolletta cambia."
            ),
            Fields = [Field.LongText("yaml").Required() with { NameInCauses = "line" }, Field.AnyOffer("on_offer")],
        };

    public static ActionForm Retire { get; } =
        new("offer-retirement", form => form.Post(Supplies, $"offers/{form.Id}/retirement"))
        {
            Title = new("Retire the offer", "Ritira l’offerta"),
            Intro = new(
                "It leaves the lists, and takes no more quotes, contracts or notices. Its supplies bill on. "
                    + "It can be brought back.",
                "Esce dagli elenchi e non accetta più preventivi, contratti o avvisi. Le sue forniture restano "
                    + "fatturate. Si può riattivare."
            ),
            Fields = [Field.Text("reason").Required()],
        };

    public static ActionForm Reinstate { get; } =
        new("offer-reinstatement", form => form.Post(Supplies, $"offers/{form.Id}/reinstatement"))
        {
            Title = new("Bring the offer back", "Riattiva l’offerta"),
            Intro = new("It can be quoted and signed again.", "Torna disponibile per preventivi e contratti."),
            Fields = [Field.Text("reason").Required()],
        };

    public static IEnumerable<ActionForm> All => [Quote, Trial, Retire, Reinstate];

    private static Task<Outcome> SendQuote(Submission form) =>
        form.Post(Rating, $"quotes", then: quote => Outcome.RedirectTo(Links.Path($"/quotes/{quote["id"]}")));

    private static Task<Outcome> SendTrial(Submission form) =>
        form.Post(Rating, $"trials", then: trial => Outcome.RedirectTo(Links.Path($"/trials/{trial["id"]}")));
}
