using Billing.Invoicing.Accounts.PlanState;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Plans.RataFissa;

/// <summary>What happens when the SII's data are not those that the instalment was quoted on.</summary>
internal static class SiiMismatch
{
    /// <summary>Whether the customer must be asked: once for each set of differences.</summary>
    public static bool Arises(PlanYearState year, PlanContext setting, Terms bySii) =>
        setting.Plan.MismatchDays is not null
        && year.AtSigning
        && Differences(year.Opening!.Terms, bySii).Length > 0
        && (year.BySii is null || Differences(year.BySii, bySii).Length > 0);

    public static PlanDecision Ask(PlanYearState year, PlanContext setting, Terms bySii)
    {
        var month = LocalDate.Max(setting.Today, year.Opening!.Terms.From).ToYearMonth();
        var answerBy = year.AnswerBy ?? DayRange.Of(month).To.PlusDays(-setting.Plan.MismatchDays!.Value);
        return new PlanDecision(
            year with
            {
                BySii = bySii,
                AnswerBy = answerBy,
            },
            $"the SII gives {Differences(year.Opening.Terms, bySii)}: the customer has until {answerBy.Iso()} to choose"
        );
    }

    public static bool IsGone(PlanYearState year, Terms bySii) => Differences(year.Opening!.Terms, bySii).Length == 0;

    public static PlanDecision Withdraw(PlanYearState year) =>
        new(
            year with
            {
                BySii = null,
                AnswerBy = null,
            },
            "the SII's data no longer differ, so the question is withdrawn"
        );

    public static PlanDecision Wait(PlanYearState year) =>
        new(year) { WaitsFor = [$"the customer's answer on the SII's data, due by {year.AnswerBy!.Value.Iso()}"] };

    public static PlanDecision Keep(PlanYearState year, PlanContext setting) =>
        InTime(setting, year, new PlanDecision(year with { AnswerBy = null }, "the customer keeps the instalment"));

    public static PlanDecision Recalculate(PlanYearState year, PlanContext setting) =>
        InTime(
            setting,
            year,
            new PlanDecision(
                year with
                {
                    AnswerBy = null,
                    Opening = new OpeningQuote(setting.Today, year.BySii!),
                },
                "the customer has the instalment worked out from the SII's data"
            )
        );

    public static PlanDecision Decline(PlanYearState year, PlanContext setting) =>
        InTime(setting, year, GoVariable(year, "the customer chose variable bills"));

    /// <summary>The plan never starts, and the customer may join it at any time.</summary>
    public static PlanDecision GoVariable(PlanYearState year, string why) =>
        new(year with { AnswerBy = null }, why) { Events = [new PlanLeft(year.First.PlusMonths(-1), null)] };

    /// <summary>Once the plan runs, it ends with the current month.</summary>
    public static PlanDecision EndForFalseData(PlanYearState year, PlanContext setting) =>
        setting.Account.Plan!.Latest!.Last is null
            ? new PlanDecision(year, "the declared consumption was false, so the plan ends with this month")
            {
                Events = [new PlanLeft(setting.Today.ToYearMonth(), null)],
            }
            : PlanDecision.Refused(year, setting, PlanTopic.Mismatch, "the plan is ending already");

    private static PlanDecision InTime(PlanContext setting, PlanYearState year, PlanDecision answer) =>
        setting.Today > year.AnswerBy
            ? PlanDecision.Refused(
                year,
                setting,
                PlanTopic.Mismatch,
                $"the answer was due by {year.AnswerBy.Value.Iso()}"
            )
            : answer;

    private static string Differences(Terms quoted, Terms bySii) =>
        string.Join(
            ", ",
            new[]
            {
                quoted.AnnualKwh == bySii.AnnualKwh
                    ? null
                    : $"{bySii.AnnualKwh.Plain()} kWh a year, not {quoted.AnnualKwh.Plain()}",
                quoted.Use == bySii.Use ? null : $"{bySii.Use.Word()} use, not {quoted.Use.Word()}",
                quoted.Kw == bySii.Kw ? null : $"{bySii.Kw.Plain()} kW, not {quoted.Kw.Plain()}",
            }.OfType<string>()
        );
}
