using Billing.Invoicing.Receivables.Debts;
using Marten;

namespace Billing.Invoicing.Dunning;

internal static class DunningQueries
{
    /// <summary>The debts whose next step is due by that day, the longest due first.</summary>
    public static async Task<List<Debt>> LoadDue(IQuerySession session, LocalDate day, int most)
    {
        var soonest = await session
            .Query<Debt>()
            .Where(debt => debt.ChaseKey != null)
            .OrderBy(debt => debt.ChaseKey)
            .Take(most)
            .ToListAsync();
        return [.. soonest.Where(debt => debt.NextOn <= day)];
    }
}
