using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Refunds;

namespace Billing.Invoicing.Receivables.TransferFiles;

/// <param name="Refund">Its id.</param>
internal sealed record RefundLeftOut(string Refund, SupplyId Supply, string Cause);

/// <summary>
/// Puts refunds into one transfer file, each to the account that its customer has today. A refund that is in a file
/// goes into no other until that transfer is withdrawn.
/// </summary>
/// <param name="named">The ids of refunds that go even to an account from which the last one came back.</param>
internal sealed class TransferSelection(ReceivablesLedger ledger, string fileId, IReadOnlyCollection<string> named)
{
    private readonly List<RefundTransfer> _transfers = [];
    private readonly List<RefundLeftOut> _leftOut = [];

    public IReadOnlyList<RefundLeftOut> LeftOut => _leftOut;

    /// <param name="candidates">As they were read before their accounts were locked.</param>
    /// <returns>Null if none of them can be paid.</returns>
    public TransferFile? Choose(IEnumerable<Refund> candidates, TransferFormat format)
    {
        // A bill may have fallen overdue since its supply's money last moved.
        ledger.SetOffCredits();
        foreach (var candidate in candidates)
        {
            if (ledger.Refunds.Find(candidate.Id) is { IsFree: true } refund)
            {
                Take(refund);
            }
        }

        var day = TargetCalendar.OnOrAfter(ledger.Today);
        return _transfers.Count == 0 ? null : new TransferFile(fileId, format, ledger.Today, day, _transfers);
    }

    /// <summary>Records on a refund that this transfer pays it.</summary>
    public static void Order(ReceivablesLedger ledger, RefundTransfer transfer)
    {
        var id = transfer.EndToEndId;
        var payee = transfer.Payee;
        ledger.Refunds.Record(transfer.Refund, new RefundRedirected(payee.Name, payee.Iban));
        ledger.Refunds.Record(transfer.Refund, new RefundOrdered(TransferFile.IdIn(id), id, ledger.Today, payee.Iban));
    }

    private void Take(Refund refund)
    {
        var payee = BankParty.From(ledger[refund.Supply].Account);
        if ((payee.FindMistake() ?? FindBounce(refund, payee)) is { } cause)
        {
            _leftOut.Add(new RefundLeftOut(refund.Id, refund.Supply, cause));
            return;
        }

        var endToEndId = $"{fileId}-{_transfers.Count + 1}";
        var transfer = new RefundTransfer(endToEndId, refund.Id, refund.Bill, refund.Supply, refund.Amount, payee);
        _transfers.Add(transfer);
        Order(ledger, transfer);
    }

    private string? FindBounce(Refund refund, BankParty payee)
    {
        var lastToAccount = ledger
            .Refunds.FindAll(refund.SupplyKey)
            .Where(other => other.Order?.Iban == payee.Iban)
            .MaxBy(other => other.Order?.EndToEndId, StringComparer.Ordinal);
        return lastToAccount is { Bounce: not null } && !named.Contains(refund.Id)
            ? "the last transfer to this IBAN came back: ask for another, or make a file for this refund alone"
            : null;
    }
}
