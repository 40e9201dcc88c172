using System.Globalization;
using System.Text.RegularExpressions;
using Billing.Invoicing.Bills;
using Billing.Pdf.Words;
using Billing.Pricing.Bills;

namespace Billing.Invoicing.Documents.Pdf;

internal sealed record PlanFact(string Name, string Value);

/// <summary>Where an instalment plan stands, in words.</summary>
internal static partial class PlanFacts
{
    private const int InstalmentsInYear = 12;

    /// <summary>For the offer's box.</summary>
    public static IEnumerable<PlanFact> List(BillDocumentData data)
    {
        PlanFact?[] facts = [FindCushion(data), FindConsumption(data.Bill), FindNextInstalment(data.Bill)];
        return facts.OfType<PlanFact>();
    }

    /// <summary>
    /// For page 1: the instalment, and where the plan stands unless a summary says so. A conguaglio takes the place of
    /// the cushion, which it has just emptied.
    /// </summary>
    /// <returns>Null if there is nothing to say.</returns>
    public static string? WriteNote(BillDocumentData data)
    {
        if (data.Bill.Plan is not { } plan)
        {
            return null;
        }

        var instalments = plan.Items.Where(item => item.Kind == ItemKind.Instalment);
        List<string?> sentences = [.. instalments.Select(item => $"{NameItem(item, plan)}: {item.Amount.AsEuro()}.")];
        if (plan.Summary is null)
        {
            sentences.Add(DescribeSettlement(plan) ?? ToSentence(FindCushion(data)));
            sentences.Add(DescribePartsLeft(plan));
        }

        if (plan.Summary?.Kind != PlanSummaryKind.Update)
        {
            sentences.Add(ToSentence(FindNextInstalment(data.Bill)));
        }

        return Italian.JoinGiven(" ", sentences);
    }

    public static string NameItem(PlanItem item, BillPlan plan) =>
        item.Kind switch
        {
            ItemKind.Instalment => $"Rata {plan.Number} di {InstalmentsInYear}, {item.Month.InItalian()}",
            ItemKind.Settlement when item.Text == PlanItem.ClosingUndone => "Storno del conguaglio di chiusura",
            ItemKind.Settlement => NameSettlement(item),
            ItemKind.Waiver when item.Text == PlanItem.ClosingUndone =>
                "Storno dello sconto sul conguaglio di chiusura",
            ItemKind.Waiver => "Sconto che annulla il conguaglio",
            ItemKind.Payout => "Rimborso del saldo annuale del piano",
            ItemKind.TakenOver => "Saldo del piano riportato",
        };

    public static string ExplainOtherRate(Charged taxed)
    {
        var taxable = Math.Abs(taxed.Amount).AsEuro();
        var rate = taxed.VatRate?.AsPercent();
        var change =
            taxed.Amount < 0
                ? $"sono stornati {taxable} di imponibile già fatturato con IVA al {rate}"
                : $"sono fatturati con IVA al {rate} altri {taxable} di imponibile";
        return $"Gli importi del piano seguono l’IVA dei mesi a cui si riferiscono: {change}. Il totale non cambia.";
    }

    private static string? ToSentence(PlanFact? fact) => fact is null ? null : $"{fact.Name}: {fact.Value}.";

    private static PlanFact? FindConsumption(Bill bill) =>
        bill.Plan is { KwhSoFar: { } used, AnnualKwh: { } annual }
            ? new PlanFact("Consumo nell’anno del piano, su quello previsto", $"{used.AsKwh()} su {annual.AsKwh()}")
            : null;

    private static PlanFact? FindNextInstalment(Bill bill)
    {
        if (bill.NextInstalment is not { } next)
        {
            return null;
        }

        var certainty = bill.Plan?.Number < InstalmentsInYear ? "stima" : "definitiva";
        return new PlanFact($"Rata del prossimo anno ({certainty})", next.AsEuro());
    }

    private static PlanFact? FindCushion(BillDocumentData data)
    {
        if (data.Bill is not { Cushion: { } cushion, Plan: { } plan })
        {
            return null;
        }

        var isCredit = cushion > SumInstalmentsInAdvance(data, plan) && !OwesAnything(data, plan);
        var standing = cushion switch
        {
            > 0 when isCredit => $"{cushion.AsEuro()} a credito",
            > 0 => $"{cushion.AsEuro()} in acconto sui consumi da conteggiare",
            < 0 => $"{(-cushion).AsEuro()} a debito",
            0 => cushion.AsEuro(),
        };
        return new PlanFact("Saldo tra rate, compresa questa, e spesa effettiva", standing);
    }

    /// <summary>
    /// The cushion counts the instalments of months whose cost no bill has shown yet. Those are no credit.
    /// </summary>
    private static decimal SumInstalmentsInAdvance(BillDocumentData data, BillPlan plan)
    {
        var months = plan.Number ?? 1;
        if (plan.Month is { } month && data.Facts.History is [.., var lastShown])
        {
            months = Period.Between(lastShown.Month, month, PeriodUnits.Months).Months;
        }

        return Math.Max(1, months) * (data.Bill.Instalment ?? 0);
    }

    private static bool OwesAnything(BillDocumentData data, BillPlan plan)
    {
        var hasDebitToSettle = plan.Summary is { } summary
            ? PlanSummaryTable.CalculateBalance(summary) > summary.Waived
            : SumItems(plan, ItemKind.Settlement) > 0;
        return hasDebitToSettle || data.Facts.Unpaid.Count > 0;
    }

    /// <summary>What the items tell of a conguaglio, for a bill that was issued without a summary.</summary>
    private static string? DescribeSettlement(BillPlan plan)
    {
        var waived = -SumItems(plan, ItemKind.Waiver);
        var charged = SumItems(plan, ItemKind.Settlement) - waived;
        return charged switch
        {
            > 0 => $"Questa bolletta addebita {charged.AsEuro()} di conguaglio a debito.",
            < 0 => $"Questa bolletta accredita {(-charged).AsEuro()} di conguaglio.",
            0 when waived > 0 => $"Il conguaglio a debito, di {waived.AsEuro()}, è annullato da uno sconto.",
            0 => null,
        };
    }

    /// <summary>A bill with no instalment settles every part.</summary>
    private static string? DescribePartsLeft(BillPlan plan)
    {
        var part = plan.Items.Select(item => PartOfSettlement().Match(item.Text)).LastOrDefault(match => match.Success);
        if (part is null || plan.Month is null)
        {
            return null;
        }

        var number = int.Parse(part.Groups[1].Value, CultureInfo.InvariantCulture);
        var count = int.Parse(part.Groups[2].Value, CultureInfo.InvariantCulture);
        return number < count
            ? $"È la quota {number} di {count}: il resto del conguaglio sarà addebitato nelle prossime bollette."
            : $"È l’ultima di {count} quote.";
    }

    private static decimal SumItems(BillPlan plan, ItemKind kind) =>
        plan.Items.Where(item => item.Kind == kind).Sum(item => item.Amount);

    private static string NameSettlement(PlanItem item)
    {
        var part = PartOfSettlement().Match(item.Text);
        return part.Success ? $"Conguaglio, quota {part.Groups[1]} di {part.Groups[2]}" : "Conguaglio";
    }

    /// <summary>An item keeps its place among a conguaglio's parts only in its text.</summary>
    [GeneratedRegex(@"part (\d+) of (\d+)$")]
    private static partial Regex PartOfSettlement();
}
