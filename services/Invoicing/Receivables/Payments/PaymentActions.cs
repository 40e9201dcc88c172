using Billing.Inputs;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.DirectDebits;

namespace Billing.Invoicing.Receivables.Payments;

/// <summary>
/// What the office does to payments: it enters, matches, dismisses, reverses and parts them. A payment's id and that of
/// its movement both serve to name it.
/// </summary>
internal sealed class PaymentActions(IMoneyRecords records)
{
    private readonly BankLedgerLoader _loader = new(records);

    /// <summary>Shows what is not allocated of a movement as a payment.</summary>
    public static PaymentRecord ToUnmatched(Movement movement) =>
        Allocator.DraftPayment(movement, movement.Signed(movement.Left)) with
        {
            Status = movement.Status == MovementStatus.Waiting ? PaymentStatus.Unmatched : PaymentStatus.Dismissed,
            Note = movement.LastMark?.Note,
        };

    public async Task<List<PaymentResult>> Enter(IReadOnlyList<EnteredPayment> entered)
    {
        foreach (var payment in entered)
        {
            _loader.WantBill(payment.Bill);
        }

        var stored = await records.Load<PaymentRecord>(entered.Select(ManualPayments.PaymentId));
        var bank = await _loader.Open();
        var payments = new ManualPayments(bank, stored.ToDictionary(payment => payment.Id));
        List<PaymentResult> results = [.. entered.Select(payments.Enter)];
        await records.Save(bank);
        return results;
    }

    /// <summary>Pays a bill with all that waits or is set aside of a movement.</summary>
    public Task<MoneyResult<PaymentRecord>> Match(string id, string billNumber)
    {
        _loader.WantBill(billNumber);
        return Act(id, (bank, _, movement) =>
        {
            if (movement is not { IsIn: true, Status: MovementStatus.Waiting or MovementStatus.SetAside })
            {
                return new(null, "only money in that is unmatched can be matched");
            }

            return bank.FindBill(billNumber) is { } bill
                ? new(new Allocator(bank, MovementActions.ByHand).Pay(movement.Id, bill.Supply, bill, movement.Left))
                : new(null, $"there is no bill {billNumber}");
        });
    }

    public Task<MoneyResult<PaymentRecord>> Dismiss(string id, string reason) =>
        ActWithReason(id, reason, (bank, _, movement) =>
        {
            if (movement is not { Status: MovementStatus.Waiting or MovementStatus.SetAside })
            {
                return new(null, "only an unmatched payment can be dismissed");
            }

            if (movement.Status == MovementStatus.Waiting)
            {
                MovementActions.Mark(bank, movement.Id, MovementStatus.SetAside, reason);
            }

            return new(ToUnmatched(bank.Movements[movement.Id]));
        });

    /// <summary>If it came from the bank, its money waits again. One that is reversed already stays as it is.</summary>
    public Task<MoneyResult<PaymentRecord>> Reverse(string id, string reason) =>
        ActWithReason(id, reason, (bank, payment, movement) =>
        {
            if (payment is null)
            {
                return new(null, "only a matched payment can be reversed");
            }

            if (payment.Stands)
            {
                Reverse(bank, payment, movement, reason);
            }

            return new(bank.Payments[payment.Id]);
        });

    /// <summary>A payment that was keyed by hand and the bank's are not the same money, so both count.</summary>
    public Task<MoneyResult<PaymentRecord>> Part(string id, string reason) =>
        ActWithReason(id, reason, (bank, payment, _) =>
        {
            if (payment is null or { Twin: null, PartedFrom: null })
            {
                return new(null, "it was not taken for the same money as another payment");
            }

            if (payment.Twin is not null)
            {
                bank.Payments.Part(payment, reason);
            }

            return new(bank.Payments[payment.Id]);
        });

    private static void Reverse(BankLedger bank, PaymentRecord payment, Movement? movement, string reason)
    {
        var allocation = movement?.Standing.FirstOrDefault(allocation =>
            allocation.Target == (payment.Debit ?? payment.Id)
        );
        if (payment.IsOnlyMarked && bank.FindDebit(payment.Debit ?? "") is { } marked)
        {
            new DebitSettlement(bank, marked).Decide(decision: null, reason);
        }
        else if (movement is null || allocation is null)
        {
            bank.Payments.Withdraw([payment.Id], bank.Today, reason);
        }
        else if (allocation.Kind == AllocationKind.Debit)
        {
            new Allocator(bank, reason).Release(movement.Id, allocation, reason);
            MovementActions.Mark(bank, movement.Id, MovementStatus.Waiting, reason);
        }
        else
        {
            MovementActions.UndoAndWait(bank, movement.Id, [allocation], reason);
        }
    }

    private async Task<MoneyResult<PaymentRecord>> ActWithReason(string id, string reason, Decision decide) =>
        await Act(id, (bank, payment, movement) =>
            SupplyOrders.Text("reason", reason) is { } mistake ? new(null, mistake) : decide(bank, payment, movement)
        );

    private async Task<MoneyResult<PaymentRecord>> Act(string id, Decision decide)
    {
        var stored = (await records.Load<PaymentRecord>([id])).Find(payment => payment.Supply is not null);
        var movementId = stored?.Movement ?? id;
        await _loader.LoadMovements([movementId]);
        var movement = _loader.Movements.Find(movementId);
        if (stored is null && movement is null)
        {
            return new(null, Missing: $"payment {id}");
        }

        var (paymentId, supply) = FindMatchedAgain(movement, id) ?? (id, stored?.Supply);
        if (supply is { } known)
        {
            _loader.WantSupply(known);
        }

        var bank = await _loader.Open();
        var result = decide(bank, bank.Payments.Find(paymentId), movement);
        if (result.Value is not null)
        {
            await records.Save(bank);
        }

        return result;
    }

    /// <summary>
    /// Money that was matched again as a whole is a new payment, for which the movement's id still stands.
    /// </summary>
    private static (string Payment, SupplyId? Supply)? FindMatchedAgain(Movement? movement, string id)
    {
        var isWhollyAllocated = movement is { Status: MovementStatus.Allocated } && movement.Id == id;
        return isWhollyAllocated && movement?.Standing.ToList() is [{ Kind: AllocationKind.Payment } only]
            ? (only.Target, only.Supply)
            : null;
    }

    /// <param name="payment">Null for a movement that has made none.</param>
    /// <param name="movement">Null for a payment that was keyed by hand.</param>
    private delegate MoneyResult<PaymentRecord> Decision(BankLedger bank, PaymentRecord? payment, Movement? movement);
}
