using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Platform.Verifying;

namespace Billing.Invoicing.Reports.Verifying;

/// <summary>Each bill against the event that issued it, and its sums against its lines.</summary>
internal static class BillChecks
{
    private const string Check = "bills";

    public static void Inspect(SupplyRecords records, Findings found)
    {
        var issued = records
            .Chronicle.Events.SelectMany(happened =>
                happened switch
                {
                    BillIssued(var bill) => [bill],
                    BillCancelled(_, var note, var anew) => [note, anew],
                    _ => Array.Empty<Bill>(),
                }
            )
            .ToList();
        foreach (var lost in issued.ExceptBy(records.Bills.Select(bill => bill.Id), bill => bill.Id))
        {
            found.Note(Check, $"bill/{lost.Number}", "it was issued, but is missing");
        }

        foreach (var bill in records.Bills)
        {
            found.Note(
                Check,
                $"bill/{bill.Number}",
                SumProblems(records, bill)
                    .Prepend(Discrepancy.Between(bill, issued.Find(each => each.Id == bill.Id), "its account's events"))
            );
        }
    }

    private static IEnumerable<string?> SumProblems(SupplyRecords records, Bill bill)
    {
        if (!BillLines.CostIds(bill).All(records.Costs.ContainsKey))
        {
            return ["the lines of one of its months are missing"];
        }

        var lines = BillLines
            .Build(bill, (month, version) => records.CostOf(month, version)!)
            .ToLookup(line => line.Section, line => line.Amount);
        (Section Section, decimal Amount)[] sums =
        [
            (Section.Sale, bill.Sale),
            (Section.Network, bill.Network),
            (Section.System, bill.System),
            (Section.Excise, bill.Excise),
            (Section.Bonus, bill.Bonus),
            (Section.Canone, bill.Canone),
            (Section.Recalculations, bill.Recalculations),
            (Section.Other, bill.Other),
            (Section.OfferAdjustment, bill.OfferAdjustment),
            (Section.Vat, bill.Vat),
        ];
        return sums.Select(sum =>
                Discrepancy.Between(sum.Section.Word(), sum.Amount, lines[sum.Section].Sum(), "its lines")
            )
            .Append(Discrepancy.Between("total", bill.Total, sums.Sum(sum => sum.Amount) - bill.Canone, "its amounts"))
            .Append(
                bill.Kind == BillKind.CreditNote
                    ? null
                    : Discrepancy.Between(
                        "due",
                        bill.Due,
                        bill.Total + bill.Canone - bill.CreditBroughtForward + bill.CreditLeft,
                        "its total and credit"
                    )
            );
    }
}
