using Billing.Inputs;

namespace Billing.Invoicing.Receivables.BankMovements;

/// <summary>
/// What the office does to a movement. Each action has one that undoes it, and changes nothing when it is repeated.
/// </summary>
internal sealed class MovementActions(IMoneyRecords records)
{
    public const string ByHand = "allocated by hand";

    private const int MostAllocations = 200;

    private readonly BankLedgerLoader _loader = new(records);

    /// <summary>Makes all the allocations, or none.</summary>
    public async Task<MoneyResult<Movement>> Allocate(string id, IReadOnlyList<WantedAllocation> wanted, string? reason)
    {
        if (wanted.Count is 0 or > MostAllocations)
        {
            return new(null, $"give from 1 to {MostAllocations} allocations");
        }

        await Want(wanted);
        await _loader.WantForUndoing();
        return await Act(id, reason ?? ByHand, bank =>
        {
            var allocations = new ManualAllocations(bank, id, reason ?? ByHand);
            return wanted.Select(allocations.Make).FirstOrDefault(cause => cause is not null);
        });
    }

    /// <summary>Undoes one allocation, or all. Their money waits again.</summary>
    public async Task<MoneyResult<Movement>> Undo(string id, int? number, string reason)
    {
        await WantForUndoing(id);
        return await Act(id, reason, bank =>
        {
            var chosen = bank.Movements[id]
                .Allocations.Where(allocation => (number ?? allocation.Number) == allocation.Number)
                .ToList();
            if (chosen.Count == 0)
            {
                return number is null ? "it has never been allocated" : $"it has no allocation {number}";
            }

            UndoAndWait(bank, id, chosen.FindAll(allocation => allocation.Undone is null), reason);
            return null;
        });
    }

    /// <summary>Undoes one allocation, and pays a bill with its money.</summary>
    public async Task<MoneyResult<Movement>> Move(string id, int number, string bill, string reason)
    {
        await WantForUndoing(id);
        _loader.WantBill(bill);
        return await Act(id, reason, bank =>
        {
            if (bank.Movements[id].Allocations.ElementAtOrDefault(number - 1) is not { } allocation)
            {
                return $"it has no allocation {number}";
            }

            var wanted = new WantedAllocation(bill, Amount: allocation.Amount);
            var isThereAlready =
                allocation.Kind == AllocationKind.Payment
                && bank.FindBill(bill) is { } named
                && named.Number == allocation.Bill;
            var allocations = new ManualAllocations(bank, id, reason);
            if (allocation.Undone is not null || isThereAlready)
            {
                return allocations.Make(wanted);
            }

            UndoAndWait(bank, id, [allocation], reason);
            return allocations.MakeAnew(wanted);
        });
    }

    /// <summary>What is not allocated of it is for none of our customers.</summary>
    public Task<MoneyResult<Movement>> SetAside(string id, string reason) =>
        Act(id, reason, bank => bank.Movements[id].Status switch
            {
                MovementStatus.Waiting => Mark(bank, id, MovementStatus.SetAside, reason),
                MovementStatus.SetAside => null,
                MovementStatus.Allocated or MovementStatus.Duplicate => "only a movement that waits can be set aside",
            });

    /// <summary>It is money that another movement stands for.</summary>
    public Task<MoneyResult<Movement>> MarkAsDuplicate(string id, string reason) =>
        Act(id, reason, bank => bank.Movements[id] switch
            {
                { Status: MovementStatus.Duplicate } => null,
                var movement when movement.Standing.Any() => "undo its allocations first",
                _ => Mark(bank, id, MovementStatus.Duplicate, reason),
            });

    /// <summary>What was set aside, or taken for a duplicate, waits again.</summary>
    public Task<MoneyResult<Movement>> Reopen(string id, string reason) =>
        Act(id, reason, bank => bank.Movements[id].Status switch
            {
                MovementStatus.SetAside or MovementStatus.Duplicate => Mark(bank, id, MovementStatus.Waiting, reason),
                MovementStatus.Waiting => null,
                MovementStatus.Allocated => "undo its allocations first",
            });

    public static void UndoAndWait(BankLedger bank, string id, List<Allocation> allocations, string reason)
    {
        if (allocations.Count > 0)
        {
            new Allocator(bank, reason).Undo(id, allocations, reason);
            Mark(bank, id, MovementStatus.Waiting, reason);
        }
    }

    /// <returns>Null, since it is never refused.</returns>
    public static string? Mark(BankLedger bank, string id, MovementStatus status, string reason)
    {
        bank.Movements.Mark(id, new MovementMarked(status, bank.Today, reason) { ByOffice = true });
        return null;
    }

    private async Task Want(IReadOnlyList<WantedAllocation> wanted)
    {
        foreach (var allocation in wanted)
        {
            _loader.WantBill(allocation.Bill ?? "");
            _loader.WantDebit(allocation.Debit ?? "");
            _loader.WantRefund(ManualAllocations.ToRefundId(allocation.Refund ?? ""));
        }

        await _loader.WantKnownSupplies(wanted.Select(allocation => allocation.Refund).OfType<string>());
        await _loader.LoadMovements(wanted.Select(allocation => allocation.Movement).OfType<string>());
        await _loader.LoadFiles(wanted.Select(allocation => allocation.DebitFile).OfType<string>());
        _loader.WantWholeFiles();
    }

    private async Task WantForUndoing(string id)
    {
        await _loader.LoadMovements([id]);
        await _loader.WantForUndoing();
    }

    /// <param name="decide">Gives why it is refused, or null.</param>
    private async Task<MoneyResult<Movement>> Act(string id, string reason, Func<BankLedger, string?> decide)
    {
        await _loader.LoadMovements([id]);
        if (_loader.Movements.Find(id) is null)
        {
            return new(null, Missing: $"movement {id}");
        }

        var bank = await _loader.Open();
        if ((SupplyOrders.Text("reason", reason) ?? decide(bank)) is { } cause)
        {
            return new(null, cause);
        }

        await records.Save(bank);
        return new(bank.Movements[id]);
    }
}
