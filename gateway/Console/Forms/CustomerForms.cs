using System.Text.Json.Nodes;
using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>Changing and merging customers. A form opens with today's values, so an empty field removes one.</summary>
internal static class CustomerForms
{
    public static ActionForm Details { get; } =
        new("customer-details", form => Revise(form, "email", "pec", "phone"))
        {
            Title = new("Change name or contacts", "Modifica nome o recapiti"),
            Intro = new(
                "It counts from the next bill. A supply that has a name or an e-mail address of its own keeps it.",
                "Vale dalla prossima bolletta. Una fornitura con un nome o un’e-mail propri li mantiene."
            ),
            Fields =
            [
                Field.Text("name").Required(),
                Field.OneOf("kind", ["person", "firm", "public-body"]).Required(),
                Field.Text("email"),
                Field.Text("pec"),
                Field.Text("phone"),
                Field.Text("reason"),
            ],
        };

    public static ActionForm Codes { get; } =
        new("customer-codes", form => Revise(form, "tax_code", "vat_number"))
        {
            Title = new("Correct tax code or VAT number", "Correggi codice fiscale o partita IVA"),
            Intro = new(
                "For the same customer, and not for a new holder. Rejected e-invoices can then be sent again.",
                "Per lo stesso cliente, non per una voltura. Poi le fatture scartate si possono inviare di nuovo."
            ),
            Fields = [Field.Text("tax_code"), Field.Text("vat_number"), Field.Text("reason").Required()],
        };

    public static ActionForm LegalAddress { get; } =
        new("legal-address", form => SendAddress(form, "legal_address"))
        {
            Title = new("Legal address", "Residenza o sede legale"),
            Intro = new(
                "It goes on every supply's e-invoices. Left empty, each supply's own address serves.",
                "Compare nelle fatture elettroniche di ogni fornitura. Se vuota, vale l’indirizzo della fornitura."
            ),
            Fields = [.. StreetAddressFields.For("legal_address"), Field.Text("reason")],
        };

    public static ActionForm PostalAddress { get; } =
        new("postal-address", form => SendAddress(form, "postal_address"))
        {
            Title = new("Postal address", "Indirizzo di recapito"),
            Intro = new(
                "Bills and letters go there, unless a supply's are forwarded. Left empty, the legal address serves.",
                "Bollette e lettere vanno lì, salvo inoltro per una fornitura. Se vuoto, vale la residenza o sede."
            ),
            Fields = [.. StreetAddressFields.For("postal_address"), Field.Text("reason")],
        };

    public static ActionForm Notes { get; } =
        new("customer-notes", form => Revise(form, "notes"))
        {
            Title = new("Edit the notes", "Modifica le note"),
            Intro = new("Only the office sees them.", "Le vede solo l’ufficio."),
            Fields = [Field.LongText("notes")],
        };

    public static ActionForm Merge { get; } =
        new("merge", form => form.Post(Supplies, $"customers/{form.Id}/merge"))
        {
            Title = new("Merge into another customer", "Unisci a un altro cliente"),
            Intro = new(
                "Its supplies take that customer's name, codes and addresses. The merge can be undone.",
                "Le sue forniture prendono nome, codici e indirizzi di quel cliente. L’unione si può annullare."
            ),
            Fields = [Field.Text("into").Required(), Field.Text("reason").Required()],
        };

    public static ActionForm Unmerge { get; } =
        new("unmerge", form => form.Post(Supplies, $"customers/{form.Id}/unmerge"))
        {
            Title = new("Undo the merge", "Annulla l’unione"),
            Intro = new(
                "The duplicate is a customer again, with the supplies that it had.",
                "Il duplicato torna a essere un cliente, con le forniture che aveva."
            ),
            Fields = [Field.Text("reason").Required()],
        };

    public static ActionForm Distinct { get; } =
        new("distinct", form => form.Post(Supplies, $"customers/{form.Id}/distinct"))
        {
            Title = new("Keep them apart", "Mantieni distinti"),
            Intro = new(
                "The two stay different customers with the same code. They can still be merged later.",
                "Restano due clienti distinti con lo stesso codice. Si potranno comunque unire in seguito."
            ),
            Fields = [Field.Hidden("from").Required(), Field.Text("reason").Required()],
        };

    public static IEnumerable<ActionForm> All =>
        [Details, Codes, LegalAddress, PostalAddress, Notes, Merge, Unmerge, Distinct];

    /// <param name="removable">The fields that the API removes when it is sent an empty text.</param>
    private static Task<Outcome> Revise(Submission form, params string[] removable)
    {
        foreach (var field in removable)
        {
            form.Body[field] ??= JsonValue.Create("");
        }

        return form.Post(Supplies, $"customers/{form.Id}/details");
    }

    private static Task<Outcome> SendAddress(Submission form, string field)
    {
        if (form.Body[field] is null)
        {
            form.Body[$"remove_{field}"] = true;
        }

        StreetAddressFields.Complete(form.Body, field);
        return Revise(form);
    }
}
