using Billing.Platform.Storage.Packing;
using Billing.Pricing.Bills;

namespace Billing.Invoicing.Accounts;

internal sealed class PackedMonths : PackedList<AccountMonth>
{
    // Most months are billed just as they are rated, and that rating is written once. A version's figures never change.
    protected override Packer PackOne(Packer to, AccountMonth item)
    {
        var same = item.Billed?.Version == item.Rated?.Version;
        to.Month(item.Month)
            .Whole(item.Version)
            .Maybe(item.Days, (to, days) => to.Days(days))
            .List(item.WaitsFor, Pack)
            .Flag(item.MeterProblem)
            .Maybe(item.Rated, Pack)
            .Maybe(item.Traces, (to, traces) => to.List(traces, Pack))
            .Flag(same);
        return same ? to : to.Maybe(item.Billed, Pack);
    }

    protected override AccountMonth UnpackOne(Unpacker from)
    {
        var (month, version, days, waitsFor, problem) = (
            from.Month(),
            from.Count(),
            from.Flag() ? from.Days() : (DayRange?)null,
            from.List(TextIn),
            from.Flag()
        );
        var (rated, traces) = (RatingIn(from), from.Flag() ? from.List(TextIn) : null);
        return new AccountMonth(month, version, days, waitsFor, problem, rated, from.Flag() ? rated : RatingIn(from))
        {
            Traces = traces,
        };
    }

    private static Packer Pack(Packer to, string text) => to.Text(text);

    private static string TextIn(Unpacker from) => from.Text();

    private static Packer Pack(Packer to, MonthRating rating) => Pack(to.Whole(rating.Version), rating.Totals);

    private static Packer Pack(Packer to, MonthTotals totals) =>
        to.Number(totals.Kwh)
            .Number(totals.EstimatedKwh)
            .Number(totals.Sale)
            .Number(totals.Network)
            .Number(totals.System)
            .Number(totals.Excise)
            .Number(totals.Bonus)
            .Number(totals.Canone)
            .List(totals.Cost, Pack)
            .List(totals.Bonuses, Pack)
            .Energy(totals.Wh)
            .Number(totals.PeakKw);

    private static MonthRating? RatingIn(Unpacker from) =>
        !from.Flag()
            ? null
            : new MonthRating(
                from.Count(),
                new MonthTotals(
                    from.Number(),
                    from.Number(),
                    from.Number(),
                    from.Number(),
                    from.Number(),
                    from.Number(),
                    from.Number(),
                    from.Number(),
                    from.List(ChargedIn),
                    from.List(ChargedIn)
                )
                {
                    Wh = from.Energy(),
                    PeakKw = from.MaybeNumber(),
                }
            );

    private static Packer Pack(Packer to, Charged charged) => to.Number(charged.Amount).Number(charged.VatRate);

    private static Charged ChargedIn(Unpacker from) => new(from.Number(), from.MaybeNumber());
}
