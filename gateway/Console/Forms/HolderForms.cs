using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>Whose a supply is, and its own addresses.</summary>
internal static class HolderForms
{
    public static ActionForm Codes { get; } =
        new("holder-codes", form => form.Post(Supplies, $"supplies/{form.Id}/customer"))
        {
            Title = CustomerForms.Codes.Title,
            Intro = new(
                "An empty field keeps its value. The customer's other supplies with the same code are corrected too.",
                "Un campo vuoto resta com’è. Sono corrette anche le altre forniture del cliente con lo stesso codice."
            ),
            Fields = CustomerForms.Codes.Fields,
        };

    public static ActionForm Assign { get; } =
        new("assignment", form => form.Post(Supplies, $"supplies/{form.Id}/assignment"))
        {
            Title = new("Say whose supply it is", "Indica di chi è la fornitura"),
            Intro = new(
                "Confirm this customer, name another, or empty the id and make a new one. This is no change of holder.",
                "Conferma questo cliente, indicane un altro, o svuota il codice e creane uno nuovo. Non è una voltura."
            ),
            Fields =
            [
                Field.Text("customer_id"),
                Field.Tick("new_customer"),
                Field.Tick("keep_name"),
                Field.Text("reason").Required(),
            ],
        };

    public static ActionForm Address { get; } =
        new("address", form => form.Post(Supplies, $"supplies/{form.Id}/address"))
        {
            Title = new("Correct the supply's address", "Correggi l’indirizzo di fornitura"),
            Intro = new(
                "Where the meter is. It counts from the next bill.",
                "Dove si trova il contatore. Vale dalla prossima bolletta."
            ),
            Fields =
            [
                Field.Text("address").Required(),
                Field.Text("postcode").Required(),
                Field.Text("city").Required(),
                Field.Text("province").Required(),
                Field.Text("comune_code"),
                Field.Text("reason").Required(),
            ],
        };

    public static ActionForm Forwarding { get; } =
        new("forwarding", SendForwarding)
        {
            Title = new("Forward its mail", "Inoltra la corrispondenza"),
            Intro = new(
                "For this supply's bills and letters alone. Left empty, they go to the customer's address.",
                "Solo per bollette e lettere di questa fornitura. Se vuoto, vanno all’indirizzo del cliente."
            ),
            Fields = [.. StreetAddressFields.For("forwarding_address"), Field.Text("reason").Required()],
        };

    public static IEnumerable<ActionForm> All => [Codes, Assign, Address, Forwarding];

    private static Task<Outcome> SendForwarding(Submission form)
    {
        StreetAddressFields.Complete(form.Body, "forwarding_address");
        return form.Post(Supplies, $"supplies/{form.Id}/forwarding");
    }
}
