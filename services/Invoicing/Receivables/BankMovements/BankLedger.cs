using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.TransferFiles;

namespace Billing.Invoicing.Receivables.BankMovements;

/// <summary>
/// Some movements, and all that they may be allocated to, for one transaction. <see cref="BankLedgerLoader"/> loads it,
/// the decisions change it, and <see cref="IMoneyRecords.Save"/> stores it.
/// </summary>
/// <param name="receivables">With the supplies' paid debts too.</param>
internal sealed class BankLedger(
    MovementLedger movements,
    ReceivablesLedger receivables,
    PaymentLedger payments,
    IEnumerable<Bill> bills,
    IEnumerable<DebitFile> files
)
{
    private readonly Dictionary<string, Bill> _bills = bills.ToDictionary(bill => bill.Id);
    private readonly Dictionary<string, DebitFile> _files = files.ToDictionary(file => file.Id);
    private readonly HashSet<string> _changedFiles = [];
    private readonly Dictionary<string, SupplyId> _suppliesByDebt = receivables
        .Supplies.SelectMany(supply => supply.Debts)
        .ToDictionary(debt => debt.Id, debt => debt.Supply);

    public LocalDate Today => receivables.Today;

    public MovementLedger Movements => movements;

    public ReceivablesLedger Receivables => receivables;

    public PaymentLedger Payments => payments;

    public TransferFileLedger TransferFiles { get; init; } = new();

    public IEnumerable<DebitFile> Files => _files.Values;

    public IEnumerable<DebitFile> ChangedFiles => _changedFiles.Select(id => _files[id]);

    /// <param name="number">Its number, or its id.</param>
    public Bill? FindBill(string number) => _bills.GetValueOrDefault(Bill.IdOf(number) ?? "");

    public DebitFile? FindFile(string id) => _files.GetValueOrDefault(id);

    public Debt? FindDebt(string id) =>
        _suppliesByDebt.TryGetValue(id, out var supply) ? receivables[supply][id] : null;

    /// <returns>Null if it is none of our debits, or its supply is not loaded.</returns>
    public SentDebit? FindDebit(string endToEndId)
    {
        var debt = FindDebt(Debt.IdIn(endToEndId) ?? "");
        var attempt = debt?.Attempts.FirstOrDefault(attempt => attempt.EndToEndId == endToEndId);
        return debt is null || attempt is null ? null : new SentDebit(debt, attempt);
    }

    /// <returns>Null unless all their supplies are loaded.</returns>
    public List<SentDebit>? FindDebits(DebitFile file)
    {
        List<SentDebit> debits = [.. file.Debits.Select(FindDebit).OfType<SentDebit>()];
        return debits.Count == file.Debits.Count ? debits : null;
    }

    /// <param name="returned">Null if the debit has not come back after all.</param>
    public void NoteReturn(string fileId, string endToEndId, FileReturn? returned)
    {
        var file = _files[fileId];
        var others = file.Returns.Where(other => other.EndToEndId != endToEndId);
        ChangeFile(file with { Returns = returned is null ? [.. others] : [.. others, returned] });
    }

    public void ChangeFile(DebitFile file)
    {
        _files[file.Id] = file;
        _changedFiles.Add(file.Id);
    }
}
