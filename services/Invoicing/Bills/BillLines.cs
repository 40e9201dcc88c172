using Billing.Pricing;
using Billing.Pricing.Bills;
using Marten;

namespace Billing.Invoicing.Bills;

/// <summary>Gives bills every line: those of their months, then the recalculations, then VAT.</summary>
internal static class BillLines
{
    public static async Task<List<Bill>> Attach(IQuerySession session, IReadOnlyList<Bill> bills)
    {
        var ids = bills.SelectMany(bill => bill.Months.Select(month => (month.Month, month.Version))
            .Concat(bill.Recalculated.SelectMany(again => new[] { (again.Month, again.FromVersion), (again.Month, again.ToVersion) }))
            .Select(each => CostCopy.IdOf(bill.Supply, each.Item1, each.Item2)));
        var costs = (await session.LoadManyAsync<CostCopy>(ids.Distinct())).ToDictionary(copy => copy.Id, copy => copy.Cost);
        return [.. bills.Select(bill => bill with { Lines = [.. Of(bill, (month, version) => costs[CostCopy.IdOf(bill.Supply, month, version)])] })];
    }

    public static IEnumerable<Line> Of(Bill bill, Func<YearMonth, int, MonthCost> costOf) => bill.Months.SelectMany(month => costOf(month.Month, month.Version).Lines)
        .Concat(bill.Recalculated.SelectMany(again => Differences(bill.Supply, again, costOf(again.Month, again.FromVersion), costOf(again.Month, again.ToVersion))))
        .Concat(bill.VatLines.Select(vat => VatOf(bill, vat)));

    /// <summary>One line for each VAT rate, and one for the canone, which has none.</summary>
    private static IEnumerable<Line> Differences(SupplyId supply, Recalculation again, MonthCost billed, MonthCost rated) => again.Taxable
        .Concat(again.Canone == 0 ? [] : [new Charged(again.Canone, null)])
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
                new Input("rated", rated.Lines.Where(line => line.VatRate == item.VatRate).Sum(line => line.Amount), InputKind.Amount, Sources.Rating(supply, again.Month, again.ToVersion)),
                new Input("billed", billed.Lines.Where(line => line.VatRate == item.VatRate).Sum(line => line.Amount), InputKind.Amount, Sources.Rating(supply, again.Month, again.FromVersion)),
            ],
        });

    private static Line VatOf(Bill bill, VatLine vat)
    {
        var source = bill.Number is null ? $"supplies/{bill.Supply}/preview" : $"bills/{bill.Number}";
        return new Line
        {
            Section = Section.Vat,
            Component = "VAT",
            Quota = Quota.Ratio,
            Days = bill.Days ?? new DayRange(bill.Issued, bill.Issued),
            Quantity = Round.Cents(vat.Taxable),
            Unit = "EUR",
            UnitPrice = vat.Rate,
            Amount = vat.Vat,
            Formula = "taxable * VAT",
            Inputs = [new Input("taxable", vat.Taxable, InputKind.Amount, source), new Input("VAT", vat.Rate, InputKind.Rate, "rates?component=VAT")],
        };
    }
}
