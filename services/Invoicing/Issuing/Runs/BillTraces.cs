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
        var numbers = bills.SelectMany(
            bill =>
                before[bill.Supply.ToString()]
                    .Months.Where(month => bill.Settles(month.Month))
                    .SelectMany(month => month.Traces ?? [])
                    .Distinct(),
            (bill, parent) => (Parent: parent, bill.Number)
        );
        foreach (var issued in numbers.ToLookup(each => each.Parent, each => each.Number))
        {
            if (ActivityContext.TryParse(issued.Key, null, isRemote: true, out var parent))
            {
                using var span = Telemetry.Traces.StartActivity(
                    "issue bills",
                    ActivityKind.Internal,
                    parent,
                    links: run is { } step ? [new ActivityLink(step)] : null
                );
                span?.SetTag("billing.bills", string.Join(' ', issued));
            }
        }
    }
}
