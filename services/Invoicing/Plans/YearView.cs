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
    public static YearView From(PlanYearSaga saga, IEnumerable<YearStepTaken>? history = null)
    {
        var year = saga.Year;
        var thirteenth = year.Last.PlusMonths(1).Iso();
        var next = saga.CurrentState switch
        {
            nameof(RataFissaMachine.Quoting) => $"the first bill, in {year.First.Iso()}, sets the instalment",
            nameof(RataFissaMachine.AwaitingAnswer) =>
                $"the customer answers by {year.AnswerBy!.Value.Iso()}, or the bills become variable",
            nameof(RataFissaMachine.Reconciled) => $"the bill of {thirteenth} applies the new instalment",
            nameof(RataFissaMachine.Overdue) => "the first bill that can work out the new instalment applies it",
            nameof(ConguaglioMachine.Proposing) => "the office accepts or declines the proposed tier",
            nameof(ConguaglioMachine.AwaitingMonths) =>
                "the first bill after the year's months can be rated settles it",
            nameof(PlanMachine.Running) when saga.Kind == PlanKind.RataFissa =>
                $"an instalment each month, and the bill of {year.Last.Iso()} gives the next year's",
            nameof(PlanMachine.Running) => year.SettleSoon
                ? "the next bill has the new tier, and the conguaglio so far"
                : $"an instalment each month, and the bill of {thirteenth} settles the year",
            _ => "none",
        };
        string?[] attention =
        [
            year.AnswerBy is { } by ? $"ask the customer, by {by.Iso()}, to keep, recalculate or go variable" : null,
            saga.CurrentState == nameof(ConguaglioMachine.Proposing) && year.ProposedKwh is { } kwh
                ? $"accept or decline the tier of {kwh.Plain()} kWh a year"
                : null,
            year is { Choice: CushionUse.Payout, PayoutConfirmed: false } ? "confirm the account for a payout" : null,
            year.Task,
        ];
        return new YearView(
            saga.Supply,
            saga.Kind,
            year.First,
            year.Last,
            Word(saga.CurrentState!),
            next,
            saga.Open ? [.. attention.OfType<string>()] : [],
            year.Basis,
            saga.Kind == PlanKind.RataFissa ? year.Choice : null,
            year.Update,
            history?.Select(step => step with { State = Word(step.State) }).ToList()
        );

        static string Word(string state) => JsonNamingPolicy.KebabCaseLower.ConvertName(state);
    }
}
