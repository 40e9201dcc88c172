using System.Diagnostics;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Platform.Hosting;

namespace Billing.Invoicing.Issuing.Runs;

/// <summary>
/// Carries a file's trace on to its bills, which a run issues days later. Each message that rated a billed month gets
/// one more span, linked to the run's. A message carries many supplies, so there are far fewer spans than bills.
/// </summary>
internal static class BillTraces
{
    /// <param name="before">The accounts as they were before the bills, by id.</param>
    public static void Continue(
        IEnumerable<Bill> bills,
        IReadOnlyDictionary<string, Account> before,
        ActivityContext? run
    )
    {
        var numbersByTrace = bills
            .SelectMany(
                bill => TracesBehind(bill, before[bill.Supply.ToString()]),
                (bill, trace) => (Trace: trace, bill.Number)
            )
            .ToLookup(billed => billed.Trace, billed => billed.Number);
        foreach (var numbers in numbersByTrace)
        {
            AddSpan(numbers.Key, numbers, run);
        }
    }

    private static IEnumerable<string> TracesBehind(Bill bill, Account account) =>
        account.Months.Where(month => bill.Settles(month.Month)).SelectMany(month => month.Traces ?? []).Distinct();

    private static void AddSpan(string traceParent, IEnumerable<string?> numbers, ActivityContext? run)
    {
        if (!ActivityContext.TryParse(traceParent, traceState: null, isRemote: true, out var parent))
        {
            return;
        }

        ActivityLink[]? links = run is { } step ? [new ActivityLink(step)] : null;
        using var span = Telemetry.Traces.StartActivity("issue bills", ActivityKind.Internal, parent, links: links);
        span?.SetTag("billing.bills", string.Join(' ', numbers));
    }
}
