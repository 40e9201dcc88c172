using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.TransferFiles;
using Billing.Platform.Storage;
using Marten;
using Weasel.Postgresql.Tables;

namespace Billing.Invoicing.Receivables.BankMovements;

/// <summary>The records of money in PostgreSQL, for a transaction that holds the payments' lock.</summary>
internal sealed class MoneyStore(UnitOfWork work, ReceivablesStore receivables) : IMoneyRecords
{
    /// <summary>The index of <see cref="MovementHandles"/>. Rows are only ever added.</summary>
    public const string HandlesTable = "invoicing.movement_handles";

    private const string HasHandle = $"id = any(array(select movement from {HandlesTable} where handle = any($1)))";

    private ReceivablesBatch? _batch;

    private IQuerySession Session => work.Session;

    public static Table DefineHandles()
    {
        var table = new Table(HandlesTable);
        table.AddColumn("handle", "text").AsPrimaryKey();
        table.AddColumn("movement", "text").AsPrimaryKey();
        return table;
    }

    public static async Task SaveMovements(
        UnitOfWork work,
        IEnumerable<(Movement Movement, List<object> Events)> changed
    )
    {
        List<string> handles = [];
        List<string> ids = [];
        foreach (var (movement, events) in changed)
        {
            work.Append(movement, events);
            foreach (var handle in MovementHandles.ListAll(movement))
            {
                handles.Add(handle);
                ids.Add(movement.Id);
            }
        }

        if (handles.Count > 0)
        {
            const string Insert = $"insert into {HandlesTable} select unnest($1), unnest($2) on conflict do nothing";
            await work.Execute(Insert, handles.ToArray(), ids.ToArray());
        }
    }

    public Task<List<T>> Load<T>(IEnumerable<string> ids)
        where T : IDocument => Session.LoadMany<T>(ids);

    public Task<List<Movement>> FindMovements(IEnumerable<string> handles) =>
        Session.LoadWhere<Movement>(HasHandle, handles);

    public Task<List<string>> FindRetriable(IEnumerable<string> handles) =>
        ListTexts(
            $"select id from {Session.TableOf<Movement>()} where {HasHandle} and (data ->> 'retriable')::boolean",
            handles
        );

    public Task<List<string>> FindSupplies(IEnumerable<string> pods) =>
        ListTexts(
            $"select distinct data ->> 'supply_key' from {Session.TableOf<Debt>()} where data ->> 'pod' = any($1)",
            pods
        );

    /// <summary>A file is a large document, so "offset 0" has its sums read once and not for each amount.</summary>
    public async Task<List<DebitFile>> FindDebitFiles(IEnumerable<LocalDate> days, IEnumerable<decimal> amounts)
    {
        var ids = await Session.ListTexts(
            $"""
            select id from (
                select id, (data ->> 'net')::numeric as net, (data ->> 'total')::numeric as total
                from {Session.TableOf<DebitFile>()} where data ->> 'day_key' = any($1) offset 0) as file
            where exists (select from unnest($2) as amount where amount between net and total)
            """,
            days.Select(day => day.Iso()).ToArray(),
            amounts.ToArray()
        );
        return await Load<DebitFile>(ids);
    }

    public Task<List<TransferFile>> FindTransferFiles(IEnumerable<LocalDate> days) =>
        Session.LoadWhere<TransferFile>("data ->> 'day_key' = any($1)", days.Select(day => day.Iso()));

    public async Task<ReceivablesLedger> LockSupplies(IReadOnlyCollection<string> supplies)
    {
        _batch = await receivables.LockWithAllDebts(work, supplies);
        return _batch.Ledger;
    }

    public Task<List<PaymentRecord>> LoadPayments(IReadOnlyCollection<string> supplies) =>
        Session.LoadWhere<PaymentRecord>(ReceivablesStore.OfSupplies, supplies);

    public async Task Save(BankLedger bank)
    {
        await SaveMovements(work, bank.Movements.Changed);
        foreach (var (payment, steps) in bank.Payments.Changed)
        {
            work.Append(payment, steps);
        }

        foreach (var file in bank.ChangedFiles)
        {
            work.Store(file);
        }

        foreach (var file in bank.TransferFiles.Changed)
        {
            work.Store(file);
        }

        var batch = _batch ?? throw new InvalidOperationException("No supplies were locked.");
        await batch.Save();
    }

    private async Task<List<string>> ListTexts(string sql, IEnumerable<string> keys)
    {
        var array = keys.ToArray();
        return array.Length == 0 ? [] : await Session.ListTexts(sql, (object)array);
    }
}
