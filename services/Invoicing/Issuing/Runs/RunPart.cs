using Billing.Invoicing.Receivables;

namespace Billing.Invoicing.Issuing.Runs;

/// <summary>Some of a step's accounts, with all that billing them needs. It does no I/O.</summary>
/// <param name="AccountIds">In the order in which their bills are numbered.</param>
internal sealed record RunPart(IReadOnlyList<string> AccountIds, ReceivablesLedger Ledger, IssuingContext Context)
{
    /// <summary>For the accounts whose billing has failed before, the day of the monthly run that failed.</summary>
    public IReadOnlyDictionary<string, LocalDate?> FailedRunDays { get; init; } = new Dictionary<string, LocalDate?>();

    /// <summary>Issues or holds each account's bills, and then books those that were issued.</summary>
    public async Task<IssuingResult> Bill(BillRun run, Biller biller)
    {
        var context = Context with { UnpaidDebts = supply => Ledger[supply].Debts };
        var result = new IssuingResult(context.Numbering);
        foreach (var id in AccountIds)
        {
            var tracked = Ledger[id].Tracked;
            var billingDay = run.BillingDayFor(tracked.Account, FailedRunDays.GetValueOrDefault(id));
            await biller.Bill(tracked, billingDay, context, result);
        }

        foreach (var bill in result.Bills)
        {
            BillBooking.Book(bill, Ledger, context.ReminderDay(bill));
        }

        return result;
    }
}
