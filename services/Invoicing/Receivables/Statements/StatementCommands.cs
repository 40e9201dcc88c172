using Billing.Inputs;
using Billing.Invoicing.Common;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Api;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Receivables.Statements;

/// <summary>Keeps a file's statements, and the office's word on them.</summary>
internal sealed class StatementCommands(Store store, StatementQueries queries, IClock clock)
{
    /// <returns>What is wrong with them, in words for the file's notes.</returns>
    public Task<List<string>> Keep(IReadOnlyList<Sourced<BankStatement>> statements) =>
        store.InTransaction(async work =>
        {
            await work.Lock(Locks.Payments);
            var before = await queries.LoadAudit(work.Session);
            var all = before.Statements.ToDictionary(statement => statement.Id);

            List<string> ids = [];
            foreach (var copies in statements.GroupBy(statement => StoredStatement.IdOf(statement.Value)))
            {
                var (statement, source) = copies.OrderByDescending(copy => copy.Value.AddsUp()).First();
                var known = all.GetValueOrDefault(copies.Key);
                if (known is null || known.IsMendedBy(statement))
                {
                    var reported = new StatementReported(statement, source);
                    all[copies.Key] = known?.Apply(reported) ?? StoredStatement.Start(reported);
                    work.Append(all[copies.Key], [reported]);
                }

                ids.Add(copies.Key);
            }

            var after = new StatementAudit([.. all.Values], before.Own);
            return ids.SelectMany(
                    id => after.ListFaults(id),
                    (id, fault) => $"the statement of {all[id].Reported.To.Iso()}: {fault}"
                )
                .ToList();
        });

    public Task<Results<Ok<BankStatementView>, ProblemHttpResult>> Settle(string id, GivenReason request) =>
        Decide(id, request, async (work, audit, statement) =>
        {
            var periods = audit.Periods.Where(period => period.Last.Id == id).ToList();
            var reconciled = await StatementQueries.Reconcile(work.Session, periods, audit.Own);
            var differences = reconciled.Select(period => period.Problem).OfType<string>();
            return statement.Settle([.. audit.ListProblems(id), .. differences], request.Reason, clock.Today());
        });

    public Task<Results<Ok<BankStatementView>, ProblemHttpResult>> Reopen(string id, GivenReason request) =>
        Decide(id, request, (_, _, statement) => Task.FromResult(statement.Reopen(request.Reason, clock.Today())));

    /// <param name="decide">Gives null if nothing changes.</param>
    private Task<Results<Ok<BankStatementView>, ProblemHttpResult>> Decide(
        string id,
        GivenReason request,
        Func<UnitOfWork, StatementAudit, StoredStatement, Task<StatementDecided?>> decide
    ) =>
        store.InTransaction<Results<Ok<BankStatementView>, ProblemHttpResult>>(async work =>
        {
            await work.Lock(Locks.Payments);
            var audit = await queries.LoadAudit(work.Session);
            if (audit.Find(id) is not { } statement)
            {
                return Refuse.NotFound($"statement {id}");
            }

            if (request.FindMistake() is { } cause)
            {
                return Refuse.Because(cause);
            }

            if (await decide(work, audit, statement) is { } decided)
            {
                statement = statement.Apply(decided);
                work.Append(statement, [decided]);
            }

            return TypedResults.Ok(BankStatementView.Build(statement, audit));
        });
}
