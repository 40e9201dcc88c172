using Billing.Invoicing.Accounts;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Invoicing.Receivables.SepaMandates;
using Billing.Invoicing.Receivables.TransferFiles;
using Billing.Platform.Storage;
using Billing.Platform.Verifying;

namespace Billing.Invoicing.Reports.Verifying;

/// <summary>What keeps an order to the bank from being given twice: mandates' ids, and refunds' transfers.</summary>
internal static class BankOrderChecks
{
    public static async Task InspectMandates(UnitOfWork work, List<Account> accounts, Findings findings)
    {
        var mandates = accounts.SelectMany(account => account.Mandates);
        var claims = await work.Load<MandateClaim>(mandates.Select(mandate => MandateClaim.ToId(mandate.Id)));
        foreach (var account in accounts.Where(account => account.Mandates.Count > 0))
        {
            var unclaimed = account.Mandates.Where(mandate => !claims.ContainsKey(MandateClaim.ToId(mandate.Id)));
            var problems = unclaimed.Select(mandate => $"nothing keeps the mandate's id {mandate.Id} from others");
            findings.Note("debts", $"account/{account.Id}", problems);
        }
    }

    public static async Task InspectTransfers(
        UnitOfWork work,
        List<DocumentWithEvents<TransferFile>> page,
        Findings findings
    )
    {
        foreach (var file in page.Select(file => file.Stored))
        {
            var refunds = await work.Load<Refund>(file.Transfers.Select(transfer => transfer.Refund));
            var problems = file.Transfers.Select(transfer =>
                FindProblem(file, transfer, refunds.GetValueOrDefault(transfer.Refund))
            );
            findings.Note("payments", $"transfer_file/{file.Id}", problems);
        }
    }

    /// <summary>A transfer that the bank has reversed stays in its file, and its refund is free of it.</summary>
    public static string? FindProblem(TransferFile file, RefundTransfer transfer, Refund? refund)
    {
        var id = transfer.EndToEndId;
        if (refund is null)
        {
            return $"the refund of the transfer {id} is missing";
        }

        var isWithdrawn = file.Withdrawn.Contains(id);
        if (refund.IsOrderedBy(id))
        {
            return isWithdrawn
                ? $"the transfer {id} is withdrawn, but its refund waits for it"
                : Discrepancy.Between($"the transfer {id}", transfer.Amount, refund.Amount, "its refund");
        }

        var isOver = isWithdrawn || refund.Reversals.Count > 0;
        return isOver ? null : $"the transfer {id} stands, but its refund does not know of it";
    }
}
