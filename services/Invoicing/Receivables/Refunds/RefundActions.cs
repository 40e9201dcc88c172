using Billing.Inputs;
using Billing.Invoicing.Receivables.BankMovements;

namespace Billing.Invoicing.Receivables.Refunds;

/// <summary>What the office does to a refund, which it names by its bill's number or by its id.</summary>
internal sealed class RefundActions(IMoneyRecords records)
{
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

            bank.Receivables.Refunds.Pay(refund.Id, new RefundPaid(bank.Today, reference));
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

            new Allocator(bank, reason).Unpay(refund.Id, bank.Today, reason);
            if (refund.Movement is { } id)
            {
                var allocations = bank.Movements[id].Standing.Where(allocation => allocation.Target == refund.Id);
                MovementActions.UndoAndWait(bank, id, [.. allocations], reason);
            }

            return null;
        });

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
