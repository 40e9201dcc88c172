using Billing.Gateway.Access;
using Billing.Gateway.Console.Words;
using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>What an administrator sets of the company. Its page opens each form with the current values.</summary>
internal static class CompanyForms
{
    private static readonly Text FromNowOn = new(
        "Documents that are already issued stay as they are. To replace or empty a value, give a reason.",
        "I documenti già emessi restano come sono. Per sostituire o svuotare un valore, indica un motivo."
    );

    private static readonly Text KeepsPassword = new(
        "Documents that are waiting leave as soon as the server is set. "
            + "Leave the password empty to keep it, unless the server changes.",
        "I documenti in attesa partono appena il server è impostato. "
            + "Lascia vuota la password per mantenerla, se il server non cambia."
    );

    private static readonly Text TestsSavedServer = new(
        "It goes through the server that is saved. Give one of the office's own addresses.",
        "Passa dal server salvato. Indica un indirizzo dell’ufficio."
    );

    public static ActionForm Identity { get; } =
        Edit(
            "company-identity",
            new Text("Set the name and address", "Imposta ragione sociale e sede"),
            FromNowOn,
            Field.Text("name").Required(),
            Field.Text("vat_number").Required(),
            Field.Text("tax_code"),
            Field.Text("address").Required(),
            Field.Text("postcode").Required(),
            Field.Text("city").Required(),
            Field.Text("province")
        );

    public static ActionForm Contacts { get; } =
        Edit(
            "company-contacts",
            new Text("Set the contacts", "Imposta i contatti"),
            FromNowOn,
            Field.Text("phone"),
            Field.Text("email"),
            Field.Text("website"),
            Field.Text("detail_url"),
            Field.Text("faults_phone")
        );

    public static ActionForm Colours { get; } =
        Edit(
            "company-colours",
            new Text("Set the colours", "Imposta i colori"),
            FromNowOn,
            Field.Text("colour"),
            Field.Text("accent_colour")
        );

    public static ActionForm Bank { get; } =
        Edit(
            "company-bank",
            new Text("Set the bank", "Imposta la banca"),
            FromNowOn,
            Field.Text("iban"),
            Field.Text("creditor_id"),
            Field.Text("cuc"),
            Field.OneOf("debit_format", DebitForms.Formats),
            Field.WholeNumber("debit_lead_days")
        );

    public static ActionForm Mail { get; } =
        Edit(
            "company-mail",
            new Text("Set the mail server", "Imposta il server di posta"),
            KeepsPassword,
            ServerFields("mail")
        );

    public static ActionForm Pec { get; } =
        Edit(
            "company-pec",
            new Text("Set the PEC server and SdI", "Imposta PEC e SdI"),
            KeepsPassword,
            [Field.OneOf("sdi_channel", ["folder", "pec", "none"]), Field.Text("sdi_address"), .. ServerFields("pec")]
        );

    public static ActionForm Logo { get; } =
        Edit(
            "company-logo",
            new Text("Upload the logo", "Carica il logo"),
            new Text(
                "A PNG or JPEG under 500 KB. To replace a logo, give a reason.",
                "Un PNG o JPEG sotto i 500 KB. Per sostituire un logo, indica un motivo."
            ),
            Field.Picture("logo").Required()
        );

    public static ActionForm RemoveLogo { get; } =
        new("company-no-logo", form => form.Post(Invoicing, $"company", new { Logo = "", Reason = form["reason"] }))
        {
            Title = new("Remove the logo", "Rimuovi il logo"),
            Intro = FromNowOn,
            Fields = [Field.Text("reason").Required()],
            Role = Role.Administrator,
        };

    public static ActionForm FaultsNumber { get; } =
        new("company-faults-number", SendFaultsNumber)
        {
            Title = new("Set a number for faults", "Imposta un numero per i guasti"),
            Intro = new(
                "A distributor is known by the three digits that follow IT in its PODs. "
                    + "Leave the phone empty to remove it.",
                "Il distributore è dato dalle tre cifre che seguono IT nei suoi POD. Un numero vuoto rimuove il suo."
            ),
            Fields = [Field.Text("distributor").Required(), Field.Text("phone"), Field.Text("reason")],
            Role = Role.Administrator,
        };

    public static ActionForm TestMail { get; } =
        new("company-test-mail", form => form.Post(Invoicing, $"company/mail/test"))
        {
            Title = new("Send a test e-mail", "Invia un’e-mail di prova"),
            Intro = TestsSavedServer,
            Fields = [Field.Text("to").Required()],
            Role = Role.Administrator,
        };

    public static ActionForm TestPec { get; } =
        new("company-test-pec", form => form.Post(Invoicing, $"company/pec/test"))
        {
            Title = new("Send a test PEC", "Invia una PEC di prova"),
            Intro = TestsSavedServer,
            Fields = [Field.Text("to").Required()],
            Role = Role.Administrator,
        };

    public static ActionForm Numbering { get; } =
        new("company-numbering", SendNumbering)
        {
            Title = new("Change the numbering", "Cambia la numerazione"),
            Intro = new(
                "A series is up to five letters, as in 2026-000042-EE. The next counter is for this year: "
                    + "it can be put right until a bill has taken it, and never goes back after that.",
                "La serie ha fino a cinque lettere, come in 2026-000042-EE. Il prossimo progressivo "
                    + "vale per quest’anno: si può correggere finché una bolletta non lo usa, e poi non torna indietro."
            ),
            Fields = [Field.Text("series"), Field.WholeNumber("next"), Field.Text("reason").Required()],
            Role = Role.Administrator,
        };

    public static IEnumerable<ActionForm> All =>
        [Identity, Contacts, Colours, Bank, Mail, Pec, Logo, RemoveLogo, FaultsNumber, TestMail, TestPec, Numbering];

    private static ActionForm Edit(string name, Text title, Text intro, params Field[] fields) =>
        new(name, form => SendFields(form, fields))
        {
            Title = title,
            Intro = intro,
            Fields = [.. fields, Field.Text("reason")],
            Role = Role.Administrator,
        };

    private static Field[] ServerFields(string server) =>
        [
            Field.Text($"{server}_host"),
            Field.WholeNumber($"{server}_port"),
            Field.OneOf($"{server}_security", ["start-tls", "ssl-on-connect", "none"]),
            Field.Text($"{server}_user"),
            Field.Password($"{server}_password"),
            Field.Text($"{server}_from"),
        ];

    /// <summary>The form showed the current values, so a text that is empty was meant to be.</summary>
    private static Task<Outcome> SendFields(Submission form, Field[] fields)
    {
        foreach (var text in fields.Where(input => input.Kind == FieldKind.Text))
        {
            form.Body[text.Name] ??= "";
        }

        return form.Post(Invoicing, $"company");
    }

    private static Task<Outcome> SendFaultsNumber(Submission form)
    {
        var number = new { Distributor = form["distributor"], Phone = form["phone"] };
        var body = new { FaultsNumbers = new[] { number }, Reason = form.Body["reason"]?.ToString() };
        return form.Post(Invoicing, $"company", body);
    }

    private static Task<Outcome> SendNumbering(Submission form)
    {
        form.Body["series"] ??= "";
        return form.Post(Invoicing, $"company/numbering");
    }
}
