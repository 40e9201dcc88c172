using Billing.Inputs;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Matching;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;

namespace Billing.Invoicing.Receivables.Payments;

/// <param name="Reference">The office's own name for it. The same one again pays nothing again.</param>
internal sealed record EnteredPayment(string Reference, string Bill, decimal Amount, LocalDate On);

/// <param name="Payment">Null if it was refused.</param>
internal sealed record PaymentResult(string Reference, PaymentRecord? Payment, IReadOnlyList<string> Causes);

/// <summary>Decides on a batch of payments that the office enters by hand.</summary>
/// <param name="storedPayments">Any that were entered under the same references before, by id.</param>
internal sealed class ManualPayments(BankLedger bank, IReadOnlyDictionary<string, PaymentRecord> storedPayments)
{
    public static string PaymentId(EnteredPayment entered) => Fingerprint.Compute($"entered {entered.Reference}");

    public PaymentResult Enter(EnteredPayment entered)
    {
        var bill = bank.FindBill(entered.Bill);
        var earlier = bank.Payments.Find(PaymentId(entered)) ?? storedPayments.GetValueOrDefault(PaymentId(entered));
        List<string> causes = [.. FindMistakes(entered, bill, earlier)];
        if (bill is null || causes.Count > 0)
        {
            return new PaymentResult(entered.Reference, Payment: null, causes);
        }

        return new PaymentResult(entered.Reference, earlier ?? Pay(entered, bill), Causes: []);
    }

    private PaymentRecord Pay(EnteredPayment entered, Bill bill)
    {
        var payment = new PaymentRecord(PaymentId(entered), entered.On, entered.Amount)
        {
            Remittance = entered.Reference,
            EnteredFor = bill.Id,
        };
        return bank.Payments.Take(payment, bill.Supply, bill.DebtId);
    }

    private IEnumerable<string> FindMistakes(EnteredPayment entered, Bill? bill, PaymentRecord? earlier)
    {
        if (SupplyOrders.Text("reference", entered.Reference) is { } badReference)
        {
            yield return badReference;
        }

        if (SupplyOrders.Euros("amount", entered.Amount, least: 0.01m) is { } badAmount)
        {
            yield return badAmount;
        }

        if (bill is null)
        {
            yield return $"there is no bill {entered.Bill}";
        }

        if (entered.On > bank.Today || entered.On < Rome.BillableDays.From)
        {
            yield return "on must be a day up to today";
        }

        if (earlier is not null && !IsSamePayment(earlier, entered, bill))
        {
            yield return "this reference was used for another payment";
        }

        if (earlier is null && FindReturnedDebit(entered.Reference) is { } endToEndId)
        {
            yield return $"the reference names the debit {endToEndId}, which the bank has returned";
        }
    }

    private string? FindReturnedDebit(string reference) =>
        RemittanceText.FindDebits(reference).FirstOrDefault(id => bank.FindDebit(id) is { Attempt.Returned: true });

    /// <summary>A stored payment that does not say which bill it was entered for is compared without it.</summary>
    private static bool IsSamePayment(PaymentRecord earlier, EnteredPayment entered, Bill? bill) =>
        earlier.Amount == entered.Amount
        && earlier.Supply == bill?.Supply
        && earlier.On == entered.On
        && (earlier.EnteredFor is null || earlier.EnteredFor == bill?.Id);
}
