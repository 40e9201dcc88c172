using static Billing.Gateway.Console.Forms.Field;
using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>Pricing an offer for one customer, or for the portfolio.</summary>
internal static class OfferForms
{
    public static ActionForm Quote { get; } =
        new(
            "quote",
            new("Quote", "Preventivo"),
            new(
                "A year's cost at today's rates. Left empty: a meter by bands, direct debit and e-mail.",
                "La spesa di un anno ai corrispettivi di oggi. Se vuoti: contatore a fasce, addebito diretto ed e-mail."
            ),
            new Field("offer", FieldKind.Offer).Needed(),
            OneOf<Use>("use").Needed(),
            Number("kw").Needed(),
            Number("annual_kwh"),
            OneOf<Treatment>("treatment"),
            OneOf<Voltage>("voltage"),
            OneOf<Payment>("payment"),
            OneOf<Delivery>("delivery"),
            new("canone", FieldKind.Tick)
        )
        {
            Send = form =>
                form.Post(Rating, $"quotes", then: quote => new Outcome([], Links.Path($"/quotes/{quote["id"]}"))),
        };

    public static ActionForm Trial { get; } =
        new(
            "trial",
            new("Try an offer", "Prova un’offerta"),
            new(
                "Prices the last twelve months under it. Nothing is published, and no bill changes.",
                "Valorizza con essa gli ultimi dodici mesi. Non si pubblica nulla e nessuna bolletta cambia."
            ),
            new Field("yaml", FieldKind.LongText) { Called = "line" }.Needed(),
            new("on_offer", FieldKind.Offer)
        )
        {
            Send = form =>
                form.Post(Rating, $"trials", then: trial => new Outcome([], Links.Path($"/trials/{trial["id"]}"))),
        };

    public static IEnumerable<ActionForm> All => [Quote, Trial];
}
