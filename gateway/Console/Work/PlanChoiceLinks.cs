using Billing.Gateway.Console.Api;
using Billing.Gateway.Console.Forms;
using Billing.Gateway.Console.Words;

namespace Billing.Gateway.Console.Work;

/// <summary>The choices that the console offers on a plan year, by its state. Choices are in the API's words.</summary>
internal static class PlanChoiceLinks
{
    private const string RataFissa = "rata-fissa";

    /// <summary>Everything that can be chosen now.</summary>
    public static List<ActionLink> ForYear(Visit visit, PlanYear year)
    {
        var choices = FindChoicesSetByState(year)
            ?? year switch
            {
                { Kind: RataFissa } => ["reduce", "payout", "confirm-payout-account", "false-data"],
                { State: "awaiting-months" } => AcknowledgeIfFlagged(year),
                _ => ["keep-tier", .. AcknowledgeIfFlagged(year)],
            };
        return ToLinks(visit, year, choices);
    }

    /// <summary>Only what answers the question that put the year on the work list.</summary>
    public static List<ActionLink> ForOpenQuestion(Visit visit, PlanYear year)
    {
        var choices = FindChoicesSetByState(year)
            ?? year switch
            {
                { NeedsDecision: false } => [],
                { Kind: RataFissa } => ["confirm-payout-account", "reduce"],
                _ => AcknowledgeIfFlagged(year),
            };
        return ToLinks(visit, year, choices);
    }

    /// <returns>Null in a state where the choices depend on the kind of plan.</returns>
    private static string[]? FindChoicesSetByState(PlanYear year) =>
        year.State switch
        {
            "settled" or "closed" => [],
            "awaiting-answer" => ["keep", "recalculate", "variable"],
            "proposing" => ["accept-proposal", "decline-proposal"],
            _ => null,
        };

    private static string[] AcknowledgeIfFlagged(PlanYear year) => year.NeedsDecision ? ["acknowledge"] : [];

    private static List<ActionLink> ToLinks(Visit visit, PlanYear year, string[] choices) =>
        [.. choices.Select(choice => ToLink(visit, year, choice))];

    private static ActionLink ToLink(Visit visit, PlanYear year, string choice)
    {
        var link = ActionLink.ToForm(visit, PlanForms.Choose, year.Supply, ("choice", choice));
        return link with { Label = Language.Capitalise(visit.Language.Word(choice)) };
    }
}
