using Billing.Inputs;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Refunds;

namespace Billing.Invoicing.Receivables.TransferFiles;

/// <summary>
/// What the office does to a transfer file, or to one of its transfers, which it then names by its EndToEndId. Each
/// action undoes the other, and changes nothing when it is repeated.
/// </summary>
internal sealed class TransferFileActions(IMoneyRecords records)
{
    /// <summary>The bank will not pay it, so its refunds go into the next file.</summary>
    public Task<MoneyResult<TransferFile>> Withdraw(string id, string reason) => Act(id, reason, (bank, file, named) =>
        {
            var standing = named.FindAll(transfer => !file.Withdrawn.Contains(transfer.EndToEndId));
            var ordered = standing.FindAll(transfer => FindRefund(bank, transfer).IsOrderedBy(transfer.EndToEndId));
            if (ordered.Find(transfer => FindRefund(bank, transfer).Paid) is { } paid)
            {
                return $"the transfer {paid.EndToEndId} is paid: only one that is not can be withdrawn, by itself";
            }

            foreach (var transfer in ordered)
            {
                bank.Receivables.Refunds.Record(transfer.Refund, new RefundRecalled(bank.Today, reason));
            }

            var withdrawn = file.Withdrawn.Concat(ordered.Select(transfer => transfer.EndToEndId));
            Note(bank, file, [.. withdrawn], Describe(bank, FileDecisionKind.Withdrawn, id, reason));
            return null;
        });

    /// <summary>The file goes to the bank after all, as it was made.</summary>
    public Task<MoneyResult<TransferFile>> TakeBack(string id, string reason) => Act(id, reason, (bank, file, named) =>
        {
            var withdrawn = named.FindAll(transfer => file.Withdrawn.Contains(transfer.EndToEndId));
            foreach (var transfer in withdrawn)
            {
                if (WhyNotOrder(FindRefund(bank, transfer), transfer) is { } cause)
                {
                    return cause;
                }

                TransferSelection.Order(bank.Receivables, transfer);
            }

            var still = file.Withdrawn.Except(withdrawn.Select(transfer => transfer.EndToEndId));
            Note(bank, file, [.. still], Describe(bank, FileDecisionKind.TakenBack, id, reason));
            return null;
        });

    private static string? WhyNotOrder(Refund refund, RefundTransfer transfer) =>
        refund.Paid
            ? $"the refund {refund.Id} is paid already"
            : refund.FindConflictWith(transfer.EndToEndId, transfer.Amount);

    private static Refund FindRefund(BankLedger bank, RefundTransfer transfer) =>
        bank.Receivables.Refunds[transfer.Refund];

    private static FileDecision Describe(BankLedger bank, FileDecisionKind kind, string id, string reason) =>
        new(bank.Today, kind, reason, Only: id == TransferFile.IdIn(id) ? null : id);

    private static void Note(BankLedger bank, TransferFile file, List<string> withdrawn, FileDecision decision)
    {
        if (withdrawn.Count != file.Withdrawn.Count)
        {
            bank.TransferFiles.Change(file with { Withdrawn = withdrawn, History = [.. file.History, decision] });
        }
    }

    private async Task<MoneyResult<TransferFile>> Act(string id, string reason, Decision decide)
    {
        var file = (await records.Load<TransferFile>([TransferFile.IdIn(id)])).SingleOrDefault();
        var named = file?.Transfers.Where(transfer => id == file.Id || id == transfer.EndToEndId).ToList();
        if (file is null || named is not [_, ..])
        {
            return new(null, Missing: $"transfer file {id}");
        }

        var loader = new BankLedgerLoader(records);
        loader.WantTransfers(file, named);
        var bank = await loader.Open();
        if ((SupplyOrders.Text("reason", reason) ?? decide(bank, file, named)) is { } cause)
        {
            return new(null, cause);
        }

        await records.Save(bank);
        return new(bank.TransferFiles[file.Id]);
    }

    /// <returns>Why it is refused, or null.</returns>
    private delegate string? Decision(BankLedger bank, TransferFile file, List<RefundTransfer> named);
}
