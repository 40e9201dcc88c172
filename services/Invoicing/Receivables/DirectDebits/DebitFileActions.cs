using Billing.Inputs;
using Billing.Invoicing.Receivables.BankMovements;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <summary>
/// What the office does to a debit file, or to one of its debits, which it then names by its EndToEndId. Each action
/// changes nothing when it is repeated.
/// </summary>
internal sealed class DebitFileActions(IMoneyRecords records)
{
    /// <summary>The bank will not run it, so its bills go into the next file.</summary>
    public Task<MoneyResult<DebitFile>> Withdraw(string id, string reason) =>
        Act(id, reason, decisions => decisions.Withdraw());

    public Task<MoneyResult<DebitFile>> MarkAsCollected(string id, string reason) =>
        Act(id, reason, decisions => decisions.MarkAsCollected());

    /// <summary>Undoes a withdrawal or a mark.</summary>
    public Task<MoneyResult<DebitFile>> TakeBack(string id, string reason) =>
        Act(id, reason, decisions => decisions.TakeBack());

    /// <summary>Withdraws it, and debits its bills anew. The caller stores the new files.</summary>
    public async Task<MoneyResult<DebitSelection>> MakeAgain(string id, string reason, int leadDays, int filesMade)
    {
        DebitSelection? selection = null;
        var result = await Act(id, reason, decisions =>
        {
            var refusal = decisions.Withdraw();
            selection = refusal is null ? decisions.DebitAnew(leadDays, filesMade) : null;
            return refusal;
        });
        return new(selection, result.Refusal, result.Missing);
    }

    /// <param name="decide">Gives why it is refused, or null.</param>
    private async Task<MoneyResult<DebitFile>> Act(string id, string reason, Func<DebitDecisions, string?> decide)
    {
        var loader = new BankLedgerLoader(records);
        await loader.LoadFiles([id]);
        loader.WantWholeFiles();
        loader.WantDebit(id);

        var bank = await loader.Open();
        if (bank.FindFile(bank.FindDebit(id)?.Attempt.File ?? id) is not { } file)
        {
            return new(null, Missing: $"debit file {id}");
        }

        var decisions = new DebitDecisions(bank, file.Id, only: id == file.Id ? null : id, reason);
        if ((SupplyOrders.Text("reason", reason) ?? decide(decisions)) is { } cause)
        {
            return new(null, cause);
        }

        await records.Save(bank);
        return new(bank.FindFile(file.Id));
    }
}
