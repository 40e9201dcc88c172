using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Pricing;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Plans.Conguaglio;

/// <summary>The decisions of a plan with tiers and a 13th-month conguaglio.</summary>
internal static class ConguaglioDecisions
{
    /// <summary>
    /// A plan's first tier is that of the annual kWh known on its first bill, which by then are the SII's.
    /// </summary>
    public static PlanDecision Charge(PlanYearState year, PlanContext setting, PlanPosition bill)
    {
        var terms = setting.Account.Supply!.TermsOn(DayRange.Of(bill.Month).To);
        var basis = year.Basis ?? new Basis(year.AtSigning ? terms.AnnualKwh : year.Opening!.Terms.AnnualKwh);
        var amount = setting.Plan.TierOf(basis.AnnualKwh).For(terms.Use);
        var first = bill.Month == year.First;
        return new PlanDecision(
            first ? With(year, basis, setting.Plan) : year,
            first ? $"the instalment is {amount} EUR, for {basis.AnnualKwh.Plain()} kWh a year" : null
        )
        {
            Events = [new CushionMoved(bill.Month, ItemKind.Instalment, amount)],
        };
    }

    /// <summary>
    /// The tier needs only the year's kWh, so it changes on bill 13 even if the settlement must wait.
    /// </summary>
    public static PlanDecision Retier(PlanYearState year, PlanContext setting, PlanPosition bill) =>
        year.KeepTier || !setting.Plan.Retier
            ? new PlanDecision(year)
            : new PlanDecision(year, $"the year's {KwhOf(year, bill).Plain()} kWh set the next tier")
            {
                Carry = new Basis(KwhOf(year, bill)),
            };

    public static bool CanSettle(YearMonth through, PlanPosition bill) =>
        !bill.InDoubt && bill.UnshownMonths(through).Count == 0;

    /// <summary>
    /// Takes the balance out of the cushion: a credit is billed whole, a small debit is waived, and any other is billed
    /// in parts.
    /// </summary>
    public static PlanDecision Settle(PlanYearState year, PlanContext setting, PlanPosition bill, YearMonth through)
    {
        var (plan, debit, text) = (setting.Plan, -bill.BalanceThrough(through), $"conguaglio up to {through.Iso()}");
        var whole = new PlanItem(bill.Month, ItemKind.Settlement, debit, text);
        var part = Round.Cents(debit / plan.Parts);
        (PlanItem[] items, var how) = debit switch
        {
            0 => ([], "nothing to settle"),
            < 0 => ([whole], $"a credit of {-debit} EUR"),
            _ when debit <= plan.WaiveUpTo => (
                [whole, new PlanItem(bill.Month, ItemKind.Waiver, -debit, $"discount that cancels the {text}")],
                $"a debit of {debit} EUR, which is waived"
            ),
            _ => (
                Enumerable
                    .Range(1, plan.Parts)
                    .Select(n => new PlanItem(
                        bill.Month.PlusMonths(n - 1),
                        ItemKind.Settlement,
                        n < plan.Parts ? part : debit - (part * (n - 1)),
                        $"{text}, part {n} of {plan.Parts}"
                    ))
                    .ToArray(),
                $"a debit of {debit} EUR, in {plan.Parts} parts"
            ),
        };
        return new PlanDecision(year with { SettleSoon = false }, $"{text}: {how}")
        {
            Events = [new CushionMoved(bill.Month, ItemKind.Settlement, debit), new ItemsScheduled(items)],
        };
    }

    /// <summary>
    /// Proposes the tier that the year is heading for, or withdraws a proposal that no longer holds. After bill 12 the
    /// year's end does that.
    /// </summary>
    public static PlanDecision ProposeTier(PlanYearState year, PlanContext setting, PlanPosition bill)
    {
        var (plan, kwh) = (setting.Plan, KwhOf(year, bill));
        var measured = bill.Outlook.Months.Count(month =>
            month.Month >= year.First && month.Month < bill.Month && !month.Estimated
        );
        var tier = plan.TierOf(kwh);
        var proposes =
            measured >= plan.ProposeAfterMonths
            && year.BillNumberOf(bill.Month) < 12
            && setting.Account.Supply!.End is null
            && tier != plan.TierOf(year.Basis!.AnnualKwh)
            && !year.Declined.Contains(tier.UpToKwh);
        return (proposes, year.ProposedKwh) switch
        {
            (true, null) => new PlanDecision(
                year with
                {
                    ProposedKwh = kwh,
                },
                $"consumption points to {kwh.Plain()} kWh a year, which is another tier"
            ),
            (true, _) => new PlanDecision(year with { ProposedKwh = kwh }),
            (false, null) => new PlanDecision(year),
            (false, _) => new PlanDecision(year with { ProposedKwh = null }, "the proposal of another tier has lapsed"),
        };
    }

    public static PlanDecision Accept(PlanYearState year, PlanContext setting) =>
        new(
            With(year, new Basis(year.ProposedKwh!.Value), setting.Plan) with
            {
                ProposedKwh = null,
                SettleSoon = true,
            },
            $"the office accepted the tier of {year.ProposedKwh.Value.Plain()} kWh: the next bill has it, and the conguaglio so far"
        );

    public static PlanDecision Decline(PlanYearState year, PlanContext setting) =>
        new(
            year with
            {
                ProposedKwh = null,
                Declined = [.. year.Declined, setting.Plan.TierOf(year.ProposedKwh!.Value).UpToKwh],
            },
            "the office declined the proposed tier"
        );

    public static PlanDecision KeepTier(PlanYearState year, PlanContext setting) =>
        year.KeepTier
            ? PlanDecision.Refused(year, setting, PlanTopic.Tier, "the tier is being kept already")
            : new PlanDecision(
                year with
                {
                    KeepTier = true,
                },
                "the supplier waives the change of tier at this year's end"
            );

    public static PlanDecision Acknowledge(PlanYearState year, PlanContext setting) =>
        year.Task is null
            ? PlanDecision.Refused(year, setting, PlanTopic.Tier, "the plan has no task")
            : new PlanDecision(year with { Task = null }, $"the office has seen that {year.Task}");

    private static PlanYearState With(PlanYearState year, Basis basis, Plan plan) =>
        year with
        {
            Basis = basis,
            Task =
                basis.AnnualKwh > plan.Tiers[^1].UpToKwh
                    ? $"{basis.AnnualKwh.Plain()} kWh a year is above the top tier, which is being billed"
                    : null,
        };

    private static decimal KwhOf(PlanYearState year, PlanPosition bill) =>
        bill.Outlook.Years.Single(each => each.First == year.First).Kwh;
}
