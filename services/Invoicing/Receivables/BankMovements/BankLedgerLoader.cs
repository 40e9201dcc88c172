using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Matching;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Invoicing.Receivables.TransferFiles;

namespace Billing.Invoicing.Receivables.BankMovements;

/// <summary>
/// Gathers what a decision may need, and then loads it a kind of record at a time. So the number of queries does not
/// depend on the number of movements.
/// </summary>
internal sealed class BankLedgerLoader(IMoneyRecords records)
{
    private readonly HashSet<string> _bills = [];
    private readonly HashSet<string> _pods = [];
    private readonly HashSet<string> _refunds = [];
    private readonly HashSet<string> _supplies = [];
    private readonly HashSet<string> _debits = [];
    private readonly HashSet<string> _debitsWithFiles = [];
    private readonly Dictionary<string, DebitFile> _files = [];
    private readonly TransferFileLedger _transferFiles = new();

    public MovementLedger Movements { get; } = new();

    /// <summary>Loads these movements, and those that they duplicate.</summary>
    public async Task LoadMovements(IEnumerable<string> ids)
    {
        List<string> missing = [.. ids.Where(id => Movements.Find(id) is null).Distinct()];
        if (missing.Count > 0)
        {
            await Add(await records.Load<Movement>(missing));
        }
    }

    /// <summary>All that matching these movements needs, but for the supplies of whole debit files.</summary>
    public async Task WantForMatching(IReadOnlyList<Movement> movements)
    {
        await Add(await records.FindMovements(movements.SelectMany(MovementHandles.ListSought)));

        // A return that is allocated already may have come again with its fee or its reason.
        var open = movements.Where(movement => movement.Retriable || !movement.IsIn);
        var withClues = open.Select(movement => (Movement: movement, Clues: MovementClues.Read(movement))).ToList();
        foreach (var (movement, clues) in withClues)
        {
            _bills.UnionWith(clues.Bills.Select(mention => mention.BillId));
            _pods.UnionWith(clues.Pods);
            _refunds.UnionWith(clues.Refunds);
            var debits = movement.IsIn ? _debits : _debitsWithFiles;
            debits.UnionWith(clues.Debits);
        }

        await WantTransfersOf([.. movements.Where(movement => movement.Retriable)]);
        await LoadFiles(withClues.Select(each => each.Clues.File).OfType<string>());
        var sums = withClues.Where(each => each.Clues.MayBeFileSum).Select(each => each.Movement).ToList();
        if (sums.Count > 0)
        {
            var days = sums.SelectMany(DebitMatching.ListFileDays).Distinct();
            AddFiles(await records.FindDebitFiles(days, sums.Select(sum => sum.Amount).Distinct()));
        }
    }

    /// <summary>The supplies of every debit in the files that are loaded.</summary>
    public void WantWholeFiles() => _debits.UnionWith(_files.Values.SelectMany(file => file.Debits));

    /// <summary>All that undoing the allocations of the movements that are loaded needs.</summary>
    public async Task WantForUndoing()
    {
        var pairs = Movements
            .All.SelectMany(movement => movement.Standing)
            .Where(allocation => allocation.Kind == AllocationKind.Reversal);
        await LoadMovements([.. pairs.Select(allocation => allocation.Target)]);
        foreach (var allocation in Movements.All.SelectMany(movement => movement.Standing))
        {
            WantForUndoing(allocation);
        }
    }

    public void WantForUndoing(Allocation allocation)
    {
        if (allocation.Supply is { } supply)
        {
            WantSupply(supply);
        }

        if (allocation.Kind == AllocationKind.Debit)
        {
            WantDebit(allocation.Target);
        }
    }

    public void WantSupply(SupplyId supply) => _supplies.Add(supply.ToString());

    /// <summary>Whatever is not the id of a supply that has arrived is passed over.</summary>
    public async Task WantKnownSupplies(IEnumerable<string> ids)
    {
        var accounts = await records.Load<Account>(ids);
        _supplies.UnionWith(accounts.Where(account => account.Supply is not null).Select(account => account.Id));
    }

    public void WantBill(string number) => _bills.Add(Bill.IdOf(number) ?? "");

    public void WantRefund(string id) => _refunds.Add(id);

    public void WantDebit(string endToEndId) => _debitsWithFiles.Add(endToEndId);

    public void WantTransfers(TransferFile file, IEnumerable<RefundTransfer> transfers)
    {
        _transferFiles.AddStored(file);
        _supplies.UnionWith(transfers.Select(transfer => transfer.Supply.ToString()));
    }

    public async Task LoadFiles(IEnumerable<string> ids) =>
        AddFiles(await records.Load<DebitFile>(ids.Where(id => !_files.ContainsKey(id))));

    /// <summary>Locks the supplies of all that is wanted, at once.</summary>
    public async Task<BankLedger> Open()
    {
        var bills = await records.Load<Bill>(_bills);
        var debts = await records.Load<Debt>(_debits.Union(_debitsWithFiles).Select(Debt.IdIn).OfType<string>());
        var refunds = await records.Load<Refund>(_refunds);
        var attempts = debts
            .SelectMany(debt => debt.Attempts)
            .Where(attempt => _debitsWithFiles.Contains(attempt.EndToEndId));
        await LoadFiles(attempts.Select(attempt => attempt.File).OfType<string>());

        _supplies.UnionWith(bills.Select(bill => bill.Supply.ToString()));
        _supplies.UnionWith(debts.Select(debt => debt.SupplyKey));
        _supplies.UnionWith(refunds.Select(refund => refund.SupplyKey));
        _supplies.UnionWith(await records.FindSupplies(_pods));

        var receivables = await records.LockSupplies(_supplies);
        var payments = new PaymentLedger(receivables, await records.LoadPayments(_supplies));
        return new BankLedger(Movements, receivables, payments, bills, _files.Values)
        {
            TransferFiles = _transferFiles,
        };
    }

    private async Task WantTransfersOf(List<Movement> movements)
    {
        var naming = movements.FindAll(movement => MovementClues.Read(movement).Transfers.Count > 0);
        var sums = movements.FindAll(movement => MovementClues.Read(movement).MayBeTransferSum);
        var ids = naming.SelectMany(movement => MovementClues.Read(movement).Transfers).Select(TransferFile.IdIn);
        var named = await records.Load<TransferFile>(ids);
        var ofDays = await records.FindTransferFiles(sums.SelectMany(DebitMatching.ListFileDays));
        foreach (var file in named.UnionBy(ofDays, file => file.Id))
        {
            WantTransfers(
                file,
                naming.Concat(sums).SelectMany(movement => TransferFileMatching.FindTransfers(movement, file))
            );
        }
    }

    private Task Add(List<Movement> stored)
    {
        Movements.AddStored(stored);
        return LoadMovements(stored.Select(movement => movement.DuplicateOf).OfType<string>());
    }

    private void AddFiles(List<DebitFile> files)
    {
        foreach (var file in files)
        {
            _files[file.Id] = file;
        }
    }
}
