using System.Diagnostics.Metrics;
using Billing.Invoicing.Bills;
using Billing.Platform.Hosting;

namespace Billing.Invoicing.Issuing.Runs;

/// <summary>Counts the bills that runs issue, by kind.</summary>
internal static class BillMetrics
{
    private static readonly Counter<long> Issued = Telemetry.Meter.CreateCounter<long>("billing.bills.issued");

    public static void StartCounters() => Issued.Start("kind", WireText.WordsOf(typeof(BillKind)));

    public static void CountIssued(IEnumerable<Bill> bills)
    {
        foreach (var bill in bills)
        {
            Issued.Add(1, "kind", bill.Kind.Word());
        }
    }
}
