using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Bills;

/// <summary>A bill is stored without its lines. They are built from its months' ratings when it is read.</summary>
internal static class BillQueries
{
    public static async Task<Bill> AttachLines(IQuerySession session, Bill bill) =>
        (await AttachLines(session, [bill]))[0];

    public static async Task<List<Bill>> AttachLines(IQuerySession session, IReadOnlyList<Bill> bills)
    {
        var copies = await session.LoadMany<CostCopy>(bills.SelectMany(BillLines.CostIds));
        var costs = copies.ToDictionary(copy => copy.Id, copy => copy.Cost);
        return [.. bills.Select(bill => WithLines(bill, costs))];
    }

    /// <summary>Each supply's bills, in the order of their numbers, and without their lines.</summary>
    public static async Task<ILookup<SupplyId, Bill>> LoadBySupply(
        IQuerySession session,
        IEnumerable<SupplyId> supplies
    )
    {
        List<string> pods = [.. supplies.Select(supply => supply.Pod.ToString())];
        var bills =
            pods.Count == 0 ? [] : await session.Query<Bill>().Where(bill => bill.Pod.IsOneOf(pods)).ToListAsync();
        return bills.OrderBy(bill => bill.Id, StringComparer.Ordinal).ToLookup(bill => bill.Supply);
    }

    private static Bill WithLines(Bill bill, Dictionary<string, MonthCost> costs)
    {
        var lines = BillLines.Build(bill, (month, version) => costs[CostCopy.IdOf(bill.Supply, month, version)]);
        return bill with { Lines = [.. lines] };
    }
}
