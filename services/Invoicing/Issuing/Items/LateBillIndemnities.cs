using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Dunning;

namespace Billing.Invoicing.Issuing.Items;

/// <summary>
/// What the supplier owes the customer for a bill that is issued late. If a date of the supply was entered too late for
/// the bill to be on time, the indemnity waits for the office to decide.
/// </summary>
internal static class LateBillIndemnities
{
    private const string ClosingId = "late-closing";

    /// <summary>A closing bill has no next bill to make up for its lateness, so it does that itself.</summary>
    /// <returns>Null if it is on time, or its indemnity is waived or in question.</returns>
    public static OneOff? OnClosingBill(DraftBill draft, IssuingContext context) =>
        ForClosingBill(draft, context) is { } indemnity && IsOwed(indemnity, draft.Account) ? indemnity.Item : null;

    /// <summary>The indemnity that a bill has earned, and does not carry itself.</summary>
    /// <returns>Null if there is none.</returns>
    public static ItemRaised? RaisedBy(Bill bill, DraftBill draft, IssuingContext context)
    {
        if (bill.Kind == BillKind.Closing)
        {
            return ForClosingBill(draft, context) is { } left && !IsOwed(left, draft.Account) ? left : null;
        }

        // An instalment is billed in advance, so it is never late.
        if (bill is not { Instalment: null, Days.To: var lastDay })
        {
            return null;
        }

        var scale = context.Arrears.LateBill;
        var item = scale.Indemnity($"late-{lastDay.Iso()}", lastDay, bill.Issued, $"bills/{bill.Number}");
        return item is null ? null : Raise(item, draft.Account, scale, lastDay, context);
    }

    /// <summary>
    /// Stands for the indemnity of a closing bill that is still to come, so that it can be waived first. It has no
    /// amount yet.
    /// </summary>
    /// <returns>Null unless the supply has an end, and no closing bill.</returns>
    public static OneOff? AheadOfClosingBill(Account account)
    {
        if (account is not { ClosedAt: null, Supply: { End: not null, Withdrawn: false } supply })
        {
            return null;
        }

        const string Reason = "owed if the closing bill is late";
        return new OneOff(
            NextClosingId(account),
            OneOffKind.Indemnity,
            0,
            Taxable: false,
            Reason,
            $"supplies/{supply.Id}"
        );
    }

    /// <summary>The indemnities that closing bills carried themselves, and that were therefore never raised.</summary>
    public static IEnumerable<OneOff> CarriedBy(IEnumerable<Bill> bills) =>
        bills
            .SelectMany(bill => bill.Items, (bill, line) => (Bill: bill, Line: line))
            .Where(billed => IsForClosingBill(billed.Line.Id))
            .DistinctBy(billed => billed.Line.Id)
            .Select(billed => ToOneOff(billed.Line, billed.Bill));

    public static bool IsForClosingBill(string itemId) => itemId.StartsWith(ClosingId, StringComparison.Ordinal);

    private static OneOff ToOneOff(BillItem line, Bill bill) =>
        new(line.Id, line.Kind, line.Amount, Taxable: false, line.Reason, $"bills/{bill.Number}");

    private static bool IsOwed(ItemRaised indemnity, Account account) =>
        indemnity.Question is null && account.WhyTakenBack(indemnity.Item.Id) is null;

    /// <summary>Only a supply's first closing bill can earn one.</summary>
    private static ItemRaised? ForClosingBill(DraftBill draft, IssuingContext context)
    {
        var account = draft.Account;
        var isFirstClosingBill = draft.Kind == BillKind.Closing && account.ClosedAt is null;
        if (!isFirstClosingBill || account.Supply is not { End: { } end } supply)
        {
            return null;
        }

        var scale = context.Arrears.LateClosingBill;
        var item = scale.Indemnity(NextClosingId(account), end, context.Today, $"supplies/{supply.Id}");
        return item is null ? null : Raise(item, account, scale, end, context);
    }

    /// <summary>A supply whose end was taken back may have a first closing bill again.</summary>
    private static string NextClosingId(Account account)
    {
        var ids = account.Raised.Select(item => item.Id).Union(account.BilledItems.Select(item => item.Id));
        var earlier = ids.Count(IsForClosingBill);
        return earlier == 0 ? ClosingId : $"{ClosingId}-{earlier + 1}";
    }

    /// <summary>
    /// A date came too late if it touches the bill's last day, and missed the last monthly run that was in time.
    /// </summary>
    private static ItemRaised Raise(
        OneOff item,
        Account account,
        LateBillScale scale,
        LocalDate lastDay,
        IssuingContext context
    )
    {
        var lastRunInTime = LastRunBy(lastDay.PlusDays(scale.AllowedDays), context.Runs.Day);
        var tooLate = account.Backdated.LastOrDefault(entry =>
            entry.Days.Contains(lastDay) && entry.EnteredOn >= lastRunInTime
        );
        if (tooLate is null || account.LatestDecisionOn(item.Id) is not null)
        {
            return new ItemRaised(item);
        }

        return new ItemRaised(item) { Question = new ItemQuestion(item.Id, context.Today, tooLate.EnteredOn) };
    }

    private static LocalDate LastRunBy(LocalDate day, int runDayOfMonth)
    {
        var runOfThatMonth = day.ToYearMonth().OnDayOfMonth(runDayOfMonth);
        return runOfThatMonth <= day ? runOfThatMonth : runOfThatMonth.PlusMonths(-1);
    }
}
