using Billing.Invoicing.Accounts;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Accounting;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Invoicing.Receivables.TransferFiles;
using Billing.Platform.Storage;
using Billing.Pricing.Offers;

namespace Billing.UnitTests.Support;

/// <summary>
/// The records of money with no database. As in a transaction, a decision sees only what it has loaded, and changes
/// nothing until it is saved.
/// </summary>
internal sealed class InMemoryMoneyRecords(IReadOnlyDictionary<OfferRef, Offer> offers) : IMoneyRecords
{
    private readonly Dictionary<Type, Dictionary<string, object>> _tables = [];
    private readonly Dictionary<string, HashSet<string>> _movementsByHandle = [];
    private readonly Dictionary<(Type, string), HashSet<string>> _idsBySupply = [];

    public LocalDate Today { get; set; }

    /// <summary>What the accounting systems were told of payments and refunds.</summary>
    public List<AccountingEvent> Told { get; } = [];

    /// <summary>How many movements have been read, by id or by handle.</summary>
    public int MovementsRead { get; private set; }

    public IEnumerable<T> All<T>() => TableOf<T>().Values.Cast<T>();

    public T Get<T>(string id) => (T)TableOf<T>()[id];

    public void Put<T>(T document)
        where T : IDocument
    {
        TableOf<T>()[document.Id] = document;
        if (((document as Debt)?.SupplyKey ?? (document as PaymentRecord)?.SupplyKey) is { } supply)
        {
            _idsBySupply.TryAdd((typeof(T), supply), []);
            _idsBySupply[(typeof(T), supply)].Add(document.Id);
        }
    }

    public Task<List<T>> Load<T>(IEnumerable<string> ids)
        where T : IDocument
    {
        List<T> documents = [.. ids.Distinct().Select(id => TableOf<T>().GetValueOrDefault(id)).OfType<T>()];
        MovementsRead += documents.OfType<Movement>().Count();
        return Task.FromResult(documents);
    }

    public Task<List<Movement>> FindMovements(IEnumerable<string> handles) =>
        Load<Movement>(handles.SelectMany(handle => _movementsByHandle.GetValueOrDefault(handle, [])));

    public async Task<List<string>> FindRetriable(IEnumerable<string> handles) =>
        [.. (await FindMovements(handles)).Where(movement => movement.Retriable).Select(movement => movement.Id)];

    public Task<List<string>> FindSupplies(IEnumerable<string> pods) =>
        Task.FromResult(pods.SelectMany(FindSuppliesOf).ToList());

    public Task<List<DebitFile>> FindDebitFiles(IEnumerable<LocalDate> days, IEnumerable<decimal> amounts)
    {
        var ofDays = All<DebitFile>().Where(file => days.Contains(file.Day));
        return Task.FromResult(
            ofDays.Where(file => amounts.Any(amount => file.Net <= amount && amount <= file.Total)).ToList()
        );
    }

    public Task<List<TransferFile>> FindTransferFiles(IEnumerable<LocalDate> days) =>
        Task.FromResult(All<TransferFile>().Where(file => days.Contains(file.Day)).ToList());

    public Task<ReceivablesLedger> LockSupplies(IReadOnlyCollection<string> supplies) =>
        Task.FromResult(Open(supplies));

    public Task<List<PaymentRecord>> LoadPayments(IReadOnlyCollection<string> supplies) =>
        Task.FromResult(OfSupplies<PaymentRecord>(supplies).ToList());

    public ReceivablesLedger Open(IReadOnlyCollection<string> supplies)
    {
        var debts = OfSupplies<Debt>(supplies).ToLookup(debt => debt.SupplyKey);
        var opened = supplies.Select(id => new SupplyReceivables(new TrackedAccount(Get<Account>(id), []), debts[id]));
        var ledger = new ReceivablesLedger(opened, offers, Today);
        ledger.Refunds.AddStored(All<Refund>().Where(refund => supplies.Contains(refund.SupplyKey)));
        return ledger;
    }

    public Task Save(BankLedger bank)
    {
        foreach (var (movement, _) in bank.Movements.Changed)
        {
            PutMovement(movement);
        }

        PutAll(bank.Payments.Changed.Select(change => change.Payment));
        PutAll(bank.ChangedFiles);
        PutAll(bank.TransferFiles.Changed);
        Save(bank.Receivables);
        return Task.CompletedTask;
    }

    public void PutMovement(Movement movement)
    {
        Put(movement);
        foreach (var handle in MovementHandles.ListAll(movement))
        {
            _movementsByHandle.TryAdd(handle, []);
            _movementsByHandle[handle].Add(movement.Id);
        }
    }

    public void Save(ReceivablesLedger ledger)
    {
        ledger.SetOffCredits();
        SuspensionDoubts.FollowChanges(ledger);
        foreach (var refund in ledger.Refunds.Withdrawn)
        {
            TableOf<Refund>().Remove(refund.Id);
        }

        PutAll(ledger.Refunds.Changed.Select(change => change.Refund));
        PutAll(ledger.Supplies.SelectMany(supply => supply.Debts));
        PutAll(ledger.Supplies.Select(supply => supply.Account));
        Told.AddRange(
            ledger.MovedPayments.Select(payment =>
                AccountingPublisher.PaymentMoved(payment, ledger[payment.MatchedSupply()].Debts)
            )
        );
        Told.AddRange(ledger.Refunds.Moved.Select(AccountingPublisher.RefundMoved));
        Told.AddRange(ledger.Supplies.SelectMany(AccountingPublisher.WriteOffsMoved));
    }

    private IEnumerable<string> FindSuppliesOf(string pod) =>
        TableOf<Account>()
            .Keys.Where(id => id.StartsWith(pod, StringComparison.Ordinal) && OfSupplies<Debt>([id]).Any());

    private IEnumerable<T> OfSupplies<T>(IEnumerable<string> supplies) =>
        supplies.SelectMany(supply => _idsBySupply.GetValueOrDefault((typeof(T), supply), [])).Select(Get<T>);

    private void PutAll<T>(IEnumerable<T> documents)
        where T : IDocument
    {
        foreach (var document in documents)
        {
            Put(document);
        }
    }

    private Dictionary<string, object> TableOf<T>()
    {
        _tables.TryAdd(typeof(T), []);
        return _tables[typeof(T)];
    }
}
