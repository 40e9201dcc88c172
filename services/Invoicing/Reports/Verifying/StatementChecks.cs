using Billing.Invoicing.Receivables.BankTables;
using Billing.Invoicing.Receivables.Statements;
using Billing.Platform.Storage;
using Billing.Platform.Verifying;

namespace Billing.Invoicing.Reports.Verifying;

/// <summary>The bank's own balances against the movements. What the office has settled is no finding.</summary>
internal sealed class StatementChecks(StatementQueries queries)
{
    private const string Check = "reconciliation";

    public static BankTable? ReplayBankTable(DocumentWithEvents<BankTable> table) =>
        table.Events is [BankTableChanged first, ..]
            ? table.Fold<BankTableChanged>(BankTable.Start(first) with { History = [] }, (state, changed) =>
                state.Apply(changed)
            )
            : null;

    public async Task Inspect(UnitOfWork work, List<DocumentWithEvents<StoredStatement>> page, Findings findings)
    {
        var audit = await queries.LoadAudit(work.Session);
        var ids = page.Select(statement => statement.Stored.Id).ToHashSet();
        var periods = audit.Periods.Where(period => ids.Contains(period.Last.Id)).ToList();
        var reconciled = await StatementQueries.Reconcile(work.Session, periods, audit.Own);
        var differences = reconciled.ToDictionary(period => period.Statement, period => period.Problem);

        foreach (var statement in page)
        {
            var stored = statement.Stored;
            findings.Note(
                StoreChecks.Events,
                statement.Name,
                Discrepancy.Between(stored, Replay(statement), "its events")
            );

            IEnumerable<string?> problems = [.. audit.ListFaults(stored.Id), differences.GetValueOrDefault(stored.Id)];
            findings.Note(Check, statement.Name, problems.Except(stored.Settled));
        }
    }

    private static StoredStatement? Replay(DocumentWithEvents<StoredStatement> statement) =>
        statement.Events is [StatementReported first, ..]
            ? statement.Fold<IStatementEvent>(StoredStatement.Start(first), (state, happened) => state.Apply(happened))
            : null;
}
