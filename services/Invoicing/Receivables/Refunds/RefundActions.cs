using Billing.Inputs;
using Billing.Invoicing.Receivables.BankMovements;

namespace Billing.Invoicing.Receivables.Refunds;

/// <summary>What the office does to a refund, which it names by its bill's number or by its id.</summary>
internal sealed class RefundActions(IMoneyRecords records)
{
    /// <summary>Refunds a supply's credit. The same request again on the same day changes nothing.</summary>
    /// <param name="amount">Left out, it is all the credit.</param>
    public async Task<MoneyResult<Refund>> Request(SupplyId supply, decimal? amount, string reason)
    {
        if ((SupplyOrders.Text("reason", reason) ?? SupplyOrders.Euros("amount", amount, least: 0.01m)) is { } mistake)
        {
            return new(null, mistake);
        }

        var loader = new BankLedgerLoader(records);
        await loader.WantKnownSupplies([supply.ToString()]);
        var bank = await loader.Open();
        var ledger = bank.Receivables;
        if (!ledger.Has(supply))
        {
            return new(null, Missing: $"supply {supply}");
        }

        ledger.SetOffCredits();
        var credit = Math.Max(0, ledger[supply].Account.Credit);
        var earlier = ledger
            .Refunds.FindAll(supply.ToString())
            .FindLast(refund => refund.Request?.Reason == reason && refund.Since == bank.Today && refund.Amount > 0);
        if (earlier is not null && (amount is null ? credit == 0 : amount == earlier.Amount))
        {
            return new(earlier);
        }

        if (credit == 0 || amount > credit)
        {
            return new(null, $"the supply has only {Sighting.FormatAmount(credit)} EUR of credit that no bill takes");
        }

        var requested = ledger.RefundCredit(supply, amount ?? credit, new RefundRequested(reason));
        await records.Save(bank);
        return new(requested);
    }

    /// <summary>Puts a refund back into the credit that it was taken from.</summary>
    public Task<MoneyResult<Refund>> Cancel(string id, string reason) => Act(id, (bank, refund) =>
        {
            var cause = SupplyOrders.Text("reason", reason) ?? WhyNotCancel(refund, bank.Receivables[refund.Supply]);
            if (cause is null && refund.IsFree)
            {
                bank.Receivables.ReturnToCredit(refund, reason);
            }

            return cause;
        });

    /// <summary>Records that it was paid today. The same reference again changes nothing.</summary>
    public Task<MoneyResult<Refund>> Pay(string number, string reference) => Act(number, (bank, refund) =>
        {
            if (SupplyOrders.Text("reference", reference) is { } mistake)
            {
                return mistake;
            }

            if (refund.Payment is { } earlier)
            {
                return earlier.Reference == reference
                    ? null
                    : $"it was paid on {earlier.On.Iso()} already, as {earlier.Reference}";
            }

            if (refund.Amount == 0)
            {
                return "nothing of it is owed any more";
            }

            new RefundAllocations(bank).Pay(refund, new RefundPaid(bank.Today, reference));
            return null;
        });

    /// <summary>It was not paid after all, so it is owed again. Any money out that was taken for it waits.</summary>
    public Task<MoneyResult<Refund>> Reverse(string number, string reason) => Act(number, (bank, refund) =>
        {
            if (SupplyOrders.Text("reason", reason) is { } mistake)
            {
                return mistake;
            }

            if (refund is { Paid: false, Reversals.Count: 0 })
            {
                return "it is not recorded as paid";
            }

            if (refund.Bounce is not null)
            {
                return "it came back, so it is owed anew already";
            }

            new RefundAllocations(bank).Unpay(refund.Id, bank.Today, reason);
            if (refund.Movement is { } id)
            {
                var allocations = bank.Movements[id].Standing.Where(allocation => allocation.Target == refund.Id);
                MovementActions.UndoAndWait(bank, id, [.. allocations], reason);
            }

            return null;
        });

    private static string? WhyNotCancel(Refund refund, SupplyReceivables receivables) =>
        refund switch
        {
            { Request: null } => "only a refund that was taken out of a credit can be cancelled",
            { Paid: true } => $"the refund {refund.Id} is paid already",
            { Order: { } order } => $"the refund {refund.Id} is in the file {order.File} now: withdraw that first",
            _ when receivables.Account.HasStayedClosed => "the supply is closed, so no bill would take the credit",
            _ => null,
        };

    /// <param name="decide">Gives why it is refused, or null.</param>
    private async Task<MoneyResult<Refund>> Act(string number, Func<BankLedger, Refund, string?> decide)
    {
        var id = ManualAllocations.ToRefundId(number);
        var loader = new BankLedgerLoader(records);
        var stored = await records.Load<Refund>([id]);
        await loader.LoadMovements(stored.Select(refund => refund.Movement).OfType<string>());
        loader.WantRefund(id);

        var bank = await loader.Open();
        if (bank.Receivables.Refunds.Find(id) is not { } refund)
        {
            return new(null, Missing: $"refund of the bill {number}");
        }

        if (decide(bank, refund) is { } cause)
        {
            return new(null, cause);
        }

        await records.Save(bank);
        return new(bank.Receivables.Refunds.Find(id) ?? refund);
    }
}
