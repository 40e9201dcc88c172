using static Billing.Platform.Messaging.Service;

namespace Billing.Gateway.Console.Forms;

/// <summary>A customer's choices, and the office's, on an instalment plan.</summary>
internal static class PlanForms
{
    public static ActionForm Choose { get; } =
        new(
            "plan-choice",
            new("Record a choice on the plan", "Registra una scelta sul piano"),
            new("It goes into the plan's history.", "Entra nella cronologia del piano."),
            Field
                .OneOf(
                    "choice",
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
                    "acknowledge"
                )
                .Needed()
        )
        {
            Send = form => form.Post(Invoicing, $"supplies/{form.Id}/plan/choices"),
        };

    public static ActionForm Option { get; } =
        new(
            "plan-option",
            new("Join or leave the plan", "Aderisci al piano o lascialo"),
            new("It counts from next month.", "Vale dal mese prossimo."),
            Field.OneOf<PaymentOption>("option").Needed()
        )
        {
            Send = form => form.Post(Invoicing, $"supplies/{form.Id}/plan/option"),
        };

    public static IEnumerable<ActionForm> All => [Choose, Option];
}
