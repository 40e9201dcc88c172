using Billing.Pricing;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Plans;

/// <summary>Rata Fissa's decisions through a year. Those before the first bill are in <see cref="Mismatch"/>.</summary>
internal static class RataFissa
{
    /// <summary>The first instalment is the opening quote. With no quote there is no amount, so this one bill does wait.</summary>
    public static Decided Fix(Year year, Setting setting, Reckoning bill) => bill.Outlook.Opening is { } quote
        ? new Decided(
            year with { Basis = new Basis(year.Opening!.Terms.AnnualKwh, setting.Plan.InstalmentOf(quote)) },
            $"the instalment is {setting.Plan.InstalmentOf(quote)} EUR, quoted on {year.Opening.On.Iso()} for {year.Opening.Terms.AnnualKwh.Plain()} kWh a year")
        : new Decided(year) { WaitsFor = bill.Outlook.WaitsFor };

    public static Decided Charge(Year year, Reckoning bill) => new(year) { Events = [new CushionMoved(bill.Month, ItemKind.Instalment, year.Basis!.Instalment!.Value)] };

    /// <summary>The last bills of the year show the next instalment: an estimate at first, and on the 12th its final amount. A supply that ends with the year has none.</summary>
    public static Decided LookAhead(Year year, Setting setting, Reckoning bill)
    {
        var number = year.BillOf(bill.Month);
        if (number < setting.Plan.PreviewFromBill || setting.Account.Supply!.End <= DayRange.Of(year.Last).To)
        {
            return new Decided(year);
        }

        if (UpdateOf(year, setting.Plan, bill) is not { } update)
        {
            return new Decided(year, number == 12 ? "the next instalment cannot be worked out yet, so the old one goes on" : null);
        }

        var next = NextInstalment(year, update);
        return number < 12
            ? new Decided(year, $"bill {number} estimates the next instalment at {next} EUR") { NextInstalment = next }
            : new Decided(year with { Update = update }, $"{update.AnnualKwh.Plain()} kWh and a balance of {update.Balance} EUR: the next instalment is {next} EUR") { NextInstalment = next };
    }

    /// <summary>Another try at an update that bill 12 could not work out.</summary>
    public static Decided CatchUp(Year year, Setting setting, Reckoning bill) => new(year with { Update = UpdateOf(year, setting.Plan, bill) });

    /// <summary>Hands the new instalment to the next year. The cushion runs on, less any payout.</summary>
    public static Decided Roll(Year year, Reckoning bill)
    {
        var update = year.Update!;
        var next = new Basis(update.AnnualKwh, NextInstalment(year, update));
        if (!PaysOut(year, update))
        {
            return new Decided(year, $"the balance of {update.Balance} EUR goes into the new instalment of {next.Instalment} EUR") { Carry = next };
        }

        var payout = new Payout(update.Balance, Round.Cents(Math.Min(update.Balance, year.Arrears)));
        return new Decided(year with { Arrears = year.Arrears - payout.SetOff }, $"the balance of {update.Balance} EUR is paid out, and the new instalment is {next.Instalment} EUR")
        {
            Events = [new CushionMoved(bill.Month, ItemKind.Payout, -update.Balance)],
            Payout = payout,
            Carry = next,
        };
    }

    public static Decided Choose(Year year, Setting setting, CushionUse choice) =>
        !setting.Plan.Choices.Contains(choice) ? Decided.Refused(year, setting, PlanTopic.Cushion, $"this offer has no {choice.Word()}")
        : year.Choice == choice ? Decided.Refused(year, setting, PlanTopic.Cushion, $"the choice is {choice.Word()} already")
        : new Decided(year with { Choice = choice }, $"the customer chose {choice.Word()} for a credit");

    public static Decided ConfirmAccount(Year year, Setting setting) => year is { Choice: CushionUse.Payout, PayoutConfirmed: false }
        ? new Decided(year with { PayoutConfirmed = true }, "the office confirmed the account for a payout")
        : Decided.Refused(year, setting, PlanTopic.Cushion, "no payout is waiting for its account to be confirmed");

    public static Decided NoteArrears(Year year, decimal amount) => new(year with { Arrears = amount }, $"unpaid bills under formal notice come to {Round.Cents(amount)} EUR");

    /// <summary>Null while a month before the 12th is unrated or disputed, or a rate is missing. The 12th itself, and any month ahead, is estimated.</summary>
    private static Update? UpdateOf(Year year, Plan plan, Reckoning bill)
    {
        var (ledger, unshown) = (bill.Ledger, bill.Unshown(year.Last));
        List<decimal?> ahead = [.. unshown.Select(month => ledger.GrossOf(bill.Outlook.Months.FirstOrDefault(each => each.Month == month)))];
        if (bill.InDoubt || unshown.Exists(month => month < bill.Month && month < year.Last) || ahead.Contains(null)
            || bill.Outlook.Years.FirstOrDefault(each => each.First == year.First) is not { Quote: { } quote, Kwh: var kwh })
        {
            return null;
        }

        var stillToBill = Math.Max(0, 12 - year.BillOf(bill.Month)) * year.Basis!.Instalment!.Value;
        return new Update(kwh, plan.InstalmentOf(quote), bill.BalanceThrough(year.Last) + stillToBill - ahead.Sum()!.Value);
    }

    private static bool PaysOut(Year year, Update update) =>
        update.Balance > 0 && (year is { Choice: CushionUse.Payout, PayoutConfirmed: true } || year.Arrears > 0 || Reduced(update) < 0);

    private static decimal NextInstalment(Year year, Update update) => PaysOut(year, update) ? update.Plain : Reduced(update);

    private static decimal Reduced(Update update) => Round.Cents(update.Plain - (update.Balance / 12));
}
