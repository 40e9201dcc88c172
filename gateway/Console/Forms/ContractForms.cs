using System.Text.Json.Nodes;
using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>Starting a supply, changing its contract, and ending it.</summary>
internal static class ContractForms
{
    public static ActionForm Start { get; } =
        new("start", SendNewSupply)
        {
            Title = new("New supply", "Nuova fornitura"),
            Intro = new(
                "With the day of signing, the offer's conditions are checked. "
                    + "Contracts taken over with opening figures come by file.",
                "Con la data di firma si controllano le condizioni dell’offerta. "
                    + "I contratti migrati con saldi iniziali si caricano da file."
            ),
            Fields =
            [
                Field.Pod("pod").Required(),
                Field.Text("customer").Required(),
                Field.Text("tax_code"),
                Field.Text("vat_number"),
                .. AddressFields.Select(part => part.Required()),
                Field.Text("comune_code"),
                Field.Text("email"),
                Field.Text("pec"),
                Field.Text("phone"),
                Field.Hidden("customer_id"),
                Field.Text("sdi_code"),
                Field.Offer("offer").Required(),
                Field.Text("quote"),
                Field.Day("signed_on") with
                {
                    NameInCauses = "signed",
                },
                Field.Day("start").Required(),
                Field.OneOf<Activation>("activation"),
                Field.OneOf<Use>("use").Required(),
                Field.Number("kw").Required(),
                Field.Number("available_kw"),
                Field.OneOf<Voltage>("voltage"),
                Field.OneOf<Treatment>("treatment").Required(),
                Field.Number("annual_kwh"),
                Field.OneOf<Payment>("payment").Required(),
                Field.Text("iban"),
                Field.Text("mandate"),
                Field.OneOf<Delivery>("delivery").Required(),
                Field.OneOf<PaymentOption>("option"),
                Field.WholeNumber("due_day"),
                .. TaxAndBonusFields,
                Field.Text("tax_document"),
                Field.Text("cadastral"),
                Field.Number("distributor_fee"),
                Field.Number("handling_fee"),
                Field.Text("note"),
                Field.Tick("early_start"),
                Field.Tick("public_body"),
            ],
        };

    public static ActionForm Change { get; } =
        new("changes", form => PostToSupply(form, "changes"))
        {
            Title = new("Change terms", "Varia le condizioni"),
            Intro = new(
                "Fill in only what changes. Months that were billed are recalculated on the next bill.",
                "Compila solo ciò che cambia. I mesi già fatturati sono ricalcolati nella prossima bolletta."
            ),
            Fields =
            [
                Field.Day("from").Required(),
                Field.OneOf<Use>("use"),
                Field.Number("kw"),
                Field.Number("available_kw"),
                Field.OneOf<Voltage>("voltage"),
                Field.OneOf<Treatment>("treatment"),
                Field.Number("annual_kwh"),
                Field.OneOf<Payment>("payment"),
                Field.OneOf<Delivery>("delivery"),
                Field.WholeNumber("due_day"),
                .. TaxAndBonusFields,
                Field.Day("bonus_to"),
                Field.Text("document"),
            ],
        };

    public static ActionForm Customer { get; } =
        new("customer", form => PostToSupply(form, "customer"))
        {
            Title = new("Change holder's details", "Modifica l’anagrafica"),
            Intro = new(
                "Fill in only what changes. It counts from the next bill.",
                "Compila solo ciò che cambia. Vale dalla prossima bolletta."
            ),
            Fields =
            [
                Field.Text("name") with
                {
                    NameInCauses = "customer",
                },
                .. AddressFields,
                Field.Text("email"),
                Field.Text("iban"),
                Field.Text("sdi_code"),
                Field.Text("mandate"),
            ],
        };

    public static ActionForm SiiData { get; } =
        new("sii-data", form => PostToSupply(form, "sii-data"))
        {
            Title = new("Enter the SII's data", "Inserisci i dati del SII"),
            Intro = new(
                "They count from today or, in the month of activation, from the first day.",
                "Valgono da oggi o, nel mese di attivazione, dal primo giorno."
            ),
            Fields = [Field.Number("annual_kwh"), Field.Number("kw"), Field.OneOf<Use>("use")],
        };

