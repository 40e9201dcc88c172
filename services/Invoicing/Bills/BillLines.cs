using Billing.Platform.Storage;
using Billing.Pricing;
using Billing.Pricing.Bills;
using Marten;

namespace Billing.Invoicing.Bills;

/// <summary>
/// Gives bills every line: those of their months, then the recalculations, one-off items, a plan's adjustment, and VAT.
/// </summary>
internal static class BillLines
{
    public static async Task<List<Bill>> Attach(IQuerySession session, IReadOnlyList<Bill> bills)
    {
        var costs = (await session.LoadMany<CostCopy>(bills.SelectMany(CostIds))).ToDictionary(
            copy => copy.Id,
            copy => copy.Cost
        );
        return
        [
            .. bills.Select(bill =>
                bill with
                {
                    Lines = [.. Build(bill, (month, version) => costs[CostCopy.IdOf(bill.Supply, month, version)])],
                }
            ),
        ];
    }

    /// <summary>The ratings that a bill's lines come from.</summary>
    public static IEnumerable<string> CostIds(Bill bill) =>
        bill
            .Months.Select(month => CostCopy.IdOf(bill.Supply, month.Month, month.Version))
            .Concat(
                bill.Recalculated.SelectMany(
                    again => new[] { again.FromVersion, again.ToVersion },
                    (again, version) => CostCopy.IdOf(bill.Supply, again.Month, version)
                )
            );

    public static IEnumerable<Line> Build(Bill bill, Func<YearMonth, int, MonthCost> costOf) =>
        bill.Cancellation is null
            ? Charges(bill, costOf)
            : Charges(bill.Reversed() with { Number = bill.Corrects!.Number }, costOf)
                .Select(line =>
                    line with
                    {
                        UnitPrice = -line.UnitPrice,
                        Amount = -line.Amount,
                        Formula = $"-({line.Formula})",
                    }
                );

    private static IEnumerable<Line> Charges(Bill bill, Func<YearMonth, int, MonthCost> costOf) =>
        bill
            .Months.SelectMany(month => costOf(month.Month, month.Version).Lines)
            .Concat(
                bill.Recalculated.SelectMany(again =>
                    Differences(
                        bill.Supply,
                        again,
                        costOf(again.Month, again.FromVersion),
                        costOf(again.Month, again.ToVersion)
                    )
                )
            )
            .Concat(
                bill.Items.Select(item =>
                    Whole(bill, Section.Other, item.Kind.Word().ToUpperInvariant().Replace('-', '_'), item.Amount) with
                    {
                        VatRate = item.VatRate,
                        Formula = item.Formula,
                        Inputs = item.Inputs,
                    }
                )
            )
            .Concat(bill.Adjustments.Select(adjustment => AdjustmentOf(bill, adjustment)))
            .Concat(bill.VatLines.Select(vat => VatOf(bill, vat)));

    /// <summary>One line for each VAT rate, and one for the canone, which has none.</summary>
    private static IEnumerable<Line> Differences(
        SupplyId supply,
        Recalculation again,
        MonthCost billed,
        MonthCost rated
    ) =>
        again
            .Taxable.Concat(again.Canone == 0 ? [] : [new Charged(again.Canone, null)])
            .Select(item => new Line
            {
                Section = item.VatRate is null ? Section.Canone : Section.Recalculations,
                Component = "RECALCULATION",
                Quota = Quota.Monthly,
                Days = DayRange.Of(again.Month),
                Quantity = 1,
                Unit = "month",
                UnitPrice = item.Amount,
                Amount = item.Amount,
                VatRate = item.VatRate,
                Formula = "rated - billed",
                Inputs =
                [
                    new Input(
                        "rated",
                        rated.Lines.Where(line => line.VatRate == item.VatRate).Sum(line => line.Amount),
                        InputKind.Amount,
                        Sources.Rating(supply, again.Month, again.ToVersion)
                    ),
                    new Input(
                        "billed",
                        billed.Lines.Where(line => line.VatRate == item.VatRate).Sum(line => line.Amount),
                        InputKind.Amount,
                        Sources.Rating(supply, again.Month, again.FromVersion)
                    ),
                ],
            });

    /// <summary>
    /// At the plan's VAT rate it brings the bill to the agreed amount. At any other it only takes off what the plan
    /// stands in for.
    /// </summary>
    private static Line AdjustmentOf(Bill bill, Charged adjustment)
    {
        var line = Whole(bill, Section.OfferAdjustment, "OFFER_ADJUSTMENT", adjustment.Amount) with
        {
            VatRate = adjustment.VatRate,
        };
        if (bill.Plan is not { } plan || plan.VatRate != adjustment.VatRate)
        {
            return line with { Formula = "-covered", Inputs = [Own(bill, "covered", -adjustment.Amount)] };
        }

        var vat = bill.VatLines.Single(each => each.Rate == plan.VatRate);
        List<Input> items =
        [
            .. plan.Items.Select(
                (item, n) =>
                    new Input(
                        n == 0 ? item.Kind.Word() : $"{item.Kind.Word()}_{n}",
                        item.Amount,
                        InputKind.Amount,
                        $"supplies/{bill.Supply}/plan"
                    )
            ),
        ];
        var onTop = vat.Taxable + vat.Vat - items.Sum(item => item.Value) + plan.CanoneInside;
        return line with
        {
            Formula =
                $"round(({string.Join(" + ", items.Select(item => item.Name))} - canone_inside + gross_on_top) / (1 + VAT), 2) - other_lines",
            Inputs =
            [
                .. items,
                Own(bill, "canone_inside", plan.CanoneInside),
                Own(bill, "gross_on_top", onTop),
                RateOf(vat),
                Own(bill, "other_lines", vat.Taxable - adjustment.Amount),
            ],
        };
    }

    private static Line VatOf(Bill bill, VatLine vat)
    {
        var (line, taxable) = (
            Whole(bill, Section.Vat, "VAT", vat.Vat) with
            {
                Quota = Quota.Ratio,
            },
            Own(bill, "taxable", vat.Taxable)
        );
        return bill.Plan?.VatRate == vat.Rate
            ? line with
            {
                Formula = "gross - taxable",
                Inputs = [Own(bill, "gross", vat.Taxable + vat.Vat), taxable, RateOf(vat)],
            }
            : line with
            {
                Quantity = Round.Cents(vat.Taxable),
                Unit = "EUR",
                UnitPrice = vat.Rate,
                Formula = "taxable * VAT",
                Inputs = [taxable, RateOf(vat)],
            };
    }

    private static Line Whole(Bill bill, Section section, string component, decimal amount) =>
        new()
        {
            Section = section,
            Component = component,
            Quota = Quota.Monthly,
            Days = bill.Days ?? new DayRange(bill.Issued, bill.Issued),
            Quantity = 1,
            Unit = "bill",
            UnitPrice = amount,
            Amount = amount,
            Formula = "",
            Inputs = [],
        };

    private static Input Own(Bill bill, string name, decimal amount) =>
        new(
            name,
            amount,
            InputKind.Amount,
            bill.Number is null ? $"supplies/{bill.Supply}/preview" : $"bills/{bill.Number}"
        );

    private static Input RateOf(VatLine vat) => new("VAT", vat.Rate, InputKind.Rate, "rates?component=VAT");
}
