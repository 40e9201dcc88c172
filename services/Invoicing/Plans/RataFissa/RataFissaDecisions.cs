using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Pricing;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Plans.RataFissa;

/// <summary>
/// Rata Fissa's decisions through a year. Those before the first bill are in <see cref="SiiMismatch"/>.
/// </summary>
internal static class RataFissaDecisions
{
    /// <summary>
    /// The first instalment is the opening quote. With no quote there is no amount, so this one bill does wait.
    /// </summary>
    public static PlanDecision FixFirstInstalment(PlanYearState year, PlanContext setting, PlanPosition bill) =>
        bill.Outlook.Opening is { } quote
            ? new PlanDecision(
                year with
                {
                    Basis = new Basis(year.Opening!.Terms.AnnualKwh, setting.Plan.InstalmentOf(quote)),
                },
                $"the instalment is {setting.Plan.InstalmentOf(quote)} EUR, quoted on {year.Opening.On.Iso()} for {year.Opening.Terms.AnnualKwh.Plain()} kWh a year"
            )
            : new PlanDecision(year) { WaitsFor = bill.Outlook.WaitsFor };

    public static PlanDecision Charge(PlanYearState year, PlanPosition bill) =>
        new(year) { Events = [new CushionMoved(bill.Month, ItemKind.Instalment, year.Basis!.Instalment!.Value)] };

    /// <summary>
    /// The last bills of the year show the next instalment: an estimate at first, and on the 12th its final amount. A
    /// supply that ends with the year has none.
    /// </summary>
    public static PlanDecision LookAhead(PlanYearState year, PlanContext setting, PlanPosition bill)
    {
        var number = year.BillNumberOf(bill.Month);
        if (number < setting.Plan.PreviewFromBill || setting.Account.Supply!.End <= DayRange.Of(year.Last).To)
        {
            return new PlanDecision(year);
        }

        if (UpdateOf(year, setting.Plan, bill) is not { } update)
        {
            return new PlanDecision(
                year,
                number == 12 ? "the next instalment cannot be worked out yet, so the old one goes on" : null
            );
        }

        var next = NextInstalment(year, update);
        return number < 12
            ? new PlanDecision(year, $"bill {number} estimates the next instalment at {next} EUR")
            {
                NextInstalment = next,
            }
            : new PlanDecision(
                year with
                {
                    Update = update,
                },
                $"{update.AnnualKwh.Plain()} kWh and a balance of {update.Balance} EUR: the next instalment is {next} EUR"
            )
            {
                NextInstalment = next,
            };
    }

    /// <summary>Another try at an update that bill 12 could not work out.</summary>
    public static PlanDecision CatchUp(PlanYearState year, PlanContext setting, PlanPosition bill) =>
        new(year with { Update = UpdateOf(year, setting.Plan, bill) });

    /// <summary>Hands the new instalment to the next year. The cushion runs on, less any payout.</summary>
    public static PlanDecision RollOver(PlanYearState year, PlanPosition bill)
    {
        var update = year.Update!;
        var next = new Basis(update.AnnualKwh, NextInstalment(year, update));
        if (!PaysOut(year, update))
        {
            return new PlanDecision(
                year,
                $"the balance of {update.Balance} EUR goes into the new instalment of {next.Instalment} EUR"
            )
            {
                Carry = next,
            };
        }

        var payout = new Payout(update.Balance, Round.Cents(Math.Min(update.Balance, year.Arrears)));
        return new PlanDecision(
            year with
            {
                Arrears = year.Arrears - payout.SetOff,
            },
            $"the balance of {update.Balance} EUR is paid out, and the new instalment is {next.Instalment} EUR"
        )
        {
            Events = [new CushionMoved(bill.Month, ItemKind.Payout, -update.Balance)],
            Payout = payout,
            Carry = next,
        };
    }

    public static PlanDecision Choose(PlanYearState year, PlanContext setting, CushionUse choice) =>
        !setting.Plan.Choices.Contains(choice)
            ? PlanDecision.Refused(year, setting, PlanTopic.Cushion, $"this offer has no {choice.Word()}")
        : year.Choice == choice
            ? PlanDecision.Refused(year, setting, PlanTopic.Cushion, $"the choice is {choice.Word()} already")
        : new PlanDecision(year with { Choice = choice }, $"the customer chose {choice.Word()} for a credit");

    public static PlanDecision ConfirmAccount(PlanYearState year, PlanContext setting) =>
        year is { Choice: CushionUse.Payout, PayoutConfirmed: false }
            ? new PlanDecision(year with { PayoutConfirmed = true }, "the office confirmed the account for a payout")
            : PlanDecision.Refused(
                year,
                setting,
                PlanTopic.Cushion,
                "no payout is waiting for its account to be confirmed"
            );

    public static PlanDecision NoteArrears(PlanYearState year, decimal amount) =>
        new(year with { Arrears = amount }, $"unpaid bills under formal notice come to {Round.Cents(amount)} EUR");

    /// <summary>
    /// Null while a month before the 12th is unrated or disputed, or a rate is missing. The 12th itself, and any month
    /// ahead, is estimated.
    /// </summary>
    private static Update? UpdateOf(PlanYearState year, Plan plan, PlanPosition bill)
    {
        var (ledger, unshown) = (bill.Ledger, bill.UnshownMonths(year.Last));
        List<decimal?> ahead =
        [
            .. unshown.Select(month => ledger.GrossOf(bill.Outlook.Months.FirstOrDefault(each => each.Month == month))),
        ];
        if (
            bill.InDoubt
            || unshown.Exists(month => month < bill.Month && month < year.Last)
            || ahead.Contains(null)
            || bill.Outlook.Years.FirstOrDefault(each => each.First == year.First)
                is not { Quote: { } quote, Kwh: var kwh }
        )
        {
            return null;
        }

        var stillToBill = Math.Max(0, 12 - year.BillNumberOf(bill.Month)) * year.Basis!.Instalment!.Value;
        return new Update(
            kwh,
            plan.InstalmentOf(quote),
            bill.BalanceThrough(year.Last) + stillToBill - ahead.Sum()!.Value
        );
    }

    private static bool PaysOut(PlanYearState year, Update update) =>
        update.Balance > 0
        && (year is { Choice: CushionUse.Payout, PayoutConfirmed: true } || year.Arrears > 0 || Reduced(update) < 0);

    private static decimal NextInstalment(PlanYearState year, Update update) =>
        PaysOut(year, update) ? update.Plain : Reduced(update);

    private static decimal Reduced(Update update) => Round.Cents(update.Plain - (update.Balance / 12));
}