    public static ActionForm Meter { get; } =
        new("meter-replaced", form => PostToSupply(form, "meter-replaced"))
        {
            Title = new("Meter replaced", "Contatore sostituito"),
            Intro = new(
                "The new treatment starts in the month that the offer sets.",
                "Il nuovo trattamento decorre dal mese fissato dall’offerta."
            ),
            Fields =
            [
                Field.Day("day").Required(),
                Field.OneOf<Treatment>("treatment").Required(),
                Field.Text("document"),
            ],
        };

    public static ActionForm Item { get; } =
        new("items", form => PostToSupply(form, "items"))
        {
            Title = new("Add a charge or credit", "Aggiungi addebito o accredito"),
            Intro = new(
                "Before VAT, and above zero. It goes on the next bill, with its reason.",
                "Al netto dell’IVA e maggiore di zero. Va nella prossima bolletta, con il motivo."
            ),
            Fields =
            [
                Field.OneOf("kind", ["distributor-work", "cmor", "indemnity", "charge", "credit"]).Required(),
                Field.Number("amount").Required(),
                Field.Text("reason").Required(),
                Field.YesOrNo("taxable"),
            ],
        };

    public static ActionForm Waive { get; } =
        new("waivers", form => PostToSupply(form, "waivers"))
        {
            Title = new("Waive deposit or guarantees", "Rinuncia a deposito o garanzie"),
            Intro = new(
                "What was billed of it comes back. Guarantees of origin need their year.",
                "Quanto già fatturato è restituito. Per le garanzie d’origine serve l’anno."
            ),
            Fields =
            [
                Field.OneOf("kind", ["deposit", "guarantees"]).Required(),
                Field.WholeNumber("year"),
                Field.Text("reason").Required(),
            ],
        };

    public static ActionForm End { get; } =
        new("end", form => PostToSupply(form, "end"))
        {
            Title = new("End the supply", "Cessa la fornitura"),
            Intro = new(
                "The first run after that day issues the closing bill. The day can be corrected later.",
                "La prima fatturazione dopo quel giorno emette la bolletta di chiusura. Il giorno si può correggere."
            ),
            Fields = [Field.Day("last_day").Required() with { NameInCauses = "last" }],
        };

    public static ActionForm Withdraw { get; } =
        new("withdrawal", form => PostToSupply(form, "withdrawal"))
        {
            Title = new("Withdraw", "Registra il ripensamento"),
            Intro = new(
                "Only during the cooling-off period. The supply never starts.",
                "Solo entro il termine di ripensamento. La fornitura non ha inizio."
            ),
        };

    public static IEnumerable<ActionForm> All => [Start, Change, Customer, SiiData, Meter, Item, Waive, End, Withdraw];

    private static Field[] AddressFields =>
        [Field.Text("address"), Field.Text("postcode"), Field.Text("city"), Field.Text("province")];

    private static Field[] TaxAndBonusFields =>
        [
            Field.YesOrNo("canone"),
            Field.OneOf<SocialBonus>("bonus"),
            Field.Text("health_bonus"),
            Field.YesOrNo("reduced_vat"),
            Field.Number("excise_exempt"),
            Field.Text("area"),
        ];

    private static Task<Outcome> PostToSupply(Submission form, string action) =>
        form.Post(Supplies, $"supplies/{form.Id}/{action}");

    private static Task<Outcome> SendNewSupply(Submission form) =>
        form.Post(Supplies, $"supplies", new { Supplies = new[] { form.Body } }, then: GoToNewSupply);

    private static Outcome GoToNewSupply(JsonNode answer)
    {
        var result = answer.FirstResult();
        return result.ToOutcome() with { GoTo = Links.Path($"/supplies/{result["id"]}?done=start") };
    }
}
