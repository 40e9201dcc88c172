using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Invoicing.Reports.Books;
using Billing.Platform.Verifying;

namespace Billing.Invoicing.Reports.Verifying;

/// <summary>A supply's debts, payments and refunds, and the balance that they make.</summary>
internal static class MoneyChecks
{
    public static void Inspect(SupplyRecords records, Findings found)
    {
        var asking = records
            .Bills.Where(bill => bill.Due > 0)
            .DistinctBy(bill => bill.DebtId)
            .ToDictionary(bill => bill.DebtId);
        foreach (var bill in asking.Values.ExceptBy(records.Debts.Select(debt => debt.Stored.Id), bill => bill.DebtId))
        {
            found.Note(
                "debts",
                $"debt/{bill.DebtId}",
                $"the bill {bill.Number} asks for {bill.Due}, but its debt is missing"
            );
        }

        foreach (var debt in records.Debts)
        {
            found.Note(
                "debts",
                debt.Name,
                asking.TryGetValue(debt.Stored.Id, out var bill)
                    ? Discrepancy.Between(debt.Stored, Fold(debt, bill), "its bill and its events")
                    : "no bill asks for it"
            );
        }

        var received = records
            .Debts.SelectMany(debt => debt.Stored.Receipts)
            .ToLookup(receipt => receipt.Payment, receipt => receipt.Amount);
        foreach (var payment in records.Payments)
        {
            var applied = payment.Status == PaymentStatus.Matched ? payment.Amount - payment.Surplus : 0;
            found.Note(
                "payments",
                $"payment/{payment.Id}",
                Discrepancy.Between("what it paid of bills", applied, received[payment.Id].Sum(), "the debts' receipts")
            );
        }

        foreach (var refund in records.Refunds)
        {
            found.Note(
                StoreChecks.Events,
                refund.Name,
                Discrepancy.Between(
                    refund.Stored,
                    refund.Stored with
                    {
                        Amount = refund.Last<RefundOwed>()?.Amount ?? 0,
                        Payment = refund.Last<RefundPaid>(),
                    },
                    "its events"
                )
            );
        }

        List<Refund> refunds = [.. records.Refunds.Select(refund => refund.Stored)];
        found.Note(
            "balances",
            records.Chronicle.Name,
            Discrepancy.Between(
                "the statement's balance",
                Statement.Build([records.Account], records.Bills, records.Payments, refunds).Balance,
                records.Debts.Sum(debt => debt.Stored.Open)
                    - records.Account.Credit
                    - refunds.Where(refund => !refund.Paid).Sum(refund => refund.Amount),
                "the open debts, less the credit and the unpaid refunds"
            )
        );
    }

    /// <summary>No event says how a debt was to be collected at first, so that is taken as it is stored.</summary>
    private static Debt Fold(DocumentWithEvents<Debt> debt, Bill bill) =>
        debt.Fold<IDebtEvent>(
            Debt.FromBill(bill, debt.Stored.ByDebit, default) with
            {
                Id = bill.DebtId,
                NextOn = debt.Stored.NextOn,
            },
            (state, happened) => state.Apply(happened)
        );
}
