using Marten;

namespace Billing.Invoicing.Accounts.PlanState;

internal static class DeadlineQueries
{
    /// <summary>The deadlines of that day or before, oldest first.</summary>
    public static async Task<List<Deadline>> LoadDue(IQuerySession session, LocalDate today, int most)
    {
        var earliest = await session.Query<Deadline>().OrderBy(deadline => deadline.Id).Take(most).ToListAsync();
        return [.. earliest.Where(deadline => deadline.Day <= today)];
    }
}
