using System.Text.Json.Nodes;
using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>A supply ends and another follows: for a new holder, or for the same customer elsewhere.</summary>
internal static class HandoverForms
{
    public static ActionForm ChangeHolder { get; } =
        new("change-of-holder", form => Send(form, "change-of-holder"))
        {
            Title = new("Change of holder", "Voltura"),
            Intro = new(
                "This supply ends on the eve of the first day, and the reading is of that evening. Give a known "
                    + "customer's id, or the new holder's name and code. Left empty, the offer and the use stay. "
                    + "An IBAN means direct debit, and an e-mail address means bills by e-mail.",
                "Questa fornitura cessa alla vigilia del primo giorno, e la lettura è di quella sera. Indica il codice "
                    + "di un cliente noto, oppure nome e codice fiscale del nuovo intestatario. Se vuoti, offerta "
                    + "e uso restano. Con un IBAN si paga per addebito diretto, con un’e-mail le bollette arrivano lì."
            ),
            Fields =
            [
                Field.Day("start").Required(),
                Field.Text("customer_id"),
                Field.Text("customer"),
                Field.Text("tax_code"),
                Field.Text("vat_number"),
                Field.Text("email"),
                Field.Text("iban"),
                Field.Offer("offer"),
                Field.OneOf<Use>("use"),
                Field.YesOrNo("canone"),
                .. Registers("reading"),
                .. ForwardingAddress,
            ],
        };

    public static ActionForm Move { get; } =
        new("move", form => Send(form, "move"))
        {
            Title = new("Move of house", "Trasloco"),
            Intro = new(
                "The customer keeps the offer, the payment and the delivery. Left empty, the new supply starts on the "
                    + "next day with the same power, and the closing bill goes to the new address.",
                "Il cliente mantiene offerta, pagamento e recapito. Se vuoti, la nuova fornitura inizia il giorno dopo "
                    + "con la stessa potenza, e la bolletta di chiusura va al nuovo indirizzo."
            ),
            Fields =
            [
                Field.Day("last_day").Required(),
                .. Registers("reading"),
                Field.Pod("pod").Required(),
                Field.Text("address").Required(),
                Field.Text("postcode").Required(),
                Field.Text("city").Required(),
                Field.Text("province").Required(),
                Field.Day("start"),
                Field.OneOf<Activation>("activation"),
                Field.Number("kw"),
                Field.Offer("offer"),
                .. Registers("opening_reading"),
                .. ForwardingAddress,
            ],
        };

    public static IEnumerable<ActionForm> All => [ChangeHolder, Move];

    private static IEnumerable<Field> ForwardingAddress => StreetAddressFields.For("forwarding_address");

    private static Field[] Registers(string reading) =>
        [
            Field.Number($"{reading}.f1"),
            Field.Number($"{reading}.f2"),
            Field.Number($"{reading}.f3"),
            Field.Number($"{reading}.total"),
        ];

    private static Task<Outcome> Send(Submission form, string action)
    {
        StreetAddressFields.Complete(form.Body, "forwarding_address");
        return form.Post(Supplies, $"supplies/{form.Id}/{action}", then: answer => GoToNewSupply(answer, action));
    }

    private static Outcome GoToNewSupply(JsonNode answer, string action) =>
        Outcome.RedirectTo(Links.Path($"/supplies/{answer["started"]?["id"]}?done={action}"));
}
