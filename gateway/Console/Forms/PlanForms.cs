using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>A customer's choices, and the office's, on an instalment plan.</summary>
internal static class PlanForms
{
    private static readonly string[] Choices =
    [
        "keep",
        "recalculate",
        "variable",
        "reduce",
        "payout",
        "confirm-payout-account",
        "false-data",
        "keep-tier",
        "accept-proposal",
        "decline-proposal",
        "acknowledge",
    ];

    public static ActionForm Choose { get; } =
        new("plan-choice", form => form.Post(Invoicing, $"supplies/{form.Id}/plan/choices"))
        {
            Title = new("Record a choice on the plan", "Registra una scelta sul piano"),
            Intro = new("It goes into the plan's history.", "Entra nella cronologia del piano."),
            Fields = [Field.OneOf("choice", Choices).Required()],
        };

    public static ActionForm Option { get; } =
        new("plan-option", form => form.Post(Invoicing, $"supplies/{form.Id}/plan/option"))
        {
            Title = new("Join or leave the plan", "Aderisci al piano o lascialo"),
            Intro = new("It counts from next month.", "Vale dal mese prossimo."),
            Fields = [Field.OneOf<PaymentOption>("option").Required()],
        };

    public static ActionForm TakeBack { get; } =
        new("take-back-plan-request", SendTakeBack)
        {
            Title = new("Take back", "Ritira"),
            Intro = new(
                "The plan is as it was before. If a bill has followed the request, it goes back from the next one.",
                "Il piano torna com’era. Se una bolletta ha già seguito la richiesta, torna indietro dalla prossima."
            ),
            Fields = [Field.Hidden("plan_request").Required(), Field.Text("reason").Required()],
        };

    public static IEnumerable<ActionForm> All => [Choose, Option, TakeBack];

    private static Task<Outcome> SendTakeBack(Submission form) =>
        form.Post(
            Invoicing,
            $"supplies/{form.Id}/plan/requests/{form["plan_request"]}/take-back",
            new { Reason = form["reason"] }
        );
}
