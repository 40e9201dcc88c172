using Billing.Gateway.Console.Reading;
using static Billing.Gateway.Console.Forms.Field;
using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>Every action on a contract.</summary>
internal static class ContractForms
{
    public static ActionForm Start { get; } =
        new(
            "start",
            new("New supply", "Nuova fornitura"),
            new(
                "With the day of signing, the offer's conditions are checked. Contracts taken over with opening figures come by file.",
                "Con la data di firma si controllano le condizioni dell’offerta. I contratti migrati con saldi iniziali si caricano da file."
            ),
            [
                new Field("pod", FieldKind.Pod).Needed(),
                new Field("customer").Needed(),
                new("tax_code"),
                new("vat_number"),
                .. Address.Select(field => field.Needed()),
                new("email"),
                new("sdi_code"),
                new Field("offer", FieldKind.Offer).Needed(),
                new("quote"),
                Day("signed_on") with
                {
                    Called = "signed",
                },
                Day("start").Needed(),
                OneOf<Activation>("activation"),
                OneOf<Use>("use").Needed(),
                Number("kw").Needed(),
                Number("available_kw"),
                OneOf<Voltage>("voltage"),
                OneOf<Treatment>("treatment").Needed(),
                Number("annual_kwh"),
                OneOf<Payment>("payment").Needed(),
                new("iban"),
                new("mandate"),
                OneOf<Delivery>("delivery").Needed(),
                OneOf<PaymentOption>("option"),
                new("due_day", FieldKind.Whole),
                .. Reliefs,
                new("tax_document"),
                new("cadastral"),
                Number("distributor_fee"),
                Number("handling_fee"),
                new("note"),
                new("early_start", FieldKind.Tick),
                new("public_body", FieldKind.Tick),
            ]
        )
        {
            Send = form =>
                form.Post(Supplies, $"supplies", new { Supplies = new[] { form.Body } }, answer =>
                    Submission.OfFirst(answer) with
                    {
                        GoTo = Links.Path($"/supplies/{answer["results"]![0]!["id"]}?done=start"),
                    }
                ),
        };

    public static ActionForm Change { get; } =
        OnSupply(
            "changes",
            new("Change terms", "Varia le condizioni"),
            new(
                "Fill in only what changes. Months that were billed are recalculated on the next bill.",
                "Compila solo ciò che cambia. I mesi già fatturati sono ricalcolati nella prossima bolletta."
            ),
            [
                Day("from").Needed(),
                OneOf<Use>("use"),
                Number("kw"),
                Number("available_kw"),
                OneOf<Voltage>("voltage"),
                OneOf<Treatment>("treatment"),
                Number("annual_kwh"),
                OneOf<Payment>("payment"),
                OneOf<Delivery>("delivery"),
                new("due_day", FieldKind.Whole),
                .. Reliefs,
                Day("bonus_to"),
                new("document"),
            ]
        );

    public static ActionForm Customer { get; } =
        OnSupply(
            "customer",
            new("Change holder's details", "Modifica l’anagrafica"),
            new(
                "Fill in only what changes. It counts from the next bill.",
                "Compila solo ciò che cambia. Vale dalla prossima bolletta."
            ),
            [
                new Field("name") { Called = "customer" },
                .. Address,
                new("email"),
                new("iban"),
                new("sdi_code"),
                new("mandate"),
            ]
        );

    public static ActionForm SiiData { get; } =
        OnSupply(
            "sii-data",
            new("Enter the SII's data", "Inserisci i dati del SII"),
            new(
                "They count from today or, in the month of activation, from the first day.",
                "Valgono da oggi o, nel mese di attivazione, dal primo giorno."
            ),
            Number("annual_kwh"),
            Number("kw"),
            OneOf<Use>("use")
        );

    public static ActionForm Meter { get; } =
        OnSupply(
            "meter-replaced",
            new("Meter replaced", "Contatore sostituito"),
            new(
                "The new treatment starts in the month that the offer sets.",
                "Il nuovo trattamento decorre dal mese fissato dall’offerta."
            ),
            Day("day").Needed(),
            OneOf<Treatment>("treatment").Needed(),
            new("document")
        );

