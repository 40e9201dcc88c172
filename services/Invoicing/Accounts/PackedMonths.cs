using Billing.Platform.Storage.Packing;
using Billing.Pricing.Bills;

namespace Billing.Invoicing.Accounts;

/// <summary>
/// The stored form of an account's months. Each Unpack method reads the fields in the order in which its Pack wrote
/// them.
/// </summary>
internal sealed class PackedMonths : PackedList<AccountMonth>
{
    // Most months are billed just as they are rated, and that rating is written once. A version's figures never change.
    protected override Packer PackOne(Packer to, AccountMonth item)
    {
        var isBilledAsRated = item.Billed?.Version == item.Rated?.Version;
        to.Month(item.Month)
            .Whole(item.Version)
            .Maybe(item.Days, (to, days) => to.Days(days))
            .List(item.WaitsFor, PackText)
            .Flag(item.MeterProblem)
            .Maybe(item.Rated, PackRating)
            .Maybe(item.Traces, (to, traces) => to.List(traces, PackText))
            .Flag(isBilledAsRated);
        return isBilledAsRated ? to : to.Maybe(item.Billed, PackRating);
    }

    protected override AccountMonth UnpackOne(Unpacker from)
    {
        var month = from.Month();
        var version = from.Count();
        DayRange? days = from.Flag() ? from.Days() : null;
        var waitsFor = from.List(UnpackText);
        var meterProblem = from.Flag();
        var rated = UnpackRatingIfAny(from);
        var traces = from.Flag() ? from.List(UnpackText) : null;
        var isBilledAsRated = from.Flag();
        var billed = isBilledAsRated ? rated : UnpackRatingIfAny(from);
        return new AccountMonth(month, version, days, waitsFor, meterProblem, rated, billed) { Traces = traces };
    }

    private static Packer PackText(Packer to, string text) => to.Text(text);

    private static string UnpackText(Unpacker from) => from.Text();

    private static Packer PackRating(Packer to, MonthRating rating) =>
        PackTotals(to.Whole(rating.Version), rating.Totals);

    private static MonthRating? UnpackRatingIfAny(Unpacker from) =>
        from.Flag() ? new MonthRating(Version: from.Count(), Totals: UnpackTotals(from)) : null;

    private static Packer PackTotals(Packer to, MonthTotals totals) =>
        to.Number(totals.Kwh)
            .Number(totals.EstimatedKwh)
            .Number(totals.Sale)
            .Number(totals.Network)
            .Number(totals.System)
            .Number(totals.Excise)
            .Number(totals.Bonus)
            .Number(totals.Canone)
            .List(totals.Cost, PackCharged)
            .List(totals.Bonuses, PackCharged)
            .Energy(totals.Wh)
            .Number(totals.PeakKw);

    private static MonthTotals UnpackTotals(Unpacker from) =>
        new(
            Kwh: from.Number(),
            EstimatedKwh: from.Number(),
            Sale: from.Number(),
            Network: from.Number(),
            System: from.Number(),
            Excise: from.Number(),
            Bonus: from.Number(),
            Canone: from.Number(),
            Cost: from.List(UnpackCharged),
            Bonuses: from.List(UnpackCharged)
        )
        {
            Wh = from.Energy(),
            PeakKw = from.MaybeNumber(),
        };

    private static Packer PackCharged(Packer to, Charged charged) => to.Number(charged.Amount).Number(charged.VatRate);

    private static Charged UnpackCharged(Unpacker from) => new(Amount: from.Number(), VatRate: from.MaybeNumber());
}
