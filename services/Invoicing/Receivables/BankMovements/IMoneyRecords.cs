using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.TransferFiles;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Receivables.BankMovements;

/// <summary>
/// What is stored of money, within one transaction that holds the payments' lock. The service has it in PostgreSQL, and
/// the tests in memory, so both run the same imports and the same actions.
/// </summary>
internal interface IMoneyRecords
{
    Task<List<T>> Load<T>(IEnumerable<string> ids)
        where T : IDocument;

    /// <summary>The movements that have any of these <see cref="MovementHandles"/>.</summary>
    Task<List<Movement>> FindMovements(IEnumerable<string> handles);

    /// <summary>The ids of those among them that are <see cref="Movement.Retriable"/>.</summary>
    Task<List<string>> FindRetriable(IEnumerable<string> handles);

    /// <summary>The supplies of these PODs that have had a debt.</summary>
    Task<List<string>> FindSupplies(IEnumerable<string> pods);

    /// <summary>The files of these days that have one of the amounts between their net sum and their total.</summary>
    Task<List<DebitFile>> FindDebitFiles(IEnumerable<LocalDate> days, IEnumerable<decimal> amounts);

    Task<List<TransferFile>> FindTransferFiles(IEnumerable<LocalDate> days);

    /// <summary>Opens the supplies with all their debts and refunds. A transaction does it once.</summary>
    Task<ReceivablesLedger> LockSupplies(IReadOnlyCollection<string> supplies);

    Task<List<PaymentRecord>> LoadPayments(IReadOnlyCollection<string> supplies);

    Task Save(BankLedger bank);
}

/// <summary>Runs a step in a transaction of its own.</summary>
internal delegate Task MoneyTransaction(Func<IMoneyRecords, Task> step);
