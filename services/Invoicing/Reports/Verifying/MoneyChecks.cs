using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Invoicing.Reports.Books;
using Billing.Platform.Verifying;

namespace Billing.Invoicing.Reports.Verifying;

/// <summary>A supply's debts, payments and refunds, and the balance that they make.</summary>
internal static class MoneyChecks
{
    public static void Inspect(SupplyRecords records, Findings findings)
    {
        InspectDebts(records, findings);
        InspectPayments(records, findings);
        InspectDebits(records, findings);
        InspectRefunds(records, findings);
        InspectBalance(records, findings);
        ArrangementChecks.Inspect(records, findings);
    }

    /// <summary>
    /// A debt starts from the first bill that asked for it. One that is issued anew is among its events.
    /// </summary>
    private static void InspectDebts(SupplyRecords records, Findings findings)
    {
        var billsByDebt = records
            .Bills.Where(bill => bill.Due > 0)
            .DistinctBy(bill => bill.DebtId)
            .ToDictionary(bill => bill.DebtId);
        var debtIds = records.Debts.Select(debt => debt.Stored.Id);
        foreach (var bill in billsByDebt.Values.ExceptBy(debtIds, bill => bill.DebtId))
        {
            var problem = $"the bill {bill.Number} asks for {bill.Due}, but its debt is missing";
            findings.Note("debts", $"debt/{bill.DebtId}", problem);
        }

        foreach (var debt in records.Debts)
        {
            var problem = billsByDebt.TryGetValue(debt.Stored.Id, out var bill)
                ? Discrepancy.Between(debt.Stored, ReplayDebt(debt, bill), "its bill and its events")
                : "no bill asks for it";
            findings.Note("debts", debt.Name, problem);
        }
    }

    private static void InspectPayments(SupplyRecords records, Findings findings)
    {
        var receiptsByPayment = records
            .Debts.SelectMany(debt => debt.Stored.Receipts)
            .ToLookup(receipt => receipt.Payment, receipt => receipt.Amount);
        foreach (var payment in records.Payments)
        {
            var applied = payment.Status == PaymentStatus.Matched ? payment.Amount - payment.Surplus : 0;
            var received = receiptsByPayment[payment.Id].Sum();
            var problem = Discrepancy.Between("what it paid of bills", applied, received, "the debts' receipts");
            findings.Note("payments", $"payment/{payment.Id}", problem);
        }
    }

    private static void InspectDebits(SupplyRecords records, Findings findings)
    {
        var paidByDebit = records
            .Payments.Where(payment => payment.Stands)
            .ToLookup(payment => payment.Debit, payment => payment.Amount);
        foreach (var attempt in records.Debts.SelectMany(debt => debt.Stored.Attempts))
        {
            var paid = paidByDebit[attempt.EndToEndId].Sum();
            var problem = Discrepancy.Between("what it paid", paid, attempt.CalculatePaid(), "the bank's answers");
            findings.Note("payments", $"debit/{attempt.EndToEndId}", problem);
        }
    }

    private static void InspectRefunds(SupplyRecords records, Findings findings)
    {
        foreach (var refund in records.Refunds)
        {
            var atFirst = refund.Stored with
            {
                Amount = 0,
                Payment = null,
                Movement = null,
                Reversals = [],
                Request = null,
                Cancellation = null,
                Order = null,
                WasOrdered = false,
                Bounce = null,
            };
            var replayed = refund.Fold<IRefundEvent>(atFirst, (state, happened) => state.Apply(happened));
            findings.Note(StoreChecks.Events, refund.Name, Discrepancy.Between(refund.Stored, replayed, "its events"));
        }
    }

    private static void InspectBalance(SupplyRecords records, Findings findings)
    {
        List<Refund> refunds = [.. records.Refunds.Select(refund => refund.Stored)];
        List<Debt> debts = [.. records.Debts.Select(debt => debt.Stored)];
        var statement = Statement.Build([records.Account], records.Bills, records.Payments, refunds, debts);
        var openDebts = debts.Sum(debt => debt.Open);
        var unpaidRefunds = refunds.Where(refund => !refund.Paid).Sum(refund => refund.Amount);
        var problem = Discrepancy.Between(
            "the statement's balance",
            statement.Balance,
            openDebts - records.Account.Credit - unpaidRefunds,
            "the open debts, less the credit and the unpaid refunds"
        );
        findings.Note("balances", records.AccountHistory.Name, problem);
    }

    /// <summary>No event says how a debt was to be collected at first, so that is taken as it is stored.</summary>
    private static Debt ReplayDebt(DocumentWithEvents<Debt> debt, Bill bill)
    {
        var fromBill = Debt.FromBill(bill, debt.Stored.ByDebit, chaseOn: default);
        var atFirst = fromBill with { Id = bill.DebtId, NextOn = debt.Stored.NextOn };
        return debt.Fold<IDebtEvent>(atFirst, (state, happened) => state.Apply(happened));
    }
}
