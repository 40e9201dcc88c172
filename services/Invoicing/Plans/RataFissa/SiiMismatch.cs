using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Plans.Sagas;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Plans.RataFissa;

/// <summary>
/// When the SII's data are not those that the instalment was quoted on, the first bill waits, and the customer chooses:
/// to keep the instalment, to have it recalculated, or to go variable.
/// </summary>
internal static class SiiMismatch
{
    /// <summary>Whether the customer must be asked: once for each set of differences.</summary>
    public static bool Arises(PlanContext context, Terms bySii)
    {
        var offerAsks = context.Plan.MismatchDays is not null && context.Year.AtSigning;
        var wasAskedAlready = context.Year.BySii is { } asked && !Differences(asked, bySii, context.Plan).Any();
        return offerAsks && !wasAskedAlready && !IsGone(context, bySii);
    }

    public static bool IsGone(PlanContext context, Terms bySii) =>
        !Differences(context.Opening.Terms, bySii, context.Plan).Any();

    public static PlanDecision Ask(PlanContext context, SiiReported report)
    {
        var answerBy = context.Year.AnswerBy ?? LastDayToAnswer(context);
        var differences = string.Join(", ", Differences(context.Opening.Terms, report.BySii, context.Plan));
        return new PlanDecision(
            context.Year with
            {
                BySii = report.BySii,
                Question = new SiiQuestion(context.Today, context.Supply.Revision),
                AnswerBy = answerBy,
            },
            $"the SII gives {differences}: the customer has until {answerBy.Iso()} to choose"
        );
    }

    public static PlanDecision Withdraw(PlanContext context) =>
        new(
            context.Year with
            {
                BySii = null,
                AnswerBy = null,
            },
            "the SII's data no longer differ, so the question is withdrawn"
        );

    public static PlanDecision HoldBill(PlanContext context) =>
        new(context.Year)
        {
            WaitsFor = [$"the customer's answer on the SII's data, due by {context.Year.AnswerBy?.Iso()}"],
        };

    public static PlanDecision KeepInstalment(PlanContext context) =>
        RefuseIfLate(context)
        ?? new PlanDecision(context.Year with { AnswerBy = null }, "the customer keeps the instalment");

    public static PlanDecision Recalculate(PlanContext context)
    {
        var bySii = context.Year.BySii ?? throw context.Lacks("data from the SII");
        var requoted = context.Year with { AnswerBy = null, Opening = new OpeningQuote(context.Today, bySii) };
        return RefuseIfLate(context)
            ?? new PlanDecision(requoted, "the customer has the instalment worked out from the SII's data");
    }

    public static PlanDecision ChooseVariable(PlanContext context) =>
        RefuseIfLate(context) ?? GoVariable(context, "the customer chose variable bills");

    public static PlanDecision Lapse(PlanContext context) =>
        GoVariable(context, "the customer did not answer in time, so the bills are variable");

    /// <summary>The plan never starts, and the customer may join it at any time.</summary>
    public static PlanDecision GoVariable(PlanContext context, string why)
    {
        var monthBeforeStart = context.Year.First.PlusMonths(-1);
        return new PlanDecision(context.Year with { AnswerBy = null }, why)
        {
            Events = [new PlanLeft(monthBeforeStart, AskedOn: null)],
        };
    }

    /// <summary>
    /// Some days before the end of the month in which the supply starts, or of this one if that is later.
    /// </summary>
    private static LocalDate LastDayToAnswer(PlanContext context)
    {
        var daysBeforeEnd = context.Plan.MismatchDays ?? throw context.Lacks("time for an answer");
        var month = LocalDate.Max(context.Today, context.Opening.Terms.From).ToYearMonth();
        return DayRange.Of(month).To.PlusDays(-daysBeforeEnd);
    }

    private static PlanDecision? RefuseIfLate(PlanContext context) =>
        context.Year.AnswerBy is { } answerBy && context.Today > answerBy
            ? context.Refuse(PlanTopic.Mismatch, $"the answer was due by {answerBy.Iso()}")
            : null;

    private static IEnumerable<string> Differences(Terms quoted, Terms bySii, Plan plan)
    {
        var toleratedKwh = quoted.AnnualKwh * plan.MismatchKwhPercent / 100;
        if (Math.Abs(bySii.AnnualKwh - quoted.AnnualKwh) > toleratedKwh)
        {
            yield return $"{bySii.AnnualKwh.Plain()} kWh a year, not {quoted.AnnualKwh.Plain()}";
        }

        if (quoted.Use != bySii.Use)
        {
            yield return $"{bySii.Use.Word()} use, not {quoted.Use.Word()}";
        }

        if (quoted.Kw != bySii.Kw)
        {
            yield return $"{bySii.Kw.Plain()} kW, not {quoted.Kw.Plain()}";
        }
    }
}
