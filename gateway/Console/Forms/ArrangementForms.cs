using System.Text.Json.Nodes;
using Billing.Gateway.Console.Components;
using Billing.Gateway.Console.Words;
using NodaTime.Text;
using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>Payment in parts, disputes and write-offs. Each form is about a bill.</summary>
internal static class ArrangementForms
{
    private static readonly LocalDatePattern DayFirst = LocalDatePattern.CreateWithInvariantCulture("d/M/uuuu");

    public static ActionForm EqualParts { get; } =
        new("equal-parts", SendSchedule)
        {
            Title = new("Agree equal parts", "Concorda rate uguali"),
            Intro = new(
                "The customer gets a letter, and is not chased while the parts are paid. It can be withdrawn.",
                "Il cliente riceve una lettera e non è sollecitato finché paga le rate. Si può revocare."
            ),
            Background = typeof(FormDebt),
            Fields =
            [
                Field.WholeNumber("count").Required(),
                Field.Day("first_on").Required(),
                Field.WholeNumber("every_months"),
                .. ScheduleFields,
            ],
        };

    public static ActionForm GivenParts { get; } =
        new("given-parts", SendGivenParts)
        {
            Title = new("Agree other parts", "Concorda rate diverse"),
            Intro = new(
                "Write a day and an amount on each line, as 30/11/2026 40.50. They must add up to what is open.",
                "Scrivi su ogni riga giorno e importo, come 30/11/2026 40,50. La somma deve essere quanto è dovuto."
            ),
            Background = typeof(FormDebt),
            Fields = [Field.LongText("parts").Required(), .. ScheduleFields],
        };

    public static ActionForm WithdrawParts { get; } =
        new("withdraw-parts", form => form.Post(Invoicing, $"debts/{form.Id}/schedule/withdrawal"))
        {
            Title = new("Withdraw the schedule", "Revoca la rateizzazione"),
            Intro = new(
                "What is left of all its bills is due again, and the customer is told. A new one can be agreed.",
                "Il residuo delle sue bollette torna dovuto, e il cliente è avvisato. Se ne può fare un’altra."
            ),
            Background = typeof(FormDebt),
            Fields = [Field.Text("reason").Required()],
        };

    public static ActionForm Dispute { get; } =
        new("dispute", form => form.Post(Invoicing, $"debts/{form.Id}/dispute"))
        {
            Title = new("Hold for a dispute", "Sospendi per contestazione"),
            Intro = new(
                "The amount is neither chased nor debited, and the customer is told. Left empty, it is the whole bill.",
                "L’importo non è sollecitato né addebitato, e il cliente è avvisato. Se vuoto, è tutta la bolletta."
            ),
            Background = typeof(FormDebt),
            Fields = [Field.Number("amount"), Field.Text("reason").Required()],
        };

    public static ActionForm DisputeOutcome { get; } =
        new("dispute-outcome", form => form.Post(Invoicing, $"debts/{form.Id}/dispute/outcome"))
        {
            Title = new("Record the outcome", "Registra l’esito"),
            Intro = new(
                "The customer is told, and has a new day to pay. If it is upheld, correct or write off the bill too.",
                "Il cliente è avvisato e ha una nuova scadenza. Se è accolta, rettifica o stralcia anche la bolletta."
            ),
            Background = typeof(FormDebt),
            Fields =
            [
                Field.OneOf("outcome", ["upheld", "rejected", "withdrawn", "mistake"]).Required(),
                Field.Day("pay_by"),
                Field.Text("reason").Required(),
            ],
        };

    public static ActionForm WriteOff { get; } =
        new("write-off", form => form.Post(Invoicing, $"debts/{form.Id}/write-offs"))
        {
            Title = new("Write off", "Stralcia"),
            Intro = new(
                "The amount leaves the balance: if empty, all that is open or prescribed. "
                    + "The customer is told, unless it is uncollectable. It can be taken back.",
                "L’importo esce dal saldo: se vuoto, tutto il dovuto o il prescritto. "
                    + "Il cliente è avvisato, salvo che sia inesigibile. Si può annullare."
            ),
            Background = typeof(FormDebt),
            Fields =
            [
                Field.OneOf("kind", ["uncollectable", "waived", "prescribed"]).Required(),
                Field.Number("amount"),
                Field.Text("reason").Required(),
            ],
        };

    public static ActionForm TakeBackWriteOff { get; } =
        new("take-back-write-off", SendTakeBack)
        {
            Title = new("Take the write-off back", "Annulla lo stralcio"),
            Intro = new(
                "The amount is open again, and is chased or debited as before.",
                "L’importo torna dovuto, ed è sollecitato o addebitato come prima."
            ),
            Background = typeof(FormDebt),
            Fields = [Field.Hidden("write_off").Required(), Field.Text("reason").Required()],
        };

    public static IEnumerable<ActionForm> All =>
        [EqualParts, GivenParts, WithdrawParts, Dispute, DisputeOutcome, WriteOff, TakeBackWriteOff];

    private static Field[] ScheduleFields =>
        [
            Field.Tick("by_debit"),
            Field.Tick("with_overdue"),
            Field.Text("other_bills"),
            Field.Text("reason").Required(),
        ];

    private static Task<Outcome> SendTakeBack(Submission form) =>
        form.Post(
            Invoicing,
            $"debts/{form.Id}/write-offs/{form["write_off"]}/take-back",
            new { Reason = form["reason"] }
        );

    private static Task<Outcome> SendSchedule(Submission form)
    {
        var numbers = form["other_bills"].Split([' ', ',', ';'], StringSplitOptions.RemoveEmptyEntries);
        form.Body["other_bills"] = new JsonArray([.. numbers.Select(number => JsonValue.Create(number))]);
        return form.Post(Invoicing, $"debts/{form.Id}/schedule");
    }

    private static Task<Outcome> SendGivenParts(Submission form)
    {
        List<JsonNode> parts = [];
        var lines = form["parts"].Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        foreach (var line in lines)
        {
            if (ParsePart(line, form.Language) is not { } part)
            {
                return Task.FromResult(Outcome.Refused($"parts has a line that is not a day and an amount: {line}"));
            }

            parts.Add(part);
        }

        form.Body["parts"] = new JsonArray([.. parts]);
        return SendSchedule(form);
    }

    private static JsonObject? ParsePart(string line, Language language)
    {
        if (line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is not [var typedDay, var typedAmount])
        {
            return null;
        }

        var day = (typedDay.Contains('/') ? DayFirst : LocalDatePattern.Iso).Parse(typedDay);
        return day.Success && language.Parse(typedAmount) is { } amount
            ? new JsonObject { ["on"] = day.Value.Iso(), ["amount"] = amount }
            : null;
    }
}
