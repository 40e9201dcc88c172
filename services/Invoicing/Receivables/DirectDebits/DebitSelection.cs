using Billing.Invoicing.Accounts;
using Billing.Invoicing.Receivables.Debts;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <summary>
/// The debts that go to the bank, and those that cannot. A bill goes into a file once, under its own supply's mandate
/// as that stands today.
/// </summary>
/// <param name="FileIds">The id of the file for each day of collection.</param>
/// <param name="LeftOut">The bills that were taken out of direct debit, each with the cause.</param>
internal sealed record DebitSelection(
    IReadOnlyList<DebitOrder> Orders,
    IReadOnlyDictionary<LocalDate, string> FileIds,
    IReadOnlyList<string> LeftOut
)
{
    /// <summary>Records on each debt that it is with the bank, or that it is no longer to be debited.</summary>
    /// <param name="candidates">As they were read before their accounts were locked.</param>
    /// <param name="leadDays">How many TARGET days the bank needs before the day of collection.</param>
    /// <param name="filesMade">How many debit files there are. Each day of collection gets the next number.</param>
    public static DebitSelection Choose(
        ReceivablesLedger ledger,
        IEnumerable<Debt> candidates,
        int leadDays,
        int filesMade = 0
    )
    {
        Dictionary<LocalDate, string> filesByDay = [];
        var earliestDay = TargetCalendar.After(ledger.Today, leadDays);
        List<DebitOrder> orders = [];
        List<string> leftOut = [];
        foreach (var candidate in candidates)
        {
            var receivables = ledger[candidate.Supply];
            if (receivables.Find(candidate.Id) is not { ToDebit: true } debt)
            {
                continue;
            }

            if (WhyLeaveOut(receivables.Account, ledger.Today) is { } cause)
            {
                receivables.Record(debt.Id, new DebitSwitched(false));
                leftOut.Add($"{debt.Number}: {cause}");
            }
            else
            {
                var day = TargetCalendar.OnOrAfter(LocalDate.Max(debt.NextDueOn, earliestDay));
                filesByDay.TryAdd(day, DebitFile.BuildId(ledger.Today, filesMade + filesByDay.Count + 1));
                orders.Add(OrderDebit(receivables, debt, day, filesByDay[day]));
            }
        }

        return new DebitSelection(orders, filesByDay, leftOut);
    }

    private static string? WhyLeaveOut(Account account, LocalDate today) =>
        account.WhyNotDebit(today) ?? (account.CurrentMandate is null ? Mandates.NoMandate : null);

    /// <summary>From now on, the bank may have the mandate on file with its present IBAN.</summary>
    private static DebitMandate Present(TrackedAccount tracked)
    {
        var mandate = tracked.Account.CurrentMandate ?? throw new InvalidOperationException(Mandates.NoMandate);
        var iban = mandate.Account.Iban;
        if (!mandate.IbansAtBank.Contains(iban))
        {
            tracked.Record(new MandateRecorded(mandate with { IbansAtBank = [.. mandate.IbansAtBank, iban] }));
        }

        return new DebitMandate(mandate.Id, mandate.Signed, mandate.IsAmended);
    }

    private static DebitOrder OrderDebit(SupplyReceivables receivables, Debt debt, LocalDate day, string fileId)
    {
        var account = receivables.Account;
        var endToEndId = debt.NextEndToEndId();
        receivables.Record(
            debt.Id,
            new DebitAttempt(endToEndId, day, debt.NextDebit, account.Mandate()) { File = fileId }
        );
        return new DebitOrder(
            endToEndId,
            day,
            debt.NextDebit,
            debt.Number,
            BankParty.From(account),
            Present(receivables.Tracked)
        );
    }
}
