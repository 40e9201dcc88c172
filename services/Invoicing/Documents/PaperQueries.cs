using Billing.Invoicing.Common.Failures;
using Marten;

namespace Billing.Invoicing.Documents;

internal static class PaperQueries
{
    /// <summary>The ids of the first documents that wait for a step, and have not failed in this round.</summary>
    /// <param name="next">One of <see cref="PaperSteps"/>.</param>
    public static Task<List<string>> ListWaiting(IQuerySession session, WorkRound round, string next, int most) =>
        FailureQueries.ListWaiting<PaperRecord>(session, round, field: "next", next, most);
}