    public static ActionForm Item { get; } =
        OnSupply(
            "items",
            new("Add a charge or credit", "Aggiungi addebito o accredito"),
            new(
                "Before VAT, and above zero. It goes on the next bill, with its reason.",
                "Al netto dell’IVA e maggiore di zero. Va nella prossima bolletta, con il motivo."
            ),
            OneOf("kind", "distributor-work", "cmor", "indemnity", "charge", "credit").Needed(),
            Number("amount").Needed(),
            new Field("reason").Needed(),
            new("taxable", FieldKind.YesOrNo)
        );

    public static ActionForm Waive { get; } =
        OnSupply(
            "waivers",
            new("Waive deposit or guarantees", "Rinuncia a deposito o garanzie"),
            new(
                "What was billed of it comes back. Guarantees of origin need their year.",
                "Quanto già fatturato è restituito. Per le garanzie d’origine serve l’anno."
            ),
            OneOf("kind", "deposit", "guarantees").Needed(),
            new("year", FieldKind.Whole),
            new Field("reason").Needed()
        );

    public static ActionForm Notice { get; } =
        new(
            "notice",
            new("Give notice of new terms", "Avvisa di nuove condizioni"),
            new(
                "The letter is dated today. Left empty, the offer is the latest version of the supply's own, from its renewal.",
                "La lettera ha la data di oggi. Se vuoti, vale l’ultima versione dell’offerta attuale, dal rinnovo."
            ),
            new("offer", FieldKind.Offer),
            Day("from"),
            new("replace", FieldKind.Tick)
        )
        {
            Send = form => form.Post(Supplies, $"notices", NoticesOf(form, [form.Id]), Submission.OfFirst),
        };

    public static ActionForm AllNotices { get; } =
        new(
            "notices",
            new("Give notice to all that are due", "Avvisa tutte quelle in scadenza"),
            new(
                "Each supply on that offer whose notice is due within a month gets its letter, dated today.",
                "Ogni fornitura con quell’offerta e l’avviso dovuto entro un mese riceve la sua lettera, con la data di oggi."
            ),
            new Field("on_offer", FieldKind.Offer).Needed(),
            new Field("offer", FieldKind.Offer).Needed()
        )
        {
            Send = async form =>
                await form.Post(
                    Supplies,
                    $"notices",
                    NoticesOf(
                        form,
                        (await ConsoleApiClient.All(form.Use<ConsoleApiClient>().NoticesDue))
                            .Where(due => due.Offer.Id == form["on_offer"])
                            .Select(due => due.Supply.ToString())
                    ),
                    answer => new Outcome([
                        .. answer["results"]!
                            .AsArray()
                            .SelectMany(
                                result => result!["causes"]!.AsArray(),
                                (result, cause) => $"{result!["id"]}: {form.Visit.Language.Cause(cause!.ToString())}"
                            )
                            .Take(20),
                    ])
                ),
        };

    public static ActionForm End { get; } =
        OnSupply(
            "end",
            new("End the supply", "Cessa la fornitura"),
            new(
                "The first run after that day issues the closing bill. The day can be corrected later.",
                "La prima fatturazione dopo quel giorno emette la bolletta di chiusura. Il giorno si può correggere."
            ),
            Day("last_day").Needed() with
            {
                Called = "last",
            }
        );

    public static ActionForm Withdraw { get; } =
        OnSupply(
            "withdrawal",
            new("Withdraw", "Registra il ripensamento"),
            new(
                "Only during the cooling-off period. The supply never starts.",
                "Solo entro il termine di ripensamento. La fornitura non ha inizio."
            )
        );

    public static IEnumerable<ActionForm> All =>
        [Start, Change, Customer, SiiData, Meter, Item, Waive, Notice, AllNotices, End, Withdraw];

    private static Field[] Address => [new("address"), new("postcode"), new("city"), new("province")];

    private static Field[] Reliefs =>
        [
            new("canone", FieldKind.YesOrNo),
            OneOf<SocialBonus>("bonus"),
            new("health_bonus"),
            new("reduced_vat", FieldKind.YesOrNo),
            Number("excise_exempt"),
            new("area"),
        ];

    private static ActionForm OnSupply(
        string action,
        Words.Text title,
        Words.Text intro,
        params IReadOnlyList<Field> fields
    ) => new(action, title, intro, fields) { Send = form => form.Post(Supplies, $"supplies/{form.Id}/{action}") };

    private static object NoticesOf(Submission form, IEnumerable<string> supplies) =>
        new
        {
            supplies,
            Offer = form.Body["offer"],
            From = form.Body["from"],
            Replace = form["replace"] == "true",
        };
}
