using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Platform.Verifying;

namespace Billing.Invoicing.Reports.Verifying;

/// <summary>All that invoicing has stored of one supply's money.</summary>
/// <param name="Bills">In the order of their numbers.</param>
/// <param name="Costs">Those of all the supplies that were loaded with it.</param>
internal sealed record SupplyRecords(
    DocumentWithEvents<Account> AccountHistory,
    IReadOnlyList<Bill> Bills,
    IReadOnlyDictionary<string, CostCopy> Costs,
    IReadOnlyList<DocumentWithEvents<Debt>> Debts,
    IReadOnlyList<PaymentRecord> Payments,
    IReadOnlyList<DocumentWithEvents<Refund>> Refunds,
    int PlanYears
)
{
    public Account Account => AccountHistory.Stored;

    /// <summary>
    /// A cancellation names the months and the plan's items of the bill that it takes back, with their signs as they
    /// were. So they count negatively.
    /// </summary>
    public static int Sign(Bill bill) => bill.Cancellation is null ? 1 : -1;

    /// <returns>Null if the lines of that rating are lost.</returns>
    public MonthCost? FindCost(YearMonth month, int version) => Costs.GetValueOrDefault(CostId(month, version))?.Cost;

    public string CostId(YearMonth month, int version) => CostCopy.IdOf(SupplyId.Parse(Account.Id), month, version);
}
