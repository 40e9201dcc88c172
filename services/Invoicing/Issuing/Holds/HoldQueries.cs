using System.Linq.Expressions;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common.Failures;
using Marten;
using Marten.Linq.MatchesSql;

namespace Billing.Invoicing.Issuing.Holds;

/// <summary>
/// A bill is held by its account's own hold, or by a failure of its billing. A failure comes first: the hold is then
/// out of date, and the account may not even be readable.
/// </summary>
internal static class HoldQueries
{
    public static IQueryable<WorkFailure> Failed(IQuerySession session) =>
        session.Query<WorkFailure>().AtStep(WorkStep.Billing);

    /// <summary>The accounts that meet a condition, and whose billing has not failed.</summary>
    public static IQueryable<Account> SoundAccounts(IQuerySession session, Expression<Func<Account, bool>> condition)
    {
        // Marten calls the table of its query d.
        var hasNotFailed = FailureQueries.HasNotFailed(session, WorkStep.Billing, "d.id");
        return session.Query<Account>().Where(condition).Where(account => account.MatchesSql(hasNotFailed));
    }

    public static async Task<int> CountHeld(IQuerySession session) =>
        await SoundAccounts(session, account => account.Held).CountAsync() + await Failed(session).CountAsync();
}
