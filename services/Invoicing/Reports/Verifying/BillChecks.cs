using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Platform.Verifying;

namespace Billing.Invoicing.Reports.Verifying;

/// <summary>Each bill against the event that issued it, and its sums against its lines.</summary>
internal static class BillChecks
{
    private const string Check = "bills";

    public static void Inspect(SupplyRecords records, Findings findings)
    {
        var issued = records.AccountHistory.Events.SelectMany(BillsIssuedBy).ToList();
        foreach (var lost in issued.ExceptBy(records.Bills.Select(bill => bill.Id), bill => bill.Id))
        {
            findings.Note(Check, $"bill/{lost.Number}", "it was issued, but is missing");
        }

        foreach (var bill in records.Bills)
        {
            var asIssued = issued.Find(other => other.Id == bill.Id);
            var changeSinceIssue = Discrepancy.Between(bill, asIssued, "its account's events");
            findings.Note(Check, $"bill/{bill.Number}", [changeSinceIssue, .. FindSumProblems(records, bill)]);
        }
    }

    private static Bill[] BillsIssuedBy(object happened) =>
        happened switch
        {
            BillIssued(var bill) => [bill],
            BillCancelled(_, var creditNote, var anew) => [creditNote, anew],
            BillsCredited credited => [.. credited.CreditNotes],
            BillsRestored restored => [.. restored.Bills],
            _ => [],
        };

    private static IEnumerable<string?> FindSumProblems(SupplyRecords records, Bill bill)
    {
        if (!BillLines.CostIds(bill).All(records.Costs.ContainsKey))
        {
            yield return "the lines of one of its months are missing";
            yield break;
        }

        var lines = BillLines
            .Build(bill, (month, version) => records.Costs[records.CostId(month, version)].Cost)
            .ToLookup(line => line.Section, line => line.Amount);
        var sums = SumsBySection(bill);
        foreach (var (section, amount) in sums)
        {
            yield return Discrepancy.Between(section.Word(), amount, lines[section].Sum(), "its lines");
        }

        var total = sums.Sum(sum => sum.Amount) - bill.Canone;
        yield return Discrepancy.Between("total", bill.Total, total, "its amounts");

        if (bill.Kind != BillKind.CreditNote)
        {
            var due = bill.Total + bill.Canone - bill.CreditBroughtForward + bill.CreditLeft;
            yield return Discrepancy.Between("due", bill.Due, due, "its total and credit");
        }
    }

    private static (Section Section, decimal Amount)[] SumsBySection(Bill bill) =>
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
}
