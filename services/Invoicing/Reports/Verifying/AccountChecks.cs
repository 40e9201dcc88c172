using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Platform.Verifying;

namespace Billing.Invoicing.Reports.Verifying;

/// <summary>An account against its events, and its months and cushion against its bills.</summary>
internal static class AccountChecks
{
    public static void Inspect(SupplyRecords records, Findings findings)
    {
        var account = records.Account;
        var name = records.AccountHistory.Name;
        var replay = ReplayEvents(records.AccountHistory);

        findings.Note(
            StoreChecks.Events,
            name,
            Discrepancy.Between(account, replay.Account, "its events"),
            Discrepancy.Between("the count of its sagas", records.PlanYears, replay.Account.PlanYears, "its events")
        );

        foreach (var month in account.Months)
        {
            findings.Note("months", $"{name}/{month.Month.Iso()}", MonthChecks.FindProblems(records, month));
        }

        if (account is { IsVoided: true, Held: false })
        {
            var billed = records.Bills.Sum(bill => bill.Total + bill.Canone);
            findings.Note("balances", name, Discrepancy.Between("the sum of its bills", billed, 0, "its voiding"));
        }

        findings.Note("items", name, FindItemProblems(records));

        if (account is { IsCredited: false, Plan: { } plan })
        {
            findings.Note("cushions", name, FindCushionProblems(records, plan, replay.CushionsByBill));
        }
    }

    private static IEnumerable<string?> FindItemProblems(SupplyRecords records)
    {
        var account = records.Account;
        var onBills = records.Bills.SelectMany(bill => bill.Items).ToLookup(item => item.Id, item => item.Amount);
        var ids = account.BilledItems.Select(item => item.Id).Union(onBills.Select(lines => lines.Key));
        return ids.Select(id =>
            Discrepancy.Between(
                $"the sum billed for the item {id}",
                account.SumBilled(id),
                onBills[id].Sum(),
                "its bills"
            )
        );
    }

    private static Replay ReplayEvents(DocumentWithEvents<Account> history)
    {
        var account = new Account(history.Stored.Id);
        Dictionary<string, decimal> cushions = [];
        foreach (var happened in history.Events.Cast<IAccountEvent>())
        {
            account = account.Apply(happened);
            if (happened is BillIssued({ Cushion: not null } bill))
            {
                cushions[bill.Id] = CalculateCushion(account);
            }
        }

        return new Replay(account, cushions);
    }

    private static decimal CalculateCushion(Account account)
    {
        var plan = account.RequiredPlan;
        return plan.Moves.Sum(move => move.Amount)
            - account.BilledPlanMonths.Sum(month => plan.GrossOf(month.RequiredBilled.Totals));
    }

    private static IEnumerable<string?> FindCushionProblems(
        SupplyRecords records,
        PlanLedger plan,
        Dictionary<string, decimal> cushionsByBill
    )
    {
        yield return Discrepancy.Between(
            "the sum of the cushion's moves",
            plan.Moves.Sum(move => move.Amount),
            SumAskedFor(records, plan),
            "the bills and the parts still to be billed"
        );

        foreach (var bill in records.Bills)
        {
            if (cushionsByBill.TryGetValue(bill.Id, out var cushion))
            {
                yield return Discrepancy.Between(
                    $"the cushion on the bill {bill.Number}",
                    bill.Cushion ?? 0,
                    cushion,
                    "the moves and months up to it"
                );
            }
        }
    }

    /// <summary>Every move is asked for on a bill, now or later, or came from another system.</summary>
    private static decimal SumAskedFor(SupplyRecords records, PlanLedger plan)
    {
        var billed = records.Bills.Sum(bill => SupplyRecords.Sign(bill) * SumMoved(bill.Plan?.Items ?? []));
        var scheduled = SumMoved(plan.Scheduled);
        var wasTakenOver = plan.Moves.Any(move => move.Kind == ItemKind.TakenOver);
        var takenOver = wasTakenOver ? records.Account.Takeover?.Cushion : null;
        return billed + scheduled + (takenOver ?? 0);
    }

    /// <summary>A waiver forgives a settlement, and moves nothing.</summary>
    private static decimal SumMoved(IEnumerable<PlanItem> items) =>
        items.Where(item => item.Kind != ItemKind.Waiver).Sum(item => item.Amount);

    /// <summary>What an account's events come to, and the cushion that they give just after each bill.</summary>
    private sealed record Replay(Account Account, Dictionary<string, decimal> CushionsByBill);
}
