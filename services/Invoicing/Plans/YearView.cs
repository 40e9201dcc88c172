using System.Text.Json;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Plans.Conguaglio;
using Billing.Invoicing.Plans.RataFissa;
using Billing.Invoicing.Plans.Sagas;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Plans;

/// <summary>One saga, as the office sees it.</summary>
/// <param name="Attention">What a person has to do, if anything.</param>
internal sealed record YearView(
    SupplyId Supply,
    PlanKind Kind,
    YearMonth First,
    YearMonth Last,
    string State,
    string NextStep,
    IReadOnlyList<string> Attention,
    Basis? Basis,
    CushionUse? Choice,
    Update? Update,
    IReadOnlyList<YearStepTaken>? History
)
{
    /// <summary>
    /// The inputs without which a conguaglio or a new instalment is late. Each has a line in the attention.
    /// </summary>
    public IReadOnlyList<string> WaitsFor { get; init; } = [];

    public static YearView From(PlanYearSaga saga, IEnumerable<YearStepTaken>? history = null)
    {
        var year = saga.Year;
        var state = saga.CurrentState ?? throw new InvalidOperationException("The plan year was never opened.");
        return new YearView(
            saga.Supply,
            saga.Kind,
            year.First,
            year.Last,
            StateWord(state),
            DescribeNextStep(saga),
            Attention: saga.Open ? [.. ThingsToDo(saga)] : [],
            year.Basis,
            Choice: saga.Kind == PlanKind.RataFissa ? year.Choice : null,
            year.Update,
            history?.Select(step => step with { State = StateWord(step.State) }).ToList()
        )
        {
            WaitsFor = ListMissingInputs(saga),
        };
    }

    private static IReadOnlyList<string> ListMissingInputs(PlanYearSaga saga) =>
        saga is { Open: true, Year.Delay: { } delay } ? delay.WaitsFor : [];

    private static string StateWord(string state) => JsonNamingPolicy.KebabCaseLower.ConvertName(state);

    private static string DescribeNextStep(PlanYearSaga saga)
    {
        var year = saga.Year;
        var thirteenth = year.Last.PlusMonths(1).Iso();
        return saga.CurrentState switch
        {
            nameof(RataFissaMachine.Quoting) => $"the first bill, in {year.First.Iso()}, sets the instalment",
            nameof(RataFissaMachine.AwaitingAnswer) =>
                $"the customer answers by {year.AnswerBy?.Iso()}, or the bills become variable",
            nameof(RataFissaMachine.Reconciled) => $"the bill of {thirteenth} applies the new instalment",
            nameof(RataFissaMachine.Overdue) when year.IsLast => "the plan ends, and the next bill settles the cushion",
            nameof(RataFissaMachine.Overdue) => "the first bill that can work out the new instalment applies it",
            nameof(ConguaglioMachine.Proposing) => "the office accepts or declines the proposed tier",
            nameof(ConguaglioMachine.AwaitingMonths) =>
                "the first bill after the year's months can be rated settles it",
            nameof(PlanMachine.Running) => saga.Kind switch
            {
                PlanKind.RataFissa =>
                    $"an instalment each month, and the bill of {year.Last.Iso()} gives the next year's",
                PlanKind.Conguaglio when year.SettleSoon => "the next bill has the new tier, and the conguaglio so far",
                PlanKind.Conguaglio => $"an instalment each month, and the bill of {thirteenth} settles the year",
            },
            nameof(PlanMachine.Settled) or nameof(PlanMachine.Closed) => "none",
            var state => throw new InvalidOperationException($"The state {state} has no next step in words."),
        };
    }

    private static IEnumerable<string> ThingsToDo(PlanYearSaga saga)
    {
        var year = saga.Year;
        if (year.AnswerBy is { } answerBy)
        {
            yield return $"ask the customer, by {answerBy.Iso()}, to keep, recalculate or go variable";
        }

        if (saga.CurrentState == nameof(ConguaglioMachine.Proposing) && year.ProposedKwh is { } kwh)
        {
            yield return $"accept or decline the tier of {kwh.Plain()} kWh a year";
        }

        if (year is { Choice: CushionUse.Payout, PayoutConfirmed: false })
        {
            yield return "confirm the account for a payout";
        }

        if (year.Task is { } task)
        {
            yield return task;
        }

        foreach (var input in ListMissingInputs(saga))
        {
            yield return saga.Kind switch
            {
                PlanKind.RataFissa => $"the new instalment waits for {input}",
                PlanKind.Conguaglio => $"the conguaglio waits for {input}",
            };
        }
    }
}
